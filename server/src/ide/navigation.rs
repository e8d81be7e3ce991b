//! Go to definition, references and highlights.

use itertools::Itertools;

use super::Cursor;
use crate::analysis::binder;
use crate::ide::claims::names as claimed;
use crate::ide::support::mentions::{
    Mention, Symbol, mention_at, mentions, mentions_of, statement_at,
};
use crate::program::{Entry, Location, Program, StatementRef};
use crate::syntax::Span;
use crate::workspace::Snapshot;

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub location: Location,
    pub defines: bool,
}

/// The heads of a predicate's rules and its first fact in each file; a constant's `#const`; where a
/// variable is bound; the file of an `#include`.
pub fn definitions(snapshot: &Snapshot, cursor: Cursor) -> Vec<Location> {
    let program = &snapshot.program;
    if let Some(variable) = claimed::variable_at(program, cursor) {
        return variable.mentions.into_iter().take(1).collect();
    }
    let Some(symbol) = symbol_at(program, cursor) else {
        return included_file(snapshot, cursor).into_iter().collect();
    };
    let statements = match symbol {
        Symbol::Variable(..) => {
            return mention_at(program, cursor)
                .and_then(|it| binding(program, it))
                .into_iter()
                .collect();
        }
        Symbol::Parameter(_, heading) => vec![heading],
        Symbol::Constant(name) => program.in_order(program.declarations(name).iter().copied()),
        Symbol::Predicate(predicate) => match program.entry(predicate) {
            Some(entry) if entry.is_input() => {
                let directive = program.defined_directive(entry).into_iter();
                return directive
                    .flat_map(|at| mentions(program, at))
                    .map(|it| it.location(program))
                    .collect();
            }
            entry => entry.map(|entry| defining_statements(program, entry)).unwrap_or_default(),
        },
    };
    let first_in =
        |at| mentions(program, at).into_iter().find(|it| it.defines && it.symbol == symbol);
    statements.into_iter().filter_map(first_in).map(|it| it.location(program)).collect()
}

pub fn references(snapshot: &Snapshot, cursor: Cursor) -> Vec<Reference> {
    let program = &snapshot.program;
    let own = symbol_at(program, cursor).into_iter().flat_map(|it| mentions_of(program, it));
    with_claims(program, cursor, own)
}

/// The references in the cursor's file, as many as can be near it.
pub fn highlights(snapshot: &Snapshot, cursor: Cursor) -> Vec<Reference> {
    const STATEMENTS: usize = 2_000;
    let program = &snapshot.program;
    let statements = program.source(cursor.file).statements();
    let first =
        statements.partition_point(|it| it.start < cursor.offset).saturating_sub(STATEMENTS / 2);
    let own = symbol_at(program, cursor).into_iter().flat_map(|symbol| {
        let near = program.statements_of(cursor.file).skip(first).take(STATEMENTS);
        near.flat_map(|(at, _)| mentions(program, at)).filter(move |it| it.symbol == symbol)
    });
    let mut all = with_claims(program, cursor, own);
    all.retain(|it| it.location.file == cursor.file);
    all
}

/// What the name under the cursor refers to, in a statement or in a claim.
pub(super) fn symbol_at(program: &Program, cursor: Cursor) -> Option<Symbol> {
    let in_claim = || Some(claimed::symbol_at(program, cursor)?.0);
    mention_at(program, cursor).map(|it| it.symbol).or_else(in_claim)
}

/// Some mentions, and those that claims make of the name under the cursor, in order.
fn with_claims(
    program: &Program,
    cursor: Cursor,
    mentions: impl Iterator<Item = Mention>,
) -> Vec<Reference> {
    let claimed = match symbol_at(program, cursor) {
        Some(symbol) => claimed::mentions_of(program, symbol),
        None => claimed::variable_at(program, cursor).map(|it| it.mentions).unwrap_or_default(),
    };
    let claimed = claimed.into_iter().map(|location| Reference { location, defines: false });
    let stated =
        mentions.map(|it| Reference { location: it.location(program), defines: it.defines });
    stated.merge_by(claimed, |a, b| a.location <= b.location).collect()
}

/// The name of a predicate in its first rule, or else in its first use.
pub(super) fn name_of(program: &Program, entry: &Entry) -> Option<(StatementRef, Location)> {
    let at = program.anchor(entry)?;
    let occurrences = program.statement(at).occurrences();
    let first = occurrences.iter().find(|it| it.predicate == entry.predicate)?;
    Some((at, program.locate(at, first.span)))
}

fn defining_statements(program: &Program, entry: &Entry) -> Vec<StatementRef> {
    let mut facts = program.in_order(entry.facts.iter().copied());
    facts.dedup_by_key(|at| at.file);
    program.in_order(facts.into_iter().chain(entry.rules.iter().copied()))
}

/// The variable in the literal that binds it, or else where it first occurs.
fn binding(program: &Program, variable: Mention) -> Option<Location> {
    let all = mentions_of(program, variable.symbol);
    let binder = binder(program, variable.at, variable.span);
    let bound = all.iter().find(|it| binder.is_some_and(|span| span.touches(it.span.start)));
    Some(bound.or(all.first())?.location(program))
}

fn included_file(snapshot: &Snapshot, cursor: Cursor) -> Option<Location> {
    let key = snapshot.layout.targets.get(&statement_at(&snapshot.program, cursor)?)?;
    Some(Location { file: snapshot.layout.position(key)?, span: Span::default() })
}
