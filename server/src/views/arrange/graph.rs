//! Which families are further layers of a graph.

use rustc_hash::FxHashSet;

use super::group::{Group, Member, values};
use crate::logic::evaluate::Value;
use crate::views::data::Kind;
use crate::views::family::{Column, Family};
use crate::views::guess::{self, graph};
use crate::views::plan::Plan;
use crate::views::shape::Functor;
use crate::views::survey::{Origin, Survey};

const MOST_EDGE_LAYERS: usize = 4;
const MOST_LABELS: usize = 2;

fn nodes(member: &Member) -> &Column {
    &member.family.columns[member.plan.places()[0]]
}

fn is_node(group: &Group, column: &Column) -> bool {
    let own = nodes(group.lead());
    // Facts that no rule joins may still be about the same things.
    let may_agree = column.range().is_none() || own.sort.or(column.sort).is_none();
    own.sort.is_some() && own.sort == column.sort || may_agree && graph::overlap(own, column)
}

/// Whether both are graphs, over the same nodes.
pub fn has_nodes_of(group: &Group, family: &Family, plan: &Plan) -> bool {
    [group.kind(), plan.kind] == [Kind::Graph; 2]
        && is_node(group, &family.columns[plan.places()[0]])
}

/// The plan by which a family fits into the graph.
pub fn layer(survey: &Survey, group: &Group, family: &Family) -> Option<Plan> {
    let time = guess::time::column(survey, family);
    let own = guess::picture(survey, family);
    if own.as_ref().map_or(time.is_some(), |plan| plan.kind != Kind::Graph) {
        return None;
    }
    let count = |test: fn(&Member) -> bool| group.members.iter().filter(|it| test(it)).count();
    if let Some(plan) = own.filter(Plan::is_link) {
        // What follows from edges, such as their closure, would hide them.
        let is_welcome = match family.origin {
            Origin::Chosen | Origin::Given => true,
            Origin::Found => count(|it| it.plan.is_link() && it.family.origin.varies()) == 0,
            Origin::Fixed => group.origin().varies() && count(is_instance) == 0,
        };
        let has_room = count(|it| it.plan.is_link()) < MOST_EDGE_LAYERS;
        return (is_welcome && has_room && has_nodes_of(group, family, &plan)).then_some(plan);
    }
    let sort = nodes(group.lead()).sort?;
    let node = family.columns.iter().position(|column| column.sort == Some(sort))?;
    let plan = graph::nodes(family, node, time.filter(|&time| time != node))?;
    let labelled = count(|it| !it.plan.is_link() && !it.plan.labels().is_empty());
    (plan.labels().is_empty() || labelled < MOST_LABELS).then_some(plan)
}

fn is_instance(member: &Member) -> bool {
    member.plan.is_link() && !member.family.origin.varies()
}

/// The edges of the instance.
pub fn add_backdrop(survey: &Survey, group: &mut Group, shown: &FxHashSet<Functor>) {
    let has_instance = group.origin().varies() && group.members.iter().any(is_instance);
    let sort = nodes(group.lead()).sort.filter(|_| !has_instance);
    let Some((family, plan)) = sort.and_then(|sort| graph::backdrop(survey, sort)) else { return };
    let member = Member::new(family, plan);
    let lead = group.lead();
    let is_related =
        !lead.plan.is_link() || graph::is_road(survey, &member.family) || carries(&member, lead);
    if is_related && !shown.contains(&member.family.predicate) {
        group.underlay(survey, member);
    }
}

/// Whether each edge of `upper` lies on one of `lower`.
fn carries(lower: &Member, upper: &Member) -> bool {
    fn edges(it: &Member) -> impl Iterator<Item = Vec<&Value>> {
        let ends = it.plan.places();
        it.family.typical().map(move |atom| values(&it.family, &ends, atom))
    }
    let known: FxHashSet<_> = edges(lower).collect();
    edges(upper).all(|edge| known.contains(&edge) || known.contains(&vec![edge[1], edge[0]]))
}
