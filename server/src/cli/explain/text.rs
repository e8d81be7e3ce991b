//! A tree of reasons as indented lines.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::cli::places::Place;
use crate::explain::SEE_ABOVE;
use crate::ide::explain::{Nesting, Row, RowKind, Tree};
use crate::workspace::Snapshot;

/// Without `--full`, the text has at most so many lines, and a line so many atoms.
const LINES: usize = 60;
const ATOMS: usize = 20;

struct Page<'a> {
    snapshot: &'a Snapshot,
    is_full: bool,
    lines: Vec<String>,
    has_hidden: bool,
    /// The labels of the rows that were printed with their reasons.
    explained: FxHashSet<String>,
}

pub fn text(snapshot: &Snapshot, tree: &Tree, claim: Option<String>, is_full: bool) -> String {
    let lines = [&tree.title].into_iter().chain(&tree.notes).cloned().collect();
    let mut page =
        Page { snapshot, is_full, lines, has_hidden: false, explained: FxHashSet::default() };
    let mut was_block = true;
    for row in &tree.rows {
        let start = page.lines.len();
        page.write(std::slice::from_ref(row), 0);
        let is_block = page.lines.len() > start + 1;
        if std::mem::replace(&mut was_block, is_block) || is_block {
            page.lines.insert(start, String::new());
        }
    }
    let mut ending = Vec::from_iter(claim.map(|it| format!("To keep this as a claim, add: {it}")));
    let room = LINES - ending.len() - 2;
    if !is_full && (page.has_hidden || page.lines.len() > room) {
        page.lines.truncate(room);
        ending.push("--full shows the rest.".into());
    }
    page.lines.extend((!ending.is_empty()).then(String::new));
    page.lines.iter().chain(&ending).map(|line| format!("{line}\n")).collect()
}

impl Page<'_> {
    fn write(&mut self, rows: &[Row], depth: usize) {
        let mut previous = None;
        for row in rows {
            if row.nesting == Nesting::Atoms {
                self.write_atoms(row, depth);
                continue;
            }
            let is_statement = matches!(row.kind, RowKind::Rule | RowKind::Conflict);
            let statement = row.location.filter(|_| is_statement);
            let is_repeated =
                statement.is_some() && std::mem::replace(&mut previous, statement) == statement;
            let is_open = row.nesting != Nesting::Repetitions && (row.is_expanded || self.is_full);
            let is_leaf = row.children.is_empty() || !is_open;
            let is_placed = is_statement || is_leaf && (row.kind != RowKind::Note || depth == 0);
            let place = row.location.filter(|_| is_placed && !is_repeated);
            let place = place
                .map(|it| Place::of(self.snapshot, it))
                .map(|it| format!("{}:{}", it.file, it.line));
            let cut = row.unfold.as_ref().map(|_| "ask with --atom".to_owned());
            let comment = place.into_iter().chain(self.description(row)).chain(cut).join(", ");
            let label = if is_repeated { "the same rule" } else { &row.label };
            let is_heading = row.kind == RowKind::Note
                && row.nesting == Nesting::Reasons
                && row.location.is_none();
            let gap = match comment.is_empty() {
                true if is_heading && !is_open && !row.children.is_empty() => " …",
                true => "",
                false => "  % ",
            };
            self.lines.push(format!("{}{label}{gap}{comment}", "  ".repeat(depth)));
            if is_open && !row.children.is_empty() {
                self.explained.insert(row.label.clone());
                self.write(&row.children, depth + 1);
            }
            self.has_hidden |=
                !is_open && !row.children.is_empty() && row.nesting != Nesting::Repetitions;
        }
    }

    /// A row does not refer to reasons that are folded away.
    fn description(&self, row: &Row) -> Option<String> {
        let is_above = self.is_full || self.explained.contains(&row.label);
        let parts = row.description.as_ref()?.split("; ").filter(|&it| is_above || it != SEE_ABOVE);
        Some(parts.format("; ").to_string()).filter(|it| !it.is_empty())
    }

    /// At the top, atoms need no heading.
    fn write_atoms(&mut self, row: &Row, depth: usize) {
        let shown = if self.is_full { usize::MAX } else { ATOMS };
        let is_cut = row.children.len() > shown;
        let atoms = row.children.iter().take(shown).map(|it| it.label.as_str());
        let words = (depth > 0).then_some(row.label.as_str()).into_iter().chain(atoms);
        self.lines.push("  ".repeat(depth) + &words.chain(is_cut.then_some("…")).join(" "));
        self.has_hidden |= is_cut;
    }
}
