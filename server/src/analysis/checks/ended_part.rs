//! An `#include` in a part. After it clingo goes on in `base`.

use super::Finding;
use crate::analysis::Code;
use crate::program::{Program, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::StatementKind;

pub fn check(program: &Program) -> Vec<Finding> {
    program.includes().iter().filter_map(|&at| of_include(program, at)).collect()
}

fn of_include(program: &Program, at: StatementRef) -> Option<Finding> {
    let (heading, part) = program.part_heading(at).filter(|it| it.0.file == at.file)?;
    let later = program.statements_of(at.file).skip(program.order(at).1 + 1);
    let mut later = later.take_while(|it| !matches!(it.1.statement.kind, StatementKind::Part(_)));
    let (next, _) = later.find(|(_, placed)| {
        matches!(placed.statement.kind, StatementKind::Fact(_))
            || !placed.statement.rules().is_empty()
    })?;
    if program.part_of(next).is_some() || program.statement(at).error.is_some() {
        return None;
    }
    let whole = |at| Span { start: 0, end: program.statement(at).len };
    let text = program.source(at.file).slice(program.location(heading).span);
    let message = format!(
        "after an `#include`, clingo goes on in `base`, so what follows is not in the part `{}`",
        part.name
    );
    let end = Span { start: whole(at).end, ..whole(at) };
    let finding = Finding::new(Code::EndedPart, at, whole(at), message);
    let repaired = finding.repaired(format!("Go on in {}", part.name), end, format!(" {text}"));
    Some(repaired.beside(next, whole(next), "this is in `base`"))
}
