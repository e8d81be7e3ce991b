//! Semantic tokens: what a grammar alone cannot tell about names.

use super::Cancel;
use crate::ide::support::mentions::{Symbol, mentions};
use crate::program::{Entry, Location};
use crate::syntax::Span;
use crate::workspace::Snapshot;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub span: Span,
    pub kind: TokenKind,
    pub defines: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Predicate,
    /// A predicate that no rule defines.
    Input,
    GlobalVariable,
    LocalVariable,
    Placeholder,
    /// A constant that stands for itself.
    Constant,
}

/// The tokens of the statements that reach into a range, in order.
pub fn tokens(snapshot: &Snapshot, range: Location, cancel: &Cancel) -> Vec<Token> {
    let program = &snapshot.program;
    let statements = program.source(range.file).statements();
    let first = statements.partition_point(|placed| placed.span().end < range.span.start);
    let within =
        program.statements_of(range.file).skip(first).take_while(|it| it.1.start <= range.span.end);
    let token = |symbol| match symbol {
        Symbol::Predicate(it) if program.entry(it).is_none_or(Entry::is_input) => TokenKind::Input,
        Symbol::Predicate(_) => TokenKind::Predicate,
        Symbol::Variable(_, scope) if scope.local.is_some() => TokenKind::LocalVariable,
        Symbol::Variable(..) => TokenKind::GlobalVariable,
        Symbol::Constant(name) if program.placeholder(name, None).is_none() => TokenKind::Constant,
        Symbol::Constant(_) | Symbol::Parameter(..) => TokenKind::Placeholder,
    };
    let all = cancel.guard(within).flat_map(|(at, _)| mentions(program, at));
    let mut found: Vec<_> = all
        .map(|it| Token {
            span: it.location(program).span,
            kind: token(it.symbol),
            defines: it.defines,
        })
        .collect();
    found.dedup_by_key(|token| token.span);
    found
}
