//! The formulas and notes of a reading.

use itertools::Itertools;

use super::Block;
use crate::completion::{Claim, ClaimKind, Reading, Status};
use crate::ide::Settings;
use crate::logic::Style;

/// VS Code wraps a hover at about this width.
const COLUMNS: usize = 72;

pub fn formulas<'a>(claims: impl IntoIterator<Item = &'a Claim>, settings: Settings) -> Block {
    let style = Style { notation: settings.notation, width: Some(COLUMNS) };
    Block::Formulas(claims.into_iter().map(|claim| claim.sentence.print(style)).join("\n"))
}

/// With captions where some rules force the predicate and others only allow it.
pub fn claims(reading: &Reading, settings: Settings) -> Vec<Block> {
    let is_mixed = reading.claims.iter().any(|claim| claim.kind == ClaimKind::MustHold);
    let mut blocks = Vec::new();
    for (kind, claims) in &reading.claims.iter().chunk_by(|claim| is_mixed.then_some(claim.kind)) {
        match kind {
            Some(ClaimKind::MustHold) => blocks.push(Block::Prose("It must hold if:".into())),
            Some(ClaimKind::MayHold) => blocks.push(Block::Prose("It may hold only if:".into())),
            _ => {}
        }
        blocks.push(formulas(claims, settings));
    }
    blocks
}

pub fn notes<'a>(readings: impl IntoIterator<Item = &'a Reading>) -> impl Iterator<Item = Block> {
    let notes = readings.into_iter().flat_map(Reading::all_notes);
    notes.unique().map(|note| Block::Prose(format!("Note: {note}.")))
}

pub fn mark(reading: &Reading) -> &'static str {
    if reading.status == Status::Partial { " (partial)" } else { "" }
}
