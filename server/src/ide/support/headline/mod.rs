//! A reading in one short line. What any formula of its kind would have goes first.

mod gist;
mod guards;

use std::cell::Cell;

use itertools::Itertools;

use super::abridge::{abridged, without_variables};
use super::pen::Pen;
use super::words::{counted, without_middle};
use crate::completion::{Claim, ClaimKind, Reading};
use crate::logic::{Formula, Notation, Quantifier, Sentence};
use crate::program::Program;
use gist::Gist;
use guards::Guards;
pub use guards::is_fact;

/// As much of a reading as fits so many characters; `None` if it has no formula but a signature.
/// Of several formulas the last stays longest, which is the one that says what may hold.
pub fn headline(
    program: &Program,
    reading: &Reading,
    pen: &Pen,
    characters: usize,
) -> Option<String> {
    let claims =
        reading.claims.iter().filter(|claim| claim.kind != ClaimKind::Signature).collect_vec();
    let (last, earlier) = claims.split_last()?;
    let whole = claims.iter().map(|it| pen.print(&it.sentence, None)).join(pen.separator());
    if length(&whole) <= characters {
        return Some(whole);
    }
    let bare = claims.iter().map(|it| bare(pen, &it.sentence)).join(pen.separator());
    if length(&bare) <= characters {
        return Some(bare);
    }
    let more = others(earlier);
    let room = characters.saturating_sub(length(&more));
    let cut = if pen.notation == Notation::English { without_end } else { without_middle };
    Some(cut(shortened(&last.sentence, Guards(program), pen, room), room) + &more)
}

/// Keeps the first words. A sentence about an aggregate has its bound before its elements.
fn without_end(text: String, characters: usize) -> String {
    if length(&text) <= characters {
        return text;
    }
    let start: String = text.chars().take(characters.saturating_sub(length(" …"))).collect();
    let words = start.rsplit_once(' ').map_or(&*start, |(whole, _)| whole);
    format!("{} …", words.trim_end_matches([' ', '…']))
}

fn others(earlier: &[&Claim]) -> String {
    match earlier.len() {
        0 => String::new(),
        _ if earlier.iter().all(|it| it.kind == ClaimKind::MustHold) => {
            " (some rules force it)".into()
        }
        count => format!(" (and {})", counted(count, "more formula")),
    }
}

fn shortened(sentence: &Sentence, guards: Guards, pen: &Pen, room: usize) -> String {
    let fits = |line: &str| length(line) <= room;
    let shown_atoms = Cell::new(0);
    let show = |sentence: &Sentence| {
        let mut sentence = sentence.clone();
        drop_unused_variables(&mut sentence.formula);
        shown_atoms.set(atoms(&sentence.formula));
        without_variables(bare(pen, &sentence))
    };
    let mut shared = sentence.clone();
    guards::share(&mut shared.formula);
    let mut whole = [bare(pen, sentence), show(sentence), show(&shared)].into_iter();
    if let Some(line) = whole.find(|line| fits(line)) {
        return line;
    }
    let mut lean = shared.clone();
    guards.drop_ranges(&mut lean.formula);
    if !fits(&show(&lean)) {
        guards.drop_domains(&mut lean.formula);
    }
    let line = abridged(&lean, room, show, fits);
    // Dots may stand only for the lesser part.
    let is_most = 2 * length(&line) > length(&pen.print(sentence, None))
        && 2 * shown_atoms.get() > atoms(&lean.formula);
    if fits(&line) && is_most {
        return line;
    }
    Gist { guards, is_english: pen.notation == Notation::English }.line(&shared, room, show)
}

fn atoms(formula: &Formula) -> usize {
    let mut count = 0;
    formula.walk(&mut |part| count += usize::from(matches!(part, Formula::Atom(..))));
    count
}

/// English has no outermost quantifier to spare.
fn bare(pen: &Pen, sentence: &Sentence) -> String {
    match pen.notation {
        Notation::English => pen.print(sentence, None),
        notation => sentence.print_open(notation),
    }
}

/// Those that only the parts which are left out had.
fn drop_unused_variables(formula: &mut Formula) {
    formula.children_mut().iter_mut().for_each(drop_unused_variables);
    if let Formula::Quantified(Quantifier::All | Quantifier::Exists, vars, body) = formula {
        vars.retain(|&var| body.mentions(var));
        if vars.is_empty() {
            *formula = body.take();
        }
    }
}

fn length(text: &str) -> usize {
    text.chars().count()
}
