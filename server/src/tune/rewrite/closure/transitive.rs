//! Recognises a transitive closure, whichever way round it is written.

use itertools::Itertools;

use crate::tune::knowledge::Site;
use crate::tune::rules::{Head, Predicate, Rule, Term, Terms, fresh};

/// The steps of a transitive closure, as they lead away from the source at `position`.
pub fn turned_round(
    bases: &[&Site],
    steps: &[&Site],
    predicate: Predicate,
    position: usize,
) -> Option<Vec<Rule>> {
    (0..predicate.arity as usize).filter(|&it| it != position).find_map(|far| {
        let towards = |near, far| {
            bases.iter().map(|it| step(&it.rule, near, far)).collect::<Option<Vec<_>>>()
        };
        let (away, back) = (towards(position, far)?, towards(far, position)?);
        let head = bases.first()?.rule.derivations().first()?.0.clone();
        let doubled = step(&Rule::defining(head.clone(), vec![head.holds()]), position, far)?;
        let among = |rule: &Rule, rules: &[Rule]| rules.iter().any(|it| are_alike(it, rule));
        let written = steps.iter().map(|it| it.rule.clone()).collect_vec();
        let known = [&away[..], &back, std::slice::from_ref(&doubled)].concat();
        let is_complete = among(&doubled, &written) || back.iter().all(|it| among(it, &written));
        (is_complete && written.iter().all(|it| among(it, &known))).then_some(away)
    })
}

/// `path(W,Y) :- path(W,X), link(X,Y).`, for `path(X,Y) :- link(X,Y).` and the positions of X and Y.
fn step(base: &Rule, near: usize, far: usize) -> Option<Rule> {
    let Head::Atom(head) = &base.head else { return None };
    let variables = head.arguments.iter().map(Term::as_variable).collect::<Option<Vec<_>>>()?;
    variables.iter().all_unique().then_some(())?;
    let mut taken = base.variables();
    let middle = Term::Variable(fresh("Via", &mut taken));
    let so_far = head.with(far, middle.clone()).holds();
    Some(base.with_body(vec![so_far]).and(base.body.with_term(variables[near], &middle)))
}

/// Whether the rules are the same but for the order of literals and the names of variables.
fn are_alike(one: &Rule, other: &Rule) -> bool {
    const MOST_LITERALS: usize = 5;
    let (length, target) = (one.body.len(), other.numbered());
    let mut orders = one.body.iter().cloned().permutations(length);
    length <= MOST_LITERALS && orders.any(|body| one.with_body(body).numbered() == target)
}
