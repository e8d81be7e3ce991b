//! Says in plain words why a variable is unsafe.

use itertools::Itertools;

use super::Unsafe;
use super::binding::Cause;
use super::check::Unbound;
use super::clause::{Obstacle, Variable};
use crate::program::{Program, StatementRef};
use crate::syntax::{Span, lexer, quoted_up_to};

/// Longer pieces of a rule are cut short in a message.
const QUOTED_CHARACTERS: usize = 48;

pub fn explain(program: &Program, at: StatementRef, unbound: &Unbound) -> Unsafe {
    let quote = |span: Span| {
        let text = lexer::one_line(&program.source(at.file).slice(program.locate(at, span).span));
        quoted_up_to(&text, QUOTED_CHARACTERS)
    };
    let span = unbound.at.span;
    Unsafe { at, span, message: format!("{} is unsafe: {}", quote(span), reason(unbound, quote)) }
}

fn reason(unbound: &Unbound, quote: impl Fn(Span) -> String) -> String {
    let is_anonymous = matches!(unbound.at.variable, Variable::Nameless(_));
    let nothing_binds = if unbound.is_local {
        "it is local, and no positive literal of its condition binds it"
    } else {
        "no positive literal of the body binds it"
    };
    match &unbound.cause {
        Cause::Obstacle(Obstacle::Negated) if is_anonymous => {
            "under `not` it is allowed only outside arithmetic and classical negation".into()
        }
        Cause::Obstacle(Obstacle::Passive) if is_anonymous => {
            "each `_` is a new variable, and nothing binds this one".into()
        }
        Cause::Obstacle(Obstacle::Passive) => nothing_binds.into(),
        Cause::Obstacle(Obstacle::Negated) => {
            format!("{nothing_binds}; a literal under `not` binds nothing")
        }
        Cause::Obstacle(Obstacle::Compared) => format!(
            "{nothing_binds}; comparisons bind it only with `=`, or between two fixed integers"
        ),
        Cause::Obstacle(Obstacle::Nested) => {
            "it is global, so an aggregate element or a condition cannot bind it".into()
        }
        Cause::Obstacle(Obstacle::Unsolvable(term)) => {
            format!("clingo does not solve {} for it, and nothing else binds it", quote(*term))
        }
        Cause::Waits { source, needs } => {
            format!("{} can bind it only once {} is bound", quote(*source), quote(*needs))
        }
        Cause::Sometimes => {
            "some alternative of a pool or a negated chain leaves it unbound".into()
        }
        Cause::Valueless(names) => {
            let verb = if names.len() == 1 { "needs" } else { "need" };
            let names = names.iter().map(|name| format!("`{name}`")).join(" and ");
            format!(
                "its bounds are not known to be integers; \
                 {names} {verb} a `#const` or a value in gringo-ls.toml"
            )
        }
    }
}
