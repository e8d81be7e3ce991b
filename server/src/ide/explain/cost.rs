//! What an answer set costs, by priority, statement and tuple.

use itertools::Itertools;

use super::reasons::Pen;
use super::screen::{folded_after, unfold};
use super::{Nesting, Row, RowKind, Tree};
use crate::explain::{Answered, Charge, Cost, Literal};
use crate::ide::support::words::place;
use crate::program::StatementRef;
use crate::syntax::ast::{Direction, StatementKind};
use crate::words::{counted, shortened};

/// How many tuples of a statement are shown at first, and how many lines all take.
const TUPLES: usize = 8;
const LINES: usize = 48;

pub fn tree(pen: &Pen, answered: &Answered, with: &str) -> Tree {
    let Some(cost) = &answered.cost else {
        let title = "The answer set has no cost: the program has no objective".into();
        return Tree { title, notes: Vec::new(), rows: Vec::new() };
    };
    let level = |all: &[Charge]| {
        let statements = all.chunk_by(|a, b| a.at == b.at).map(|it| statement(pen, it));
        Row::note(format!("{} at priority {}", sum(all), all[0].priority), statements.collect())
    };
    let mut rows = cost.charges.chunk_by(|a, b| a.priority == b.priority).map(level).collect_vec();
    if let [only] = &mut rows[..] {
        rows = std::mem::take(&mut only.children);
    }
    unfold(&mut rows, LINES);
    let title = match total(answered) {
        Some(total) => format!("Why the answer set{with} costs {total}"),
        None => format!("Part of the cost of the answer set{with}"),
    };
    Tree { title, notes: notes(pen, cost), rows }
}

/// As in `41`, or `2 at priority 1 and 41 at priority 0`. `None` unless all of it is known.
pub fn total(answered: &Answered) -> Option<String> {
    let totals = answered.cost.as_ref().filter(|it| it.unknown.is_empty())?.totals();
    Some(match totals.into_iter().filter(|it| it.1 != 0).collect_vec()[..] {
        [] => "0".into(),
        [(0, sum)] => sum.to_string(),
        ref all => {
            all.iter().map(|(priority, sum)| format!("{sum} at priority {priority}")).join(" and ")
        }
    })
}

pub fn beside_optimum(answered: &Answered, expected: &[Literal]) -> Option<String> {
    let optimum = answered.optimum.as_deref()?;
    let (own, best, expected) = (total(answered)?, total(optimum)?, expected.iter().join(", "));
    Some(match answered.may_improve || optimum.may_improve {
        true => format!(
            "The best cost found in time is {own} with {expected}, and {best} without that demand."
        ),
        false if own == best => {
            format!("The best cost with {expected} is {own}, which is the optimum.")
        }
        false => format!("The best cost with {expected} is {own}. The optimum is {best}."),
    })
}

fn notes(pen: &Pen, cost: &Cost) -> Vec<String> {
    let maximizes = |at: StatementRef| {
        matches!(
            pen.snapshot.program.statement(at).kind,
            StatementKind::Objective(Direction::Maximize, _)
        )
    };
    let unknown = cost.unknown.iter().map(|&at| place(pen.snapshot, pen.place(at))).join(", ");
    let notes = [
        (!unknown.is_empty()).then(|| {
            format!("Only clingo can work out the tuples of {unknown}, so they are left out.")
        }),
        cost.charges.is_empty().then(|| "No tuple of an objective applies.".into()),
        cost.charges
            .iter()
            .any(|it| maximizes(it.at))
            .then(|| "As in clingo, what is maximized counts as negative.".into()),
    ];
    notes.into_iter().flatten().collect()
}

fn sum(charges: &[Charge]) -> i64 {
    charges.iter().map(|it| it.weight).sum()
}

fn statement(pen: &Pen, charges: &[Charge]) -> Row {
    let tuple = |it: &Charge| {
        let terms = if it.terms.is_empty() {
            String::new()
        } else {
            format!(" for {}", it.terms.iter().join(","))
        };
        let body = shortened(it.because.iter().map(|it| it.literal()).join(", "), 120);
        let once = if it.count > 1 {
            format!("counts once, although it arises in {} ways", it.count)
        } else {
            String::new()
        };
        let row = Row::note(
            format!("{}{terms}", it.weight),
            it.because.iter().map(|it| pen.row(it)).collect(),
        );
        Row { nesting: Nesting::Details, ..row }
            .described(&once)
            .described(&body)
            .described(&pen.words_of(&it.because))
    };
    let children = folded_after(TUPLES, charges.iter().map(tuple).collect());
    let row = Row { children, ..pen.statement(RowKind::Rule, charges[0].at) };
    row.described(&format!("{} from {}", sum(charges), counted(charges.len(), "tuple")))
}
