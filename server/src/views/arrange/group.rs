//! The families of one view.

use itertools::Itertools;

use crate::logic::evaluate::Value;
use crate::views::data::{Kind, Role};
use crate::views::family::{Column, Family};
use crate::views::guess;
use crate::views::plan::Plan;
use crate::views::recipe::Source;
use crate::views::scale::{Extent, Scale};
use crate::views::survey::{Origin, Survey};

/// Counted over all steps, since text draws a frame for each.
const MOST_CELLS: usize = 2_000_000;
/// Beyond these a layout is slow, and nobody could read it.
const MOST_NODES: usize = 400;
const MOST_EDGES: usize = 2_500;

#[derive(Debug)]
pub struct Member {
    pub family: Family,
    pub plan: Plan,
    /// Of the recipe that gave the plan.
    pub source: Option<Source>,
    pub is_backdrop: bool,
    pub is_region: bool,
}

/// It has at least one member, and all have the same kind of plan.
#[derive(Debug)]
pub struct Group {
    pub members: Vec<Member>,
}

impl Member {
    pub fn new(family: Family, plan: Plan) -> Self {
        Self { family, plan, source: None, is_backdrop: false, is_region: false }
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.plan.first(role).map(|index| &self.family.columns[index])
    }
}

/// The values of an atom in some columns.
pub fn values<'a>(family: &'a Family, columns: &[usize], atom: usize) -> Vec<&'a Value> {
    columns.iter().map(|&column| family.value(column, atom)).collect()
}

impl Group {
    pub fn new(lead: Member) -> Self {
        Self { members: vec![lead] }
    }

    pub fn lead(&self) -> &Member {
        &self.members[0]
    }

    pub fn kind(&self) -> Kind {
        self.lead().plan.kind
    }

    pub fn origin(&self) -> Origin {
        self.members.iter().map(|it| it.family.origin).min().unwrap_or(Origin::Given)
    }

    /// What was chosen comes first, and what moves as a result is as good.
    pub fn rank(&self) -> impl Ord + use<> {
        let moves = self.members.iter().any(|it| it.plan.is_timed() && it.family.origin.varies());
        let origin = if moves { Origin::Chosen } else { self.origin() };
        (origin.min(Origin::Fixed), self.kind(), origin)
    }

    /// The columns with one of the roles, of all members.
    pub fn columns(&self, roles: &[Role]) -> Vec<&Column> {
        let all = self.members.iter().flat_map(|it| it.family.columns.iter().zip(&it.plan.roles));
        all.filter(|(_, role)| roles.contains(role)).map(|(column, _)| column).collect()
    }

    /// One for each axis of the view.
    pub fn scales(&self, survey: &Survey) -> Vec<Scale> {
        let scale = |roles: &[Role], extent| Scale::of(survey, &self.columns(roles), extent);
        match self.kind() {
            Kind::Grid => [Role::Row, Role::Column].map(|it| scale(&[it], Extent::Gapless)).into(),
            Kind::Graph => vec![scale(&[Role::From, Role::To, Role::Node], Extent::Domain)],
            Kind::Timeline => vec![scale(&[Role::Column], Extent::Used)],
            Kind::Table => {
                let columns = self.lead().family.columns.iter();
                columns.map(|column| Scale::of(survey, &[column], Extent::Used)).collect()
            }
        }
    }

    /// What there are too many of, such as "cells".
    pub fn excess(&self, survey: &Survey) -> Option<&'static str> {
        let size = || self.scales(survey).iter().map(|it| it.values.len()).collect_vec();
        match self.kind() {
            Kind::Grid => {
                let steps = Scale::of(survey, &self.columns(&[Role::Time]), Extent::Used).values;
                let cells = size().into_iter().fold(steps.len().max(1), usize::saturating_mul);
                (cells > MOST_CELLS).then_some("cells")
            }
            Kind::Graph => {
                let links = self.members.iter().filter(|member| member.plan.is_link());
                let edges: usize = links.map(|it| it.family.combinations(&it.plan.places())).sum();
                let nodes = || (size()[0] > MOST_NODES).then_some("nodes");
                (edges > MOST_EDGES).then_some("edges").or_else(nodes)
            }
            Kind::Timeline | Kind::Table => None,
        }
    }

    /// The group itself, unless it is too large to be drawn.
    pub fn or_tables(self, survey: &Survey, notes: &mut Vec<String>) -> Vec<Self> {
        let Some(excess) = self.excess(survey) else { return vec![self] };
        let (name, kind) = (self.lead().family.pattern(), self.kind().word());
        notes.push(format!("`{name}` has too many {excess} for a {kind}, so it is in a table."));
        let table = |member: Member| Member { plan: guess::table(&member.family), ..member };
        self.members.into_iter().map(table).map(Self::new).collect()
    }

    /// Adds facts that are not shown, unless they make the view too large.
    pub fn underlay(&mut self, survey: &Survey, member: Member) {
        self.members.push(Member { is_backdrop: true, ..member });
        if self.excess(survey).is_some() {
            self.members.pop();
        }
    }
}
