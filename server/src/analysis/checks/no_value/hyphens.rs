//! Tells a name with a hyphen, `new-york`, from a difference of constants that `-c` sets.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::analysis::Code;
use crate::analysis::checks::Premise;
use crate::analysis::checks::probe::{Key, Probe};
use crate::program::Program;
use crate::syntax::Name;
use crate::syntax::ast::*;

/// The terms of a literal that may be names: an atom's arguments, and what a variable is equal to.
pub fn arguments(literal: &Literal) -> impl Iterator<Item = &Term> {
    let is_naming = literal.comparisons().all(|(_, relation, _)| !relation.is_order());
    literal.terms().filter(move |_| is_naming)
}

pub fn check(probe: &Probe, term: &Term, dropped: &str) {
    if matches!(term.kind, TermKind::Function(..) | TermKind::Pool(_)) {
        return term.children().iter().for_each(|child| check(probe, child, dropped));
    }
    let Some(words) = hyphenated(term) else { return };
    let is_number = |word| {
        let round = probe.read(Key::Everything);
        round.numbers.get_or_init(|| numbers(round.program)).contains(word)
    };
    // `n-k` is arithmetic.
    if words.iter().all(|word| word.len() < 3)
        || words.iter().any(|word| !probe.is_unset(*word))
        || words.iter().any(is_number)
    {
        return;
    }
    let message = format!(
        "{} is a subtraction without a value, so clingo drops {dropped}: a name cannot hold a hyphen",
        probe.quote(term.span)
    );
    let finding = probe.finding(Code::NoValue, term.span, message).given(Premise::Read);
    probe.report(finding.respelled(words.iter().join("_")));
}

/// The words of a term that is nothing but constants with hyphens between them.
fn hyphenated(term: &Term) -> Option<Vec<Name>> {
    let TermKind::Binary(BinaryOperator::Subtract, operands) = &term.kind else { return None };
    let [left, right] = &**operands;
    let last = right.as_constant().filter(|_| left.span.end + 1 == right.span.start)?;
    let mut words = left.as_constant().map(|first| vec![first]).or_else(|| hyphenated(left))?;
    words.push(last);
    Some(words)
}

/// The constants that stand in other arithmetic, in an order or in a guard.
fn numbers(program: &Program) -> FxHashSet<Name> {
    let mut found = FxHashSet::default();
    let mut add = |term: &Term| term.walk(&mut |inner| found.extend(inner.as_constant()));
    for rule in program.statements().flat_map(|(_, placed)| placed.statement.rules()) {
        rule.walk(&mut |term| {
            let computes = matches!(term.kind, TermKind::Binary(..) | TermKind::Interval(_));
            if computes && hyphenated(term).is_none() {
                add(term);
            }
        });
        rule.for_each_literal(&mut |literal| {
            for (left, _, right) in literal.comparisons().filter(|it| it.1.is_order()) {
                [left, right].into_iter().for_each(&mut add);
            }
        });
        rule.aggregates().flat_map(Aggregate::guards).for_each(|guard| add(&guard.term));
    }
    found
}
