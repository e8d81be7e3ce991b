//! What can be folded: long statements, tables of facts, parts and comments.

use itertools::Itertools;

use super::Cancel;
use crate::program::FileId;
use crate::syntax::ast::StatementKind;
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{Placed, SourceFile, Span};
use crate::workspace::Snapshot;

/// Lines count from 0, and the last is included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    pub first: usize,
    pub last: usize,
    pub is_comment: bool,
}

pub fn folds(snapshot: &Snapshot, file: FileId, cancel: &Cancel) -> Vec<Fold> {
    let source = snapshot.program.source(file);
    let fold = |span: Span, is_comment| Fold {
        first: source.line_of(span.start),
        last: source.line_of(span.end),
        is_comment,
    };
    let statements = source.statements();
    let tables = statements.chunk_by(are_rows_of_one_table).filter(|table| table.len() > 1);
    let is_heading = |placed: &Placed| matches!(placed.statement.kind, StatementKind::Part(_));
    let parts =
        statements.chunk_by(|_, next| !is_heading(next)).filter(|part| is_heading(&part[0]));
    let groups = tables.chain(parts).map(|group| group[0].span().to(group[group.len() - 1].span()));
    let code =
        cancel.guard(statements.iter().map(Placed::span).chain(groups)).map(|it| fold(it, false));
    let gaps = cancel.guard(source.gaps()).filter(|gap| gap.range().len() > 2);
    let comments = gaps.flat_map(|gap| comment_blocks(source, gap)).map(|it| fold(it, true));
    code.chain(comments).filter(|fold| fold.first < fold.last).sorted().dedup().collect()
}

fn are_rows_of_one_table(one: &Placed, other: &Placed) -> bool {
    match (&one.statement.kind, &other.statement.kind) {
        (StatementKind::Fact(one), StatementKind::Fact(other)) => one.name == other.name,
        _ => false,
    }
}

/// Comments on consecutive lines are one block, unless the first follows a statement.
fn comment_blocks(source: &SourceFile, gap: Span) -> Vec<Span> {
    let text = source.slice(gap);
    let comments = Lexer::new(&text).filter(|token| token.kind == TokenKind::Comment);
    let trails =
        |span: Span| gap.start > 0 && source.line_of(span.start) == source.line_of(gap.start);
    let joined = comments.map(|token| token.span.shifted(gap.start)).coalesce(|one, next| {
        let is_adjacent = source.line_of(next.start) <= source.line_of(one.end) + 1;
        if is_adjacent && !trails(one) { Ok(one.to(next)) } else { Err((one, next)) }
    });
    joined.collect()
}
