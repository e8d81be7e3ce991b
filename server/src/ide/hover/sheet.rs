//! Fills a hover with what matters most, up to a size that can be read at a glance.

use itertools::Itertools;

use super::block::{Action, Block};
use crate::ide::support::abridge::{abridged, without_variables};
use crate::ide::support::meaning::Passage;
use crate::ide::support::pen::Pen;
use crate::ide::support::words::{shortened, without_middle};
use crate::logic::Sentence;

/// The most that a hover takes as it is sent, with all markup.
const LINES: usize = 25;
const CHARACTERS: usize = 2_000;

/// VS Code wraps a hover at about this width.
const COLUMNS: usize = 72;

const PROSE_CHARACTERS: usize = 320;
const QUOTE_LINES: usize = 4;

/// A formula leaves so many lines for each one after it.
const LINES_EACH: usize = 3;

/// Of formulas in a row, so many are shown if not all fit.
const FORMULAS: usize = 3;

/// A caption and the fence below it.
pub const CAPTION_LINES: usize = 3;

/// The places of a hover, from top to bottom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Title,
    Comment,
    Formulas,
    Cycle,
    Demands,
    Atoms,
    /// They make one paragraph.
    Notes,
    Links,
}

/// What is added first gets its room first, wherever it stands.
pub struct Sheet<'a> {
    write: &'a dyn Fn(&[Block]) -> String,
    pen: Pen,
    blocks: Vec<(Slot, Block)>,
}

impl<'a> Sheet<'a> {
    pub fn new(write: &'a dyn Fn(&[Block]) -> String, pen: Pen) -> Self {
        Self { write, pen, blocks: Vec::new() }
    }

    pub fn text(&self) -> String {
        self.text_with(Slot::Links, &[])
    }

    /// Does nothing if there is no room.
    pub fn add(&mut self, slot: Slot, block: Block) {
        let block = match block {
            Block::Prose(text) => Block::Prose(shortened(text, PROSE_CHARACTERS)),
            Block::Code(text) => Block::Code(clipped(&text, QUOTE_LINES)),
            Block::Quote(text) => Block::Quote(clipped(&text, QUOTE_LINES)),
            Block::Formulas(text) => Block::Formulas(clipped(&text, 2 * QUOTE_LINES)),
            other => other,
        };
        self.add_all(slot, vec![block]);
    }

    /// The links stand first, where no scrolling hides them. With a very long address there is no
    /// room for them.
    pub fn title(&mut self, words: String, actions: Vec<Action>) {
        let title = Block::Title(shortened(words.clone(), PROSE_CHARACTERS), actions);
        match (self.write)(std::slice::from_ref(&title)).len() < CHARACTERS / 2 {
            true => self.add(Slot::Title, title),
            false => self.say(Slot::Title, words),
        }
    }

    pub fn say(&mut self, slot: Slot, words: impl Into<String>) {
        self.add(slot, Block::Prose(words.into()));
    }

    /// Puts a block in place of those of a slot, if there is room.
    pub fn replace(&mut self, slot: Slot, block: Block) {
        let before = self.blocks.clone();
        self.blocks.retain(|(other, _)| *other != slot);
        if !self.add_all(slot, vec![block]) {
            self.blocks = before;
        }
    }

    /// Whether nothing of the passages would be left out.
    pub fn holds(&self, slot: Slot, passages: &[Passage], spare: usize) -> bool {
        let block = |passage: &Passage| match passage {
            Passage::Words(words) => Block::Prose(words.clone()),
            Passage::Formula(sentence) => Block::Formulas(self.print(sentence)),
        };
        passages.len() <= LINES
            && self.has_room(slot, &passages.iter().map(block).collect_vec(), spare)
    }

    /// Shortens the formulas until they fit, and `spare` lines are left.
    pub fn passages(&mut self, slot: Slot, passages: &[Passage], spare: usize) {
        let most = if self.holds(slot, passages, spare) { LINES } else { FORMULAS };
        let mut rows = rows(passages, most);
        let mut after = spare;
        for row in rows.iter_mut().rev() {
            row.spare = after;
            after += row.caption.map_or(0, |_| CAPTION_LINES) + usize::from(row.more > 0);
            after += row.sentence.map_or(0, |it| self.print(it).lines().take(LINES_EACH).count());
        }
        for row in rows {
            self.row(slot, &row);
        }
    }

    fn row(&mut self, slot: Slot, row: &Row) {
        let blocks = |formula: Option<&str>| {
            let caption =
                row.caption.map(|it| Block::Prose(shortened(it.into(), PROSE_CHARACTERS)));
            let more = (row.more > 0).then(|| format!("… {} more", row.more));
            let formulas = formula.map(String::from).into_iter().chain(more).map(Block::Formulas);
            caption.into_iter().chain(formulas).collect_vec()
        };
        let Some(sentence) = row.sentence else {
            self.add_all(slot, blocks(None));
            return;
        };
        let fits = |text: &str| {
            // A formula of a line or two does not shrink for the sake of what follows.
            let spare = if text.lines().count() > 2 { row.spare } else { 0 };
            self.has_room(slot, &blocks(Some(text)), spare)
        };
        let text = abridged(sentence, CHARACTERS / 2, |it| self.print(it), fits);
        if !self.add_all(slot, blocks(Some(&text))) && slot == Slot::Formulas {
            let line = without_variables(text.lines().map(str::trim).join(" "));
            self.add_all(slot, blocks(Some(&without_middle(line, COLUMNS))));
        }
    }

    fn print(&self, sentence: &Sentence) -> String {
        self.pen.print(sentence, Some(COLUMNS))
    }

    fn add_all(&mut self, slot: Slot, blocks: Vec<Block>) -> bool {
        let has_room = self.has_room(slot, &blocks, 0);
        if has_room {
            let end = self.end_of(slot);
            self.blocks.splice(end..end, blocks.into_iter().map(|block| (slot, block)));
        }
        has_room
    }

    fn has_room(&self, slot: Slot, blocks: &[Block], spare_lines: usize) -> bool {
        let text = self.text_with(slot, blocks);
        text.lines().count() + spare_lines <= LINES
            && text.chars().count() + spare_lines * COLUMNS * 2 / 3 <= CHARACTERS
    }

    fn end_of(&self, slot: Slot) -> usize {
        self.blocks.partition_point(|(other, _)| *other <= slot)
    }

    fn text_with(&self, slot: Slot, blocks: &[Block]) -> String {
        let (above, below) = self.blocks.split_at(self.end_of(slot));
        let added = blocks.iter().map(|block| (slot, block.clone()));
        let all = above.iter().cloned().chain(added).chain(below.iter().cloned());
        let (mut joined, mut last_slot) = (Vec::new(), Slot::Title);
        for (slot, block) in all {
            match (joined.last_mut(), block) {
                (Some(Block::Formulas(text)), Block::Formulas(more)) => {
                    *text += &format!("\n{more}")
                }
                (Some(Block::Prose(text)), Block::Prose(more)) if last_slot == Slot::Notes => {
                    *text = format!("{text} {more}").trim().into();
                }
                (_, block) => joined.push(block),
            }
            last_slot = slot;
        }
        (self.write)(&joined)
    }
}

/// A formula, and the words that go only with it.
#[derive(Default)]
struct Row<'a> {
    caption: Option<&'a str>,
    sentence: Option<&'a Sentence>,
    /// How many formulas after it are left out.
    more: usize,
    /// The lines that it leaves for what follows.
    spare: usize,
}

fn rows<'a>(passages: &'a [Passage], most: usize) -> Vec<Row<'a>> {
    let (mut rows, mut run) = (Vec::<Row>::new(), 0);
    for passage in passages {
        run = if matches!(passage, Passage::Formula(_)) { run + 1 } else { 0 };
        match (passage, rows.last_mut()) {
            (Passage::Words(words), _) => rows.push(Row { caption: Some(words), ..Row::default() }),
            (Passage::Formula(sentence), Some(last)) if run == 1 => last.sentence = Some(sentence),
            (Passage::Formula(_), Some(last)) if run > most => last.more += 1,
            (Passage::Formula(it), _) => rows.push(Row { sentence: Some(it), ..Row::default() }),
        }
    }
    rows
}

fn clipped(text: &str, lines: usize) -> String {
    let mut all = text.split(['\n', '\r']);
    let first = all.by_ref().take(lines).join("\n");
    shortened(if all.next().is_some() { first + " …" } else { first }, PROSE_CHARACTERS)
}
