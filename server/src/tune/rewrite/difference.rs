//! Assigned sums that are only added up become one, so that their values are not paired.
//!
//! ```text
//! :~ S = #sum{ W : left(W) }, T = #sum{ W : right(W) }. [|S-T|]
//!   ⇒   :~ Difference = #sum{ W,1 : left(W); -W,2 : right(W) }. [|Difference|]
//! ```
//!
//! The variables must occur in no other term.

use itertools::Itertools;

use super::bounds::{Assigned, weighted};
use crate::tune::rules::{
    Aggregate, AggregateFunction, Linear, Literal, Relation, Rule, Sign, Term, Terms, fresh,
};

pub fn merged(rule: &Rule) -> Option<Rule> {
    let assignments = rule.body.iter().filter_map(Literal::assignment);
    let assigned: Assigned = assignments.map(|(name, it)| (name, it.clone())).collect();
    let mut terms = Vec::new();
    rule.map(&mut |term| {
        terms.push(term.clone());
        Term::Anonymous
    });
    while let Some(term) = terms.pop() {
        match with_one_sum(rule, &assigned, &term) {
            None => terms.extend_from_slice(term.children()),
            found => return found,
        }
    }
    None
}

fn with_one_sum(rule: &Rule, assigned: &Assigned, term: &Term) -> Option<Rule> {
    let sum = Linear::of(term).filter(|it| it.summands.len() > 1)?;
    let (elements, names) = (weighted(assigned, &sum)?, term.variables());
    let is_merged = |it: &Literal| it.assignment().is_some_and(|it| names.contains(&it.0));
    let indices = rule.body.iter().positions(is_merged).collect_vec();
    let wish = if sum.summands.iter().any(|it| it.1 < 0) { "Difference" } else { "Total" };
    let value = Term::Variable(fresh(wish, &mut rule.variables()));
    let rest = rule.without(&indices).map(&mut |it| replaced(it, term, &value));
    let is_gone = !rest.mentions_any(&names) && !elements.mentions_any(&names);
    (is_gone && indices.len() == names.len()).then_some(())?;
    let (function, guards) = (Some(AggregateFunction::Sum), vec![(Relation::Equal, value)]);
    Some(rest.and([Literal::Aggregate(Sign::Positive, Aggregate { function, elements, guards })]))
}

fn replaced(term: &Term, old: &Term, new: &Term) -> Term {
    match term == old {
        true => new.clone(),
        false => term.map_children(&mut |it| replaced(it, old, new)),
    }
}
