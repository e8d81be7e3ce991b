//! A constraint, the bounds of a choice, or an objective.

use super::block::{Action, Block};
use super::sheet::{Sheet, Slot};
use crate::ide::support::meaning::{mark, passages};
use crate::ide::support::mentions::statement_at;
use crate::ide::support::topic::{StatementName, Topic};
use crate::ide::support::words::sentences;
use crate::ide::{Cursor, conditions};
use crate::logic::Level;
use crate::syntax::Span;
use crate::workspace::Snapshot;

pub fn hover(sheet: &mut Sheet, snapshot: &Snapshot, cursor: Cursor, level: Level) -> Option<Span> {
    let at = statement_at(&snapshot.program, cursor)?;
    let condition = conditions::of_statement(snapshot, at, level)?;
    let reading = &condition.reading;
    let topic = Topic::Condition(StatementName::of(&snapshot.program, at));
    let title = format!("{}{}", condition.title(), mark(reading.status));
    sheet.title(title, vec![Action::ShowSpecification(topic), Action::Claim]);
    sheet.say(Slot::Notes, sentences(&reading.notes));
    sheet.add(Slot::Comment, Block::Quote(condition.comment.clone().unwrap_or_default()));
    sheet.passages(Slot::Formulas, &passages(reading), 0);
    sheet.say(Slot::Notes, sentences(&reading.placeholders));
    Some(condition.location.span)
}
