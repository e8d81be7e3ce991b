//! A constant: whether it can be set, and to what it is.

use super::block::Block;
use crate::completion::constant_value;
use crate::ide::support::comments;
use crate::ide::support::words::place;
use crate::program::{Stage, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::StatementKind;
use crate::workspace::Snapshot;

pub fn hover(snapshot: &Snapshot, name: Name) -> Vec<Block> {
    let program = &snapshot.program;
    let Some(placeholder) = program.placeholder(name, None) else {
        return vec![Block::Prose(format!("`{name}` is a constant that stands for itself."))];
    };
    let origin = match placeholder.default {
        Some(_) if placeholder.is_given => "The instance or the configuration sets it:",
        Some(_) => "Its default is:",
        None if placeholder.is_missing => "It has no default, so a run must set it.",
        None => "It has no default.",
    };
    let mut blocks = vec![Block::Prose(format!(
        "`{name}` is a placeholder, which `-c {name}=…` sets. {origin}"
    ))];
    let value = placeholder.default.map(|value| constant_value(program, value));
    blocks.extend(value.map(|value| Block::Code(format!("{name} = {value}"))));
    let declarations = program.in_order(program.declarations(name).iter().copied());
    let comment = declarations.iter().find_map(|&at| comments::comment_above(program, at));
    blocks.extend(comment.map(Block::Quote));
    blocks.extend((!declarations.is_empty()).then(|| declared_at(snapshot, &declarations)));
    blocks
}

pub fn parameter(snapshot: &Snapshot, name: Name, heading: StatementRef) -> Vec<Block> {
    let program = &snapshot.program;
    let stage = match &program.statement(heading).kind {
        StatementKind::Part(part) if program.is_incremental() => Stage::of(Some(part)),
        _ => Stage::Other,
    };
    let lead = match stage {
        Stage::Step(_) => format!("`{name}` is the number of the step, from 1 to the last."),
        Stage::Check(_) => format!("`{name}` is the number of the step, from 0 to the last."),
        _ => format!("`{name}` is a parameter of its part: each grounding gives it a value."),
    };
    vec![Block::Prose(lead), declared_at(snapshot, &[heading])]
}

fn declared_at(snapshot: &Snapshot, statements: &[StatementRef]) -> Block {
    let locations = statements.iter().map(|&at| snapshot.program.location(at));
    Block::Links(
        "Declared at".into(),
        locations.take(3).map(|it| (place(snapshot, it), it)).collect(),
    )
}
