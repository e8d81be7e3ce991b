//! "Claim this": writes the formula of a constraint or a predicate as a claim.

use itertools::Itertools;

use crate::completion::{ClaimKind, ConditionKind, Extent, Reading, Status};
use crate::ide::support::mentions::{Symbol, mention_at, statement_at};
use crate::ide::{Cursor, Edit};
use crate::logic::{Level, Notation, Style};
use crate::program::{Location, StatementRef};
use crate::syntax::Span;
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::workspace::Snapshot;

const WIDTH: usize = 90;

/// A definition with more facts and rules is too long for a comment.
const STATEMENTS: usize = 24;

/// `None` unless there is an exact formula. The claim goes below the cursor's statement.
pub fn claim_this(snapshot: &Snapshot, cursor: Cursor) -> Option<Edit> {
    let program = &snapshot.program;
    let at = statement_at(program, cursor)?;
    let kind = snapshot.complete(Level::Integer, |it| it.condition_kind(at));
    let formulas = match mention_at(program, cursor).map(|mention| mention.symbol) {
        Some(Symbol::Predicate(predicate)) if kind != Some(ConditionKind::Constraint) => {
            let entry = program
                .entry(predicate)
                .filter(|it| it.fact_rows + it.rules.len() <= STATEMENTS)?;
            formulas(&snapshot.definition(entry, Level::Integer, Extent::Full))
        }
        _ if kind? == ConditionKind::Objective => return None,
        _ => formulas(&snapshot.complete(Level::Integer, |it| it.condition(at))),
    };
    let line_break = program.source(at.file).line_ending();
    let marked = |formula: &String| formula.lines().join(&format!("{line_break}%@   "));
    let lines = formulas.iter().map(|it| format!("{line_break}%@ claim {}.", marked(it)));
    let (end, is_line_end) = end_of_line(snapshot, at);
    let text = lines.chain((!is_line_end).then(|| line_break.into())).collect();
    let location = Location { file: at.file, span: Span { start: end, end } };
    (!formulas.is_empty()).then_some(Edit { location, text })
}

fn formulas(reading: &Reading) -> Vec<String> {
    let style = Style { notation: Notation::Ascii, width: Some(WIDTH) };
    let exact = reading.claims.iter().filter(|_| reading.status == Status::Exact);
    exact.filter(|it| it.kind != ClaimKind::Signature).map(|it| it.sentence.print(style)).collect()
}

/// The end of the statement with the comment on its line, and whether the line ends there.
fn end_of_line(snapshot: &Snapshot, at: StatementRef) -> (u32, bool) {
    let (source, end) = (snapshot.program.source(at.file), snapshot.program.location(at).span.end);
    let line_end = source.text().line_to_byte(source.line_of(end) + 1) as u32;
    let rest = source.slice(Span { start: end, end: line_end });
    let rest = rest.trim_end();
    match Lexer::new(rest).all(|token| token.kind == TokenKind::Comment) {
        true => (end + rest.len() as u32, true),
        false => (end, false),
    }
}
