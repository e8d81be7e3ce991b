//! Why nothing forbids some literals together.

use itertools::Itertools;

use super::conflict::name;
use super::reasons::Pen;
use super::screen::{folded_after, unfold};
use super::{Row, RowKind, Tree};
use crate::explain::{Answered, Kind, Literal, Loophole};
use crate::words::{in_a_row, shortened};

/// How many statements are shown at first, and how many lines the nearest and each other one take.
const SHOWN: usize = 7;
const NEAREST_LINES: usize = 7;
const LINES: usize = 4;

pub fn tree(pen: &Pen, unwanted: &[Literal], answered: &Answered) -> Tree {
    let (is, it) = if unwanted.len() == 1 { ("is", "it") } else { ("are", "them") };
    let together = if unwanted.len() == 1 { "" } else { " together" };
    let verdict = match answered.loopholes.first() {
        None => format!("no constraint or bound was found that nearly forbids {it}"),
        Some((_, nearest)) if nearest.about.len() < unwanted.len() => {
            "no constraint or bound was found that nearly forbids all of them".into()
        }
        Some(_) => format!("what comes nearest to forbidding {it}"),
    };
    let literals = shortened(in_a_row(unwanted), 200);
    let title = format!("Why {literals} {is} allowed{together}: {verdict}");
    let mut rows =
        answered.loopholes.iter().map(|it| loophole(pen, it.0, &it.1, unwanted)).collect_vec();
    for (index, row) in rows.chunks_mut(1).enumerate() {
        unfold(row, if index == 0 { NEAREST_LINES } else { LINES });
    }
    let mut rows = folded_after(SHOWN, rows);
    let mut origins = [Row::note(
        format!("What gives {it}"),
        answered.unwanted.iter().map(|it| pen.row(it)).collect(),
    )];
    unfold(&mut origins, (1 + 2 * unwanted.len()).min(NEAREST_LINES));
    rows.extend(origins);
    Tree { title, notes: Vec::new(), rows }
}

fn loophole(pen: &Pen, kind: Kind, loophole: &Loophole, unwanted: &[Literal]) -> Row {
    let head = pen.statement(RowKind::Rule, loophole.at);
    let passes = loophole.passes.iter().map(|it| pen.row(it).described("this lets it pass"));
    let case = Row::note(shortened(format!("with {}", loophole.instance), 200), Vec::new());
    let children = [Row { location: head.location, ..case }].into_iter().chain(passes).collect();
    let some = loophole.about.iter().map(|&index| &unwanted[index]);
    let only = match loophole.about.len() < unwanted.len() {
        true => shortened(format!("only about {}", in_a_row(some)), 120),
        false => String::new(),
    };
    let never = if loophole.never_applies { "it never applies, whatever is chosen" } else { "" };
    Row { children, ..head }.described(&only).described(never).described(name(kind))
}
