//! Guesses the view that the author would have drawn of one family.

pub mod colors;
pub mod graph;
pub mod grid;
pub mod time;
pub mod words;

use super::data::{Kind, Role};
use super::family::Family;
use super::plan::Plan;
use super::survey::{Origin, Survey};
use words::ACTION;

/// A grid or a graph, if the family calls for one by itself.
pub fn picture(survey: &Survey, family: &Family) -> Option<Plan> {
    if let Some(roster) = grid::roster(survey, family) {
        return Some(roster);
    }
    let time = time::column(survey, family);
    if is_event(family, time) {
        return None;
    }
    grid::board(survey, family, time).or_else(|| network(survey, family, time)).or_else(|| {
        grid::matrix(survey, family).filter(|_| time.is_none() && family.shape.is_flat())
    })
}

/// A move is read in a list, even if it is between cells or nodes.
pub fn is_event(family: &Family, time: Option<usize>) -> bool {
    time.is_some() && ACTION.hear(&family.predicate.name)
}

fn network(survey: &Survey, family: &Family, time: Option<usize>) -> Option<Plan> {
    let known = |column: usize| graph::network(survey, &family.columns[column]);
    // With two arguments taken apart, as in `edge(at(a,b),at(b,c))`, these are the nodes.
    let opened = family.shape.arguments().iter().filter(|it| !it.arguments().is_empty()).count();
    if opened > 1 {
        return None;
    }
    if let Some(ends) = graph::ends(survey, family, time) {
        return (time.is_none() || known(ends.0).has_roads)
            .then(|| graph::edges(family, ends, time));
    }
    let nodes = (0..family.columns.len()).filter(|&node| Some(node) != time);
    nodes.filter(|_| family.origin.varies()).find_map(|node| {
        let plan = graph::nodes(family, node, time)?;
        let is_coloring = plan.labels().first().is_some_and(|&it| graph::is_coloring(family, it));
        let is_likely = time.is_none() && (is_coloring || graph::is_network(survey, family, node));
        (is_likely && known(node).has_edges || known(node).has_roads).then_some(plan)
    })
}

/// For a family that is in no grid and no graph.
pub fn listing(survey: &Survey, family: &Family) -> Plan {
    // The instance is looked up and not read in order, unless it is a plan.
    let is_data = family.origin == Origin::Given && !ACTION.hear(&family.predicate.name)
        || family.origin >= Origin::Fixed && family.columns.len() == 1;
    match time::column(survey, family).filter(|_| !is_data) {
        Some(time) => time::timeline(family, time),
        None => table(family),
    }
}

pub fn table(family: &Family) -> Plan {
    Plan::new(Kind::Table, family.columns.len(), [])
}

/// The best roles for a kind that the user has asked for.
pub fn as_kind(survey: &Survey, family: &Family, kind: Kind) -> Option<Plan> {
    if let Some(plan) = picture(survey, family).filter(|plan| plan.kind == kind) {
        return Some(plan);
    }
    let holes = family.columns.len();
    let known = time::column(survey, family);
    let time = known.filter(|_| holes > 2);
    let mut others = (0..holes).filter(|&index| Some(index) != time);
    let (first, second) = (others.next()?, others.next());
    match kind {
        Kind::Table => Some(table(family)),
        Kind::Timeline => {
            let last_number = || family.columns.iter().rposition(|it| it.range().is_some());
            Some(time::timeline(family, known.or_else(last_number).unwrap_or(holes - 1)))
        }
        Kind::Grid => {
            let plain = grid::Cell { row: first, column: second?, evidence: 0 };
            let cell = grid::cells(survey, family, time).first().copied();
            Some(grid::plan(family, cell.unwrap_or(plain), time))
        }
        Kind::Graph => match graph::ends(survey, family, time).or(Some(first).zip(second)) {
            Some(ends) => Some(graph::edges(family, ends, time)),
            None => Some(Plan::new(kind, holes, [(first, Role::Node)])),
        },
    }
}
