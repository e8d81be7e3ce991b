//! Names that mean something to clingo itself, or to a script.

use super::Refusal;
use crate::ide::support::mentions::{Mention, Symbol};
use crate::program::Program;
use crate::syntax::Name;
use crate::syntax::ast::{
    DirectiveKind, Head, Predicate, Statement, StatementKind, Term, TermKind,
};

const INCREMENTAL_CONSTANTS: [&str; 3] = ["imin", "imax", "istop"];
const EXTERNAL_TYPES: [&str; 4] = ["true", "false", "free", "release"];
const MODIFIERS: [&str; 6] = ["true", "false", "level", "sign", "factor", "init"];

/// Refuses to take a name from clingo or a script, or to give it one.
pub fn check(program: &Program, symbol: Symbol, new: Name) -> Result<(), Refusal> {
    let old = symbol.name();
    let is_incremental =
        program.is_incremental_query(Predicate { name: "query".into(), arity: 1, negated: false });
    for name in [old, new] {
        match symbol {
            Symbol::Predicate(it)
                if program.is_incremental_query(Predicate { name, negated: false, ..it }) =>
            {
                return Err("<incmode> sets query/1".into());
            }
            Symbol::Constant(_)
                if is_incremental && INCREMENTAL_CONSTANTS.contains(&name.as_str()) =>
            {
                return Err(format!("<incmode> reads the constant {name}"));
            }
            Symbol::Constant(_) if may_reach_brackets(program, name) => {
                return Err(format!(
                    "`{name}` may become the keyword in the brackets of a directive"
                ));
            }
            _ => {}
        }
    }
    let is_global = matches!(symbol, Symbol::Predicate(_) | Symbol::Constant(_));
    match is_global && is_in_script(program, old) {
        true => Err(format!("a #script names `{old}`")),
        false => Ok(()),
    }
}

/// Whether it is the `true` of `#external e. [true]` or the like, which no constant replaces.
pub fn is_keyword(program: &Program, mention: &Mention) -> bool {
    let Symbol::Constant(name) = mention.symbol else { return false };
    let slot = keyword_slot(program.statement(mention.at));
    slot.is_some_and(|(term, words)| term.span == mention.span && words.contains(&name.as_str()))
        && program.default_of(name).is_none()
}

/// The term that must yield one of some keywords, and those.
fn keyword_slot(statement: &Statement) -> Option<(&Term, &'static [&'static str])> {
    let Head::Directive(directive) = &statement.rules().first()?.head else { return None };
    match directive.kind {
        DirectiveKind::External => Some((directive.terms.last()?, &EXTERNAL_TYPES)),
        DirectiveKind::Heuristic => Some((directive.terms.last()?, &MODIFIERS)),
        _ => None,
    }
}

/// As `level` does in `mode(level). #heuristic a : mode(M). [1,M]`.
fn may_reach_brackets(program: &Program, name: Name) -> bool {
    let slots = program.statements().filter_map(|(_, placed)| keyword_slot(&placed.statement));
    slots.filter(|(_, words)| words.contains(&name.as_str())).any(|(term, words)| match term.kind {
        TermKind::Constant(it) => !words.contains(&it.as_str()),
        _ => true,
    })
}

/// A script reaches a predicate or a constant through a string that starts with its name.
fn is_in_script(program: &Program, name: Name) -> bool {
    let scripts =
        program.statements().filter(|(_, it)| matches!(it.statement.kind, StatementKind::Script));
    scripts.map(|(at, placed)| program.source(at.file).slice(placed.span())).any(|code| {
        code.match_indices(name.as_str()).any(|(start, _)| {
            code[..start].ends_with(['"', '\''])
                && code[start + name.len()..].starts_with(['"', '\'', '('])
        })
    })
}
