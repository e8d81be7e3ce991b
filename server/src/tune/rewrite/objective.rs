//! An objective takes the elements of an assigned sum in the place of its value.
//!
//! ```text
//! :~ B = #sum{ W,P : buy(P,W) }. [B]   ⇒   :~ buy(P,W). [W,P]
//! ```
//!
//! Equal tuples count once. So the rest of the tuple must name each variable that the sum depends
//! on, the old tuple must not be one of another objective, and the new ones are kept from that.

use itertools::Itertools;

use super::bounds::{Assigned, weighted};
use crate::syntax::Name;
use crate::syntax::ast::BinaryOperator::Multiply;
use crate::syntax::ast::StatementKind;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Element, Head, Linear, Literal, Rule, Term, Terms};

/// `rule` is to stand in the place of the site.
pub fn absorbed(knowledge: &Knowledge, site: &Site, rule: &Rule) -> Option<Vec<Rule>> {
    let Head::Cost(terms) = &rule.head else { return None };
    let [weight, priority, tuple @ ..] = &terms[..] else { return None };
    let is_weighed = |it: &Literal| it.assignment().is_some_and(|it| weight.mentions(it.0));
    let indices = rule.body.iter().positions(is_weighed).collect_vec();
    let assignments = indices.iter().filter_map(|&index| rule.body[index].assignment());
    let assigned: Assigned = assignments.map(|(name, it)| (name, it.clone())).collect();
    let names = assigned.iter().map(|it| it.0).collect_vec();

    let (sum, rate) = scaled(weight, &names);
    let is_value = |term: &&Term| term.as_variable().is_some_and(|it| names.contains(&it));
    let mut kept = [priority]
        .into_iter()
        .chain(tuple.iter().filter(|it| !is_value(it)))
        .cloned()
        .collect_vec();
    // Two rates give one weight only where that is 0, so they may as well give two tuples.
    kept.extend(rate.filter(|it| !it.variables().is_empty() && !kept.contains(it)).cloned());
    let rest = Rule { head: Head::Cost(kept.clone()), body: rule.without(&indices).body };
    let named = terms[1..].iter().flat_map(Term::pattern_variables).collect_vec();
    let is_named =
        assigned.iter().flat_map(|it| rule.parameters_of(&it.1)).all(|it| named.contains(&it));
    let is_plain = terms.iter().all(Term::is_plain) && names.iter().all_unique();
    (is_named && is_plain && !rest.mentions_any(&names)).then_some(())?;

    let others = other_tuples(knowledge, site)?;
    let is_apart = |tuple: &[Term]| others.iter().all(|other| knowledge.rows_differ(tuple, other));
    is_apart(&terms[1..]).then_some(())?;
    let sum = Linear::of(sum)?;
    let mut elements = weighted(&assigned, &Linear { constant: 0, ..sum.clone() })?;
    if sum.constant != 0 {
        let longest = elements.iter().map(|it| it.tuple.len()).max().unwrap_or_default();
        let tuple = [vec![Term::Integer(sum.constant)], vec![Term::Integer(0); longest]].concat();
        elements.push(Element::new(tuple, Vec::new()));
    }
    let globals = rule.globals();
    let mut rules = Vec::new();
    for element in elements {
        let locals =
            element.variables().into_iter().filter(|it| !globals.contains(it)).collect_vec();
        let element = element.renamed_apart(&locals, &rest.variables());
        let (weight, tuple) = element.tuple.split_first()?;
        let weight =
            rate.into_iter().cloned().fold(weight.clone(), |it, rate| it.binary(Multiply, rate));
        let terms = [&[weight], &kept[..], tuple].concat();
        rules.push((terms, [&rest.body[..], &element.condition].concat()));
    }
    // The same tag on all keeps their tuples as equal or different as they were.
    let tag = Term::Constant(tag(knowledge, site));
    while !rules.iter().all(|(terms, _)| is_apart(&terms[1..])) {
        rules.iter_mut().for_each(|(terms, _)| terms.push(tag.clone()));
    }
    Some(rules.into_iter().map(|(terms, body)| Rule { head: Head::Cost(terms), body }).collect())
}

/// `S` and `R`, for the weight `S*R` in which only `S` is assigned.
fn scaled<'a>(weight: &'a Term, assigned: &[Name]) -> (&'a Term, Option<&'a Term>) {
    match (weight, weight.children()) {
        (Term::Binary(Multiply, _), [rate, sum] | [sum, rate]) if !rate.mentions_any(assigned) => {
            (sum, Some(rate))
        }
        _ => (weight, None),
    }
}

/// Those of all other elements of objectives, each from its priority on. The weights are left out,
/// since `#maximize` turns them round.
fn other_tuples(knowledge: &Knowledge, site: &Site) -> Option<Vec<Vec<Term>>> {
    let statements = knowledge.program.statements();
    let mut tuples = Vec::new();
    for (at, _) in
        statements.filter(|it| matches!(it.1.statement.kind, StatementKind::Objective(..)))
    {
        for other in knowledge.sites_of(at).filter(|_| knowledge.is_in_base(at))? {
            match &other.rule.head {
                Head::Cost(terms) if !other.is(site) => tuples.push(terms.get(1..)?.to_vec()),
                _ => {}
            }
        }
    }
    Some(tuples)
}

/// The name of what the objective read, unless a `#const` could give it no value.
fn tag(knowledge: &Knowledge, site: &Site) -> Name {
    let mut names = site.rule.positive_atoms().map(|it| it.1.name).chain(["sum".into()]);
    names.find(|&it| knowledge.program.placeholder(it, None).is_none()).unwrap_or("sum'".into())
}
