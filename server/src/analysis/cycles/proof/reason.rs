//! Says why a cycle is harmless.

use itertools::Itertools;

use super::change::Place;
use super::descent::{Descent, Trend};
use super::guards::Premise;
use super::summary::Edge;
use super::supports::Idle;
use crate::analysis::cycles::graph::Graph;

/// So many moving arguments are named.
const NAMED: usize = 3;

pub fn harmless(graph: &Graph<Edge>, descents: &[Descent], premises: &[Premise]) -> String {
    let argument = argument(graph, descents);
    let source = |&Premise { predicate, is_table }| {
        format!("the {} {predicate}", if is_table { "table" } else { "rules of" })
    };
    match premises {
        [] => argument,
        _ => format!("by {}, {argument}", premises.iter().map(source).format(" and ")),
    }
}

fn argument(graph: &Graph<Edge>, descents: &[Descent]) -> String {
    if !descents.is_empty() {
        return format!("{} on every pass", movements(graph, descents));
    }
    let effective = graph.arrows.iter().filter(|arrow| arrow.label.link.passes().is_ok());
    if !(Graph { nodes: graph.nodes, arrows: effective.copied().collect() })
        .cyclic_parts()
        .is_empty()
    {
        return "the atoms in its bodies do not match the heads that would close a loop".into();
    }
    let idle = graph.arrows.iter().filter_map(|arrow| arrow.label.link.passes().err());
    let places = idle.unique().map(|idle| match idle {
        Idle::Bound => "an aggregate that more true atoms cannot help to satisfy",
        Idle::NegatedAggregate => "a negated aggregate",
        Idle::NegatedAtom => "a negated atom in an aggregate",
        Idle::Antecedent => "the condition of a conditional literal",
    });
    format!("it closes only through {}", places.format(" or "))
}

fn movements(graph: &Graph<Edge>, descents: &[Descent]) -> String {
    let moving = descents.iter().flat_map(|&Descent { edge, change, trend }| {
        let Edge { summary, link, .. } = graph.arrows[edge].label;
        let head = summary.heads[link.head];
        // In `p(X,Y) :- p(Y,X-1).` the arguments take turns.
        let places = [change.head, if head == link.to { change.support } else { change.head }];
        places.map(|place| ((head, place), trend))
    });
    let moving = moving.collect_vec();
    let places = moving.iter().map(|&(place, _)| place).unique().take(NAMED + 1);
    let trends = places.map(|(predicate, place)| {
        let trends = moving.iter().filter(|(other, _)| *other == (predicate, place));
        ((place, trends.map(|&(_, trend)| trend).all_equal_value().ok()), predicate)
    });
    let mut trends = trends.collect_vec();
    let has_more = trends.len() > NAMED;
    trends.truncate(if has_more { NAMED - 1 } else { NAMED });
    let clause = |&(place, trend): &(Place, Option<Trend>)| {
        let alike = trends.iter().filter(|(other, _)| *other == (place, trend));
        movement(place, &alike.map(|&(_, predicate)| predicate).sorted().join(" or "), trend)
    };
    let mut clauses =
        trends.iter().map(|(movement, _)| movement).unique().map(clause).collect_vec();
    clauses.extend(has_more.then(|| "another argument moves one way".into()));
    clauses.join(" or ")
}

/// Without a `trend`, it differs between atoms of different shapes. A trend leads from the head to
/// the body, and users derive the other way.
fn movement(place: Place, predicates: &str, trend: Option<Trend>) -> String {
    let verb = match trend {
        Some(Trend::Decreases) => "increases",
        Some(Trend::Increases) => "decreases",
        Some(Trend::Shrinks) => "becomes a larger term",
        Some(Trend::Grows) => "becomes a smaller term",
        None => "keeps moving one way",
    };
    let (argument, part) = place.path();
    let part = part.map(|part| format!("part {} of ", part + 1)).unwrap_or_default();
    format!("{part}argument {} of {predicates} {verb}", argument + 1)
}
