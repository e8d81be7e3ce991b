//! `c(N) :- n(X), N = #count{ X : n(X) }.`

use std::cell::LazyCell;

use itertools::Itertools;

use super::Finding;
use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::{Name, variable_names};

pub fn check(probe: &Probe, rule: &Rule) {
    let globals = LazyCell::new(|| rule.global_variables());
    for aggregate in rule.aggregates().filter(|it| it.guards().next().is_some()) {
        for element in &aggregate.elements {
            let mut terms = Vec::new();
            element.tuple.iter().for_each(|term| collect(term, &mut terms));
            let named = terms.into_iter().filter_map(|it| Some((it.as_variable()?, it.span)));
            for (name, span) in named.filter(|it| globals.contains(&it.0)).unique_by(|it| it.0) {
                let message = format!(
                    "`{name}` also occurs outside the braces, so it has one value here, and the \
                     aggregate does not range over it"
                );
                let is_hint = !is_meant_to_range(aggregate, element, name, &globals);
                probe.report(Finding {
                    is_hint,
                    ..probe.finding(Code::GlobalInTuple, span, message)
                });
            }
        }
    }
}

/// Clingo moves intervals and calls out of the tuple.
fn collect<'a>(term: &'a Term, terms: &mut Vec<&'a Term>) {
    if !matches!(term.kind, TermKind::Interval(_) | TermKind::Call(..)) {
        terms.push(term);
        term.children().iter().for_each(|child| collect(child, terms));
    }
}

/// Whether the variable names the things that are aggregated, and no local one does. As a weight,
/// or beside a local variable, a global one is ordinary.
fn is_meant_to_range(
    aggregate: &Aggregate,
    element: &Element,
    name: Name,
    globals: &[Name],
) -> bool {
    use AggregateFunction::*;
    let has_weight = matches!(aggregate.function, Some(Sum | SumPlus)) && element.tuple.len() > 1;
    let things = variable_names(element.tuple.iter().skip(usize::from(has_weight)));
    let atoms = element.scope().literals().filter_map(Literal::positive_atom);
    let is_bound_here = variable_names(atoms.flat_map(Atom::terms)).contains(&name);
    things.contains(&name)
        && things.iter().all(|it| globals.contains(it))
        && aggregate.elements.len() == 1
        && (is_bound_here || aggregate.function == Some(Count))
}
