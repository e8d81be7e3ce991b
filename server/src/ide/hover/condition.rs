//! A constraint, the bounds of a choice, or an objective.

use super::{Block, Hover, reading};
use crate::ide::support::mentions::statement_at;
use crate::ide::{Cursor, Settings, conditions};
use crate::workspace::Snapshot;

pub fn hover(snapshot: &Snapshot, cursor: Cursor, settings: Settings) -> Option<Hover> {
    let at = statement_at(&snapshot.program, cursor)?;
    let condition = conditions::of_statement(snapshot, at, settings.level)?;
    let title = format!("{}{}", condition.title(), reading::mark(&condition.reading));
    let mut blocks = vec![Block::Prose(title)];
    blocks.extend(condition.comment.map(Block::Quote));
    blocks.extend(reading::claims(&condition.reading, settings));
    blocks.extend(reading::notes([&condition.reading]));
    Some(Hover { span: condition.location.span, blocks })
}
