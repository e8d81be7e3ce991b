//! Which terms are never integers.

use crate::analysis::checks::Premise;
use crate::analysis::checks::probe::Probe;
use crate::analysis::shapes::{Names, Scope, Shape, Surroundings, in_words};
use crate::syntax::Name;
use crate::syntax::ast::{Term, TermKind};

/// How many `#const` definitions are followed, so that circular ones end.
const DEFINITIONS: usize = 8;

pub struct Flaw {
    pub reason: String,
    pub premise: Premise,
}

pub fn non_integer(probe: &Probe, scope: Scope, term: &Term) -> Option<Flaw> {
    let (is, premise) = match &term.kind {
        &TermKind::Constant(name) => constant(probe, name, DEFINITIONS)?,
        TermKind::Variable(_) => {
            let shape = scope.shape(term);
            let is_symbolic = shape.integers.is_none() && !shape.is_empty();
            let words = is_symbolic.then(|| in_words(&shape))?;
            let premise = if may_be_set(&shape) { Premise::Whole } else { Premise::Read };
            (words.map_or("is no integer".into(), |it| format!("is {it}")), premise)
        }
        _ => (written(term)?.into(), Premise::None),
    };
    Some(Flaw { reason: format!("{} {is}", probe.quote(term.span)), premise })
}

fn written(term: &Term) -> Option<&'static str> {
    match term.kind {
        TermKind::String(_) => Some("is a string"),
        TermKind::Function(..) | TermKind::Infimum | TermKind::Supremum => Some("is no integer"),
        _ => None,
    }
}

/// A default such as `none` is often meant to be replaced with `-c`.
fn constant(probe: &Probe, name: Name, depth: usize) -> Option<(String, Premise)> {
    if probe.is_unset(name) {
        return Some(("is never set".into(), Premise::Whole));
    }
    let default = probe.placeholder(name)?.default?;
    match default.as_constant() {
        Some(other) => {
            constant(probe, other, depth.checked_sub(1)?)?;
            Some((format!("is `{other}`"), Premise::Whole))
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
