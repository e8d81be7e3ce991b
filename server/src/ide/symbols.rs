//! The outline of a file, and the search through a program.

use rustc_hash::FxHashSet;

use super::conditions;
use super::support::headline::headline;
use super::support::pen::Pen;
use super::{Cancel, Settings};
use crate::completion::ConditionKind;
use crate::ide::support::comments;
use crate::ide::support::words::{counted, shortened};
use crate::logic::Notation;
use crate::program::{FileId, StatementRef};
use crate::syntax::ast::StatementKind;
use crate::syntax::{Role, Span, lexer};
use crate::workspace::Snapshot;

const NAME_CHARACTERS: usize = 100;

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    pub detail: Option<String>,
    pub kind: SymbolKind,
    pub file: FileId,
    /// The whole statement.
    pub span: Span,
    /// Where to put the cursor.
    pub focus: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Predicate,
    Constant,
    Constraint,
    Objective,
    Part,
}

/// In order. A predicate stands at its first rule in the file.
pub fn outline(
    snapshot: &Snapshot,
    file: FileId,
    settings: Settings,
    cancel: &Cancel,
) -> Vec<Symbol> {
    let program = &snapshot.program;
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    for (at, placed) in cancel.guard(program.statements_of(file)) {
        let mut add = |name: String, detail, kind, focus: Span| {
            let (span, focus) = (placed.span(), focus.shifted(placed.start));
            found.push(Symbol {
                name: shortened(name, NAME_CHARACTERS),
                detail,
                kind,
                file,
                span,
                focus,
            });
        };
        placed.statement.for_each_occurrence(&mut |it| {
            if it.role == Role::Head && seen.insert(it.predicate) {
                let detail = program.entry(it.predicate).map(|entry| match entry.rules.len() {
                    0 => counted(entry.fact_rows, "fact"),
                    rules => counted(rules, "rule"),
                });
                add(it.predicate.to_string(), detail, SymbolKind::Predicate, it.span);
            }
        });
        match &placed.statement.kind {
            StatementKind::Const(it) => {
                add(it.name.to_string(), None, SymbolKind::Constant, it.span)
            }
            StatementKind::Part(_) => {
                let heading = lexer::one_line(&program.source(file).slice(placed.span()));
                add(
                    heading.trim_end_matches('.').to_owned(),
                    None,
                    SymbolKind::Part,
                    Span::default(),
                );
            }
            _ => {
                if let Some((name, kind)) = condition(snapshot, at, settings) {
                    add(name, None, kind, Span::default());
                }
            }
        }
    }
    found
}

/// The symbols of a program whose names hold the letters of the query in order.
pub fn search(
    snapshot: &Snapshot,
    query: &str,
    settings: Settings,
    cancel: &Cancel,
) -> Vec<Symbol> {
    let query = query.to_lowercase();
    let matches = |symbol: &Symbol| {
        let mut letters = symbol.name.chars().flat_map(char::to_lowercase);
        query.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let all = snapshot.program.files().flat_map(|file| outline(snapshot, file, settings, cancel));
    all.filter(matches).collect()
}

/// A constraint or an objective goes by its comment, or else by its formula.
fn condition(
    snapshot: &Snapshot,
    at: StatementRef,
    settings: Settings,
) -> Option<(String, SymbolKind)> {
    let kind = match snapshot.complete(settings.level, |it| it.condition_kind(at))? {
        ConditionKind::Constraint => SymbolKind::Constraint,
        ConditionKind::Objective => SymbolKind::Objective,
        ConditionKind::Bounds | ConditionKind::Disjunction => return None,
    };
    let name = comments::caption(&snapshot.program, at).or_else(|| {
        let condition = conditions::of_statement(snapshot, at, settings.level)?;
        // No outline typesets LaTeX, and its names are too short for sentences.
        let notation = Some(settings.notation).filter(|&it| it == Notation::Ascii);
        let pen = Pen::new(&snapshot.program, notation.unwrap_or_default());
        let line = headline(&snapshot.program, &condition.reading, &pen, NAME_CHARACTERS);
        Some(line.unwrap_or_else(|| condition.title()))
    });
    Some((name?, kind))
}
