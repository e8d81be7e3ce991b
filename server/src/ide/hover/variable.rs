//! A variable: its scope, and what binds it.

use super::block::Block;
use crate::analysis::binder;
use crate::ide::support::mentions::{Scope, Symbol, mentions};
use crate::ide::support::words::shortened;
use crate::syntax::ast::StatementKind;
use crate::syntax::lexer::one_line;
use crate::syntax::{Name, Span};
use crate::workspace::Snapshot;

pub fn hover(snapshot: &Snapshot, name: Name, scope: Scope, span: Span) -> Vec<Block> {
    let (program, at) = (&snapshot.program, scope.at);
    if matches!(program.statement(at).kind, StatementKind::Broken(_)) {
        return vec![Block::Prose(format!("`{name}` is a variable of a statement with an error."))];
    }
    let lead = match scope.local {
        None => format!("`{name}` is a global variable of its rule"),
        Some(_) => format!("`{name}` is a local variable of its element or conditional literal"),
    };
    if let Some(binder) = binder(program, at, span) {
        let text = program.source(at.file).slice(program.locate(at, binder).span);
        let code = shortened(one_line(&text), 200);
        return vec![Block::Prose(format!("{lead}, bound by:")), Block::Code(code)];
    }
    let own =
        mentions(program, at).into_iter().filter(|it| it.symbol == Symbol::Variable(name, scope));
    let spans: Vec<_> = own.map(|mention| mention.span).collect();
    let unsafe_variables = snapshot.analysis.unsafe_variables(program);
    let fault = unsafe_variables.into_iter().find(|it| it.at == at && spans.contains(&it.span));
    [Block::Prose(format!("{lead}."))]
        .into_iter()
        .chain(fault.map(|it| Block::Prose(it.message)))
        .collect()
}
