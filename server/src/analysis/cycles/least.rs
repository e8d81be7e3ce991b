//! What keeps the predicates of a component from being the least solution of their definitions.
//!
//! They are that solution if only basic rules derive them, and they occur in those rules only as
//! plain positive literals: once the other predicates are fixed, the rules are a Horn program.

use super::graph::Graph;
use super::proof::{Channel, Edge, Form};
use super::rules::Rules;
use crate::syntax::Role;

/// Names the construct in the way. Those on the `looping` edges tell most, and come first.
pub fn obstacle<'a>(
    rules: &Rules,
    graph: &Graph<Edge<'a>>,
    looping: impl Iterator<Item = Edge<'a>>,
) -> Option<String> {
    let mut edges = looping.chain(graph.arrows.iter().map(|arrow| arrow.label));
    let passage = edges.find_map(construct).map(|it| format!("the recursion passes through {it}"));
    passage.or_else(|| unusual_head(rules)).or_else(|| bystander(rules))
}

fn construct(Edge { summary, link, .. }: Edge) -> Option<&'static str> {
    match (link.channel, summary.form) {
        (Channel::Aggregate, _) => Some("an aggregate"),
        (Channel::Conditional, _) => Some("a conditional literal"),
        (Channel::HeadCondition, Form::Choice) => Some("the condition of a choice"),
        (Channel::HeadCondition, _) => Some("a condition in a disjunction"),
        (Channel::Literal, Form::Choice) => Some("a choice rule"),
        (Channel::Literal, Form::Disjunction) => Some("a disjunction"),
        (Channel::Literal, Form::Basic | Form::External) => None,
    }
}

fn unusual_head(rules: &Rules) -> Option<String> {
    rules.text.statements.iter().find_map(|(_, summary)| {
        let source = match summary.form {
            Form::Basic => return None,
            Form::Choice => "derived by a choice rule",
            Form::Disjunction => "derived by a disjunction",
            Form::External => "declared `#external`",
        };
        let head = summary.heads.iter().find(|&&head| rules.is_member(head))?;
        Some(format!("{head} is also {source}"))
    })
}

fn bystander(rules: &Rules) -> Option<String> {
    let mut bystanders = rules.text.statements.iter().flat_map(|(_, summary)| &summary.bystanders);
    let (predicate, role) = bystanders.find(|&&(predicate, _)| rules.is_member(predicate))?;
    let place = if *role == Role::Negative { "under `not`" } else { "in a theory atom" };
    Some(format!("{predicate} also occurs {place} in the cycle's own rules"))
}
