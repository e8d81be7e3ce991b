//! The arguments of the atom that is being typed.

use itertools::Itertools;

use super::Cursor;
use crate::ide::support::comments;
use crate::ide::support::context::Context;
use crate::ide::support::parameters::parameters;
use crate::program::{Entry, Program};
use crate::workspace::Snapshot;

#[derive(Debug)]
pub struct Help {
    /// One for each arity, the smallest first.
    pub signatures: Vec<Signature>,
    pub active: usize,
    pub argument: usize,
}

#[derive(Debug)]
pub struct Signature {
    /// With its sign.
    pub name: String,
    pub parameters: Vec<String>,
    pub documentation: Option<String>,
}

pub fn help(snapshot: &Snapshot, cursor: Cursor) -> Option<Help> {
    let program = &snapshot.program;
    let atom = Context::at(program, cursor)?.open_atom()?;
    let namesakes = program.entries().filter(|entry| {
        let predicate = entry.predicate;
        (predicate.name, predicate.negated) == (atom.name, atom.negated)
            && predicate.arity > 0
            && is_known_elsewhere(program, entry, cursor)
    });
    let entries = namesakes.sorted_by_key(|entry| entry.predicate).collect_vec();
    let fitting = entries.iter().position(|entry| entry.predicate.arity as usize > atom.argument);
    let active = fitting.or(entries.len().checked_sub(1))?;
    let signatures = entries.iter().map(|entry| {
        let documentation = comments::documentation(program, entry);
        Signature {
            name: format!("{}{}", if atom.negated { "-" } else { "" }, atom.name),
            parameters: parameters(program, entry, documentation.as_ref()),
            documentation: documentation.map(|it| it.text),
        }
    });
    Some(Help { signatures: signatures.collect(), active, argument: atom.argument })
}

/// A half-typed atom is a predicate too, but none to offer.
pub(super) fn is_known_elsewhere(program: &Program, entry: &Entry, cursor: Cursor) -> bool {
    let statements = program.source(cursor.file).statements();
    let typed = statements[..statements.partition_point(|it| it.start < cursor.offset)].last();
    let typed = typed.filter(|it| it.statement.error.is_some() || cursor.offset < it.span().end);
    let mut all = entry.definitions().chain(entry.uses.iter().copied());
    all.any(|at| at.file != cursor.file || typed.is_none_or(|placed| placed.id != at.id))
}
