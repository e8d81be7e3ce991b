//! A predicate: its completed definition, and where that comes from.

use itertools::Itertools;

use super::{Block, cycle, reading};
use crate::completion::{Extent, Status};
use crate::ide::support::comments;
use crate::ide::support::words::{counted, place};
use crate::ide::{Settings, conditions};
use crate::program::Entry;
use crate::workspace::Snapshot;

const LINKS: usize = 8;
const CONDITIONS: usize = 6;

pub fn hover(snapshot: &Snapshot, entry: &Entry, settings: Settings) -> Vec<Block> {
    let predicate = entry.predicate;
    let definition = snapshot.definition(entry, settings.level, Extent::Elided);
    let documentation = comments::documentation(&snapshot.program, entry).map(|it| {
        let heading = format!("{}({})\n", predicate.name, it.parameters.join(", "));
        Block::Quote(if it.parameters.is_empty() { it.text } else { heading + &it.text })
    });
    if definition.status == Status::Input {
        let mut blocks =
            vec![Block::Prose(format!("`{predicate}` input: no rule defines it here"))];
        blocks.extend(documentation);
        blocks.push(Block::Prose("Unless another file gives its facts, it is empty:".into()));
        blocks.extend(reading::claims(&definition, settings));
        return blocks;
    }

    let mut blocks = vec![Block::Prose(format!("`{predicate}`{}", reading::mark(&definition)))];
    blocks.extend(documentation);
    blocks.extend(reading::claims(&definition, settings));
    let (conditions, more) = conditions::of_rules(snapshot, entry, settings.level, CONDITIONS);
    let demands = || conditions.iter().map(|condition| &condition.reading);
    if !conditions.is_empty() {
        let rest = if more > 0 { format!(" (and {more} more)") } else { String::new() };
        blocks.push(Block::Prose(format!("Its rules also demand{rest}:")));
        blocks.push(reading::formulas(demands().flat_map(|it| &it.claims), settings));
    }
    blocks.extend(reading::notes([&*definition].into_iter().chain(demands())));
    blocks.extend(cycle::explain(snapshot, entry, definition.status, settings));
    blocks.extend(sources(snapshot, entry));
    blocks
}

fn sources(snapshot: &Snapshot, entry: &Entry) -> Option<Block> {
    let program = &snapshot.program;
    let counts = [(entry.rules.len(), "rule"), (entry.fact_rows, "fact")];
    let counts = counts.iter().filter(|it| it.0 > 0).map(|&(count, noun)| counted(count, noun));
    let all = [entry.rules.clone(), program.earliest(&entry.facts, 1)].concat();
    let first = program.earliest(&all, LINKS).into_iter().map(|at| program.location(at));
    let links = first.map(|it| (place(snapshot, it), it)).dedup_by(|a, b| a.0 == b.0).collect();
    let lead = if entry.rules.len() > LINKS { ", first at" } else { ":" };
    (!entry.is_input())
        .then(|| Block::Links(format!("Defined by {}{lead}", counts.format(" and ")), links))
}
