//! Which terms are sure to be something other than integers.

use itertools::Itertools;

use crate::analysis::checks::Premise;
use crate::analysis::checks::probe::{Key, Probe};
use crate::analysis::shapes::{Names, Scope, Shape, Surroundings, in_words};
use crate::syntax::ast::{Literal, Predicate, Term, TermKind};
use crate::syntax::{Name, plain_literals, variable_names};

pub struct Flaw {
    pub reason: String,
    pub premise: Premise,
    /// Whether the term is an integer in other instances.
    pub is_partial: bool,
}

pub fn non_integer(probe: &Probe, scope: Scope, term: &Term) -> Option<Flaw> {
    let (is, premise) = match &term.kind {
        &TermKind::Constant(name) => constant(probe, name)?,
        TermKind::Variable(_) => {
            let shape = scope.shape(term);
            if shape.integers.is_some() && shape.strings.listed().next().is_some() {
                let table = sole_table(probe, scope, term)?;
                let reason =
                    format!("{} is a string in some facts of {table}", probe.quote(term.span));
                return Some(Flaw { reason, premise: Premise::None, is_partial: true });
            }
            let is_symbolic = shape.integers.is_none() && !shape.is_empty();
            let words = is_symbolic.then(|| in_words(&shape))?;
            let premise = if may_be_set(&shape) { Premise::Whole } else { Premise::Read };
            (words.map_or("is no integer".into(), |it| format!("is {it}")), premise)
        }
        _ => (written(term)?.into(), Premise::None),
    };
    Some(Flaw { reason: format!("{} {is}", probe.quote(term.span)), premise, is_partial: false })
}

/// The table from which a variable takes every value, since nothing else can keep one out.
fn sole_table(probe: &Probe, scope: Scope, variable: &Term) -> Option<Predicate> {
    let is_around = |it: &Literal| it.atom().is_none() && it.span.touches(variable.span.start);
    let others = scope.literals().filter(|it| !is_around(it));
    let counts = variable_names(others.clone().flat_map(Literal::terms)).into_iter().counts();
    let is_free = |term: &Term| match term.kind {
        TermKind::Variable(name) => counts.get(&name) == Some(&1),
        _ => matches!(term.kind, TermKind::Anonymous),
    };
    let mut atoms = others.filter_map(Literal::positive_atom);
    let source = atoms.find(|atom| atom.terms().any(|term| term.is_same(variable)))?;
    let row = source.rows.iter().exactly_one().ok().filter(|row| row.iter().all(is_free))?;
    let aggregates = scope.body.len() - plain_literals(scope.body).count();
    let (entry, _) = probe.definitions(source.predicate(row))?;
    let is_sole = aggregates <= usize::from(!scope.condition.is_empty());
    (is_sole && entry.rules.is_empty()).then_some(entry.predicate)
}

fn written(term: &Term) -> Option<&'static str> {
    match term.kind {
        TermKind::String(_) => Some("is a string"),
        TermKind::Function(..) | TermKind::Infimum | TermKind::Supremum => Some("is no integer"),
        _ => None,
    }
}

/// A default such as `none` is often meant to be replaced with `-c`.
fn constant(probe: &Probe, name: Name) -> Option<(String, Premise)> {
    if probe.is_unset(name) {
        return Some(("is never set".into(), Premise::Whole));
    }
    let default = probe.placeholder(name)?.default?;
    match default.as_constant() {
        Some(other) => {
            let end = probe.read(Key::Constants).program.unaliased(default)?;
            let is_no_integer =
                end.as_constant().map_or(written(end).is_some(), |last| probe.is_unset(last));
            is_no_integer.then(|| (format!("is `{other}`"), Premise::Whole))
        }
        None if matches!(default.kind, TermKind::String(_)) => {
            Some((written(default)?.into(), Premise::Read))
        }
        None => Some((written(default)?.into(), Premise::Whole)),
    }
}

/// Whether its constants may be numbers from `-c`, as in `size(n).` A list of words is not.
fn may_be_set(shape: &Shape) -> bool {
    let Names::Only(constants) = &shape.constants else { return false };
    match constants.len() {
        1 => true,
        2 => constants.keys().any(|name| name.len() < 3),
        _ => false,
    }
}
