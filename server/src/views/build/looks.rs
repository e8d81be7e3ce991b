//! How each layer of a view looks.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::logic::evaluate::Value;
use crate::views::arrange::{Group, Member};
use crate::views::data::{Kind, Look, Role};
use crate::views::guess::time::is_action;
use crate::views::scale::Scale;
use crate::views::survey::{Origin, Survey};

/// Fewer given cells are more likely a start or a goal.
const SMALLEST_WALL: usize = 3;

/// One for each member.
pub fn of(survey: &Survey, group: &Group, scales: &[Scale]) -> Vec<Look> {
    let room = scales.iter().map(|scale| scale.values.len()).fold(1, usize::saturating_mul);
    let members = group.members.iter();
    match group.kind() {
        Kind::Grid => grid(group, room),
        Kind::Graph => members.map(|member| graph(group, member, room)).collect(),
        Kind::Timeline => timeline(survey, group),
        Kind::Table => vec![Look::Text],
    }
}

fn cells(member: &Member) -> FxHashSet<(&Value, &Value)> {
    let (family, places) = (&member.family, member.plan.places());
    family.typical().map(|it| (family.value(places[0], it), family.value(places[1], it))).collect()
}

fn grid(group: &Group, room: usize) -> Vec<Look> {
    let mut has_wall = false;
    let look = |member: &Member| {
        let Member { family, plan, .. } = member;
        let is_fixed = !family.origin.varies() && !plan.is_timed();
        if member.is_region {
            return Look::Region;
        } else if plan.is_link() {
            let is_beneath = is_fixed && group.members.len() > 1 && family.atoms.len() * 2 > room;
            return if is_beneath { Look::Floor } else { Look::Link };
        } else if !plan.labels().is_empty() {
            let is_piece = plan.is_timed() && plan.first(Role::Color).is_some();
            return if is_piece && !fills(member, room) { Look::Token } else { Look::Text };
        }
        let own = cells(member);
        let found = group.members.iter().filter(|it| it.family.origin.varies()).flat_map(cells);
        let (inside, outside): (Vec<_>, Vec<_>) = found.partition(|cell| own.contains(cell));
        let is_ground = outside.is_empty() && !inside.is_empty() && own.len() * 3 >= room;
        if group.members.len() == 1 || family.origin == Origin::Chosen || plan.is_timed() {
            Look::Token
        } else if is_fixed && (own.len() == room || is_ground) {
            Look::Floor
        } else if is_fixed && inside.is_empty() && own.len() >= SMALLEST_WALL && !has_wall {
            has_wall = true;
            Look::Wall
        } else {
            Look::Token
        }
    };
    group.members.iter().map(look).collect()
}

/// Whether a layer that changes has something in most cells at each step.
fn fills(member: &Member, room: usize) -> bool {
    let steps = member.column(Role::Time).map_or(1, |column| column.values.len());
    member.family.typical().count() * 2 > room.saturating_mul(steps)
}

fn graph(group: &Group, Member { family, plan, is_backdrop, .. }: &Member, nodes: usize) -> Look {
    let is_beneath = match plan.is_link() {
        true => !family.origin.varies() && (group.origin().varies() || *is_backdrop),
        false => {
            plan.roles == [Role::Node]
                && family.origin != Origin::Chosen
                && family.atoms.len() == nodes
        }
    };
    match (is_beneath, plan.is_link(), plan.labels().is_empty()) {
        (true, ..) => Look::Floor,
        (_, true, _) => Look::Link,
        (.., true) => Look::Token,
        _ => Look::Text,
    }
}

/// Without anything that is plainly an action, all that does not last counts as one.
fn timeline(survey: &Survey, group: &Group) -> Vec<Look> {
    let families = || group.members.iter().map(|member| &member.family);
    let plain = families().map(|family| is_action(survey, family)).collect_vec();
    let fleeting = families().map(|family| !survey.is_inertial(family.predicate)).collect_vec();
    let actions = [plain, fleeting].into_iter().find(|all| all.contains(&true));
    let actions = actions.unwrap_or_else(|| vec![true; group.members.len()]);
    actions.into_iter().map(|is_one| if is_one { Look::Action } else { Look::State }).collect()
}
