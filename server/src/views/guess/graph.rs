//! Which arguments are nodes, and which facts are the edges between them.

use itertools::Itertools;

use super::colors::named_color;
use super::words::{COLOR, EDGE, NODE};
use crate::syntax::ast::Predicate;
use crate::views::data::{Kind, Role};
use crate::views::family::{Column, Family};
use crate::views::plan::Plan;
use crate::views::survey::{Network, Sort, Survey};

const MOST_COLORS: usize = 9;

/// Whether the program treats a column's values as the nodes of a graph.
pub fn is_network(survey: &Survey, family: &Family, column: usize) -> bool {
    let column = &family.columns[column];
    EDGE.hear(&family.predicate.name)
        || NODE.name(survey, column)
        || network(survey, column).is_evident
}

pub fn network(survey: &Survey, column: &Column) -> Network {
    let Some(sort) = column.sort else { return Network::default() };
    *survey.networks.borrow_mut().entry(sort).or_insert_with(|| {
        let is_edge = |it: Predicate| it.arity <= 3 && EDGE.hear(&it.name);
        let edges = backdrop(survey, sort);
        Network {
            is_evident: survey.traits(sort).is_travelled || survey.about(sort).any(is_edge),
            has_edges: edges.is_some(),
            has_roads: edges.is_some_and(|(edges, _)| is_road(survey, &edges)),
        }
    })
}

/// Two neighbouring columns with the same kind of value.
pub fn ends(survey: &Survey, family: &Family, time: Option<usize>) -> Option<(usize, usize)> {
    let pairs = (0..family.columns.len()).filter(|&index| Some(index) != time).tuple_windows();
    pairs.into_iter().find(|&(a, b)| {
        let (from, to) = (&family.columns[a], &family.columns[b]);
        let are_siblings = from.path[..from.path.len() - 1] == to.path[..to.path.len() - 1];
        let is_symbolic = from.range().is_none() && to.range().is_none();
        let is_one_sort = from.sort.is_some() && from.sort == to.sort;
        let is_named =
            EDGE.hear(&family.predicate.name) && from.range().is_some() == to.range().is_some();
        are_siblings
            && match is_symbolic {
                true => is_one_sort || is_named || overlap(from, to),
                false => is_named || is_one_sort && is_network(survey, family, a),
            }
    })
}

pub fn overlap(from: &Column, to: &Column) -> bool {
    let shared =
        from.values.iter().merge_join_by(&to.values, Ord::cmp).filter(|it| it.is_both()).count();
    shared * 3 >= from.values.len().min(to.values.len())
}

pub fn edges(family: &Family, (from, to): (usize, usize), time: Option<usize>) -> Plan {
    let placed = [(from, Role::From), (to, Role::To)];
    Plan::new(
        Kind::Graph,
        family.columns.len(),
        placed.into_iter().chain(time.map(|it| (it, Role::Time))),
    )
}

/// A mark, a color or a label on each node.
pub fn nodes(family: &Family, node: usize, time: Option<usize>) -> Option<Plan> {
    let placed = [(node, Role::Node)].into_iter().chain(time.map(|it| (it, Role::Time)));
    let mut plan = Plan::new(Kind::Graph, family.columns.len(), placed);
    match plan.labels()[..] {
        [] => {}
        [label] if time.is_some() || family.is_key(&[node]) => {
            let count = family.columns[label].values.len();
            let is_shared = count < family.columns[node].values.len() || time.is_some();
            if count <= MOST_COLORS && is_shared || is_coloring(family, label) {
                plan.roles[label] = Role::Color;
            }
        }
        _ => return None,
    }
    Some(plan)
}

pub fn is_coloring(family: &Family, label: usize) -> bool {
    let is_color = |value| named_color(value).is_some();
    COLOR.hear(&family.predicate.name) || family.columns[label].values.iter().all(is_color)
}

/// The facts that are likeliest to be the edges between nodes of a sort.
pub fn backdrop(survey: &Survey, sort: Sort) -> Option<(Family, Plan)> {
    let fixed = survey.about(sort).filter(|&predicate| !survey.origin(predicate).varies());
    let families = fixed.flat_map(|predicate| edge_facts(survey, predicate));
    let edges = families.filter_map(|family| {
        let ends = family.columns.iter().positions(|it| it.sort == Some(sort)).next_tuple()?;
        let plan = edges(&family, ends, None);
        Some((family, plan))
    });
    edges.min_by_key(|(family, _)| (!is_road(survey, family), family.columns.len()))
}

/// Nodes may be compound, and so may the edge: `edge(at(a,1),at(b,1))`, `edge((a,b))`.
fn edge_facts(survey: &Survey, predicate: Predicate) -> Vec<Family> {
    let opened = Family::given(survey, predicate);
    if predicate.arity == 1 || opened.iter().all(|family| family.shape.is_flat()) {
        return opened;
    }
    vec![Family::flat(survey, predicate, opened.into_iter().flat_map(|it| it.atoms).collect())]
}

/// Whether the relation is surely a graph's edges, and not such a thing as a start position.
pub fn is_road(survey: &Survey, family: &Family) -> bool {
    EDGE.hear(&family.predicate.name) || survey.is_travelled(family.predicate)
}
