//! `1 { take(X) : book(X) } 2 :- shelf(X).`, where the body fixes `X` and leaves one atom to count.

use itertools::Itertools;

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::variable_names;
use crate::words::in_a_row;

pub fn check(probe: &Probe, rule: &Rule) {
    let Head::Aggregate(choice) = &rule.head else { return };
    let [element] = &*choice.elements else { return };
    let Some(atom) = element.literal.as_ref().and_then(Literal::positive_atom) else { return };
    let (scope, globals) = (element.scope(), rule.global_variables());
    let own = variable_names(atom.terms()).into_iter().unique().collect_vec();
    let is_single = atom.rows.len() == 1 && scope.terms().all(Term::has_one_value);
    if choice.function.is_some()
        || own.is_empty()
        || !is_single
        || !variable_names(scope.terms()).iter().all(|name| globals.contains(name))
        || !has_needless_bound(choice, element)
    {
        return;
    }
    let message = format!(
        "{} also {} outside the braces, so the bounds count only the one atom {}: to choose among \
         several, use a new variable, and give its values after a colon",
        in_a_row(own.iter().map(|name| format!("`{name}`"))),
        if own.len() == 1 { "stands" } else { "stand" },
        element.literal.as_ref().map_or(String::new(), |it| probe.quote(it.span)),
    );
    probe.report(probe.finding(Code::ChoiceOfOne, choice.span, message));
}

/// `0 { p(X) } 1` is a way to write a free choice, `{ p(X) } 0` forbids, and `{ p(X) } = N` does as told.
fn has_needless_bound(choice: &Aggregate, element: &Element) -> bool {
    let lower = choice.lower.iter().map(|it| (it.relation.flipped(), &it.term));
    let mut bounds = lower.chain(choice.upper.iter().map(|it| (it.relation, &it.term)));
    bounds.any(|(relation, term)| match (relation, term.as_integer()) {
        (_, Some(0)) => false,
        (Relation::LessEqual, Some(1)) | (_, None) => !element.condition.is_empty(),
        _ => true,
    })
}
