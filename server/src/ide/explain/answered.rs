//! An answer set, or an atom in it, with what else would be possible.

use itertools::Itertools;

use super::reasons::Pen;
use super::screen::unfold;
use super::{Nesting, Row, RowKind, Tree, conflict, cost, rest, unwanted};
use crate::derive::Answer;
use crate::explain::{Answered, Finding, Node, Question};
use crate::logic::evaluate::{Interpretation, Value};
use crate::words::counted;

/// How many atoms of one predicate are listed.
const LISTED: usize = 200;

/// An answer set with up to so many atoms is listed unfolded.
const UNFOLDED: usize = 30;

/// How many lines an atom's reasons take by themselves, and above something else.
const LINES: usize = 48;
const FEW_LINES: usize = 10;

pub fn tree(pen: &Pen, question: &Question, answered: &Answered, with: &str) -> Tree {
    let mut tree = match &answered.why {
        Some(why) if question.atom.is_some() => atom(pen, why, answered, with),
        _ if !question.unwanted.is_empty() => unwanted::tree(pen, &question.unwanted, answered),
        _ if question.asks_cost => cost::tree(pen, answered, with),
        why => {
            let mut rows = Vec::from_iter(why.iter().map(|it| pen.row(it)));
            unfold(&mut rows, 2 * FEW_LINES);
            rows.extend(listing(&answered.atoms, true));
            let title = match question.answer {
                Answer::Any => format!("There is an answer set{with}"),
                Answer::Showing(..) => "The answer set, with its hidden atoms".into(),
                Answer::Having(_) => "The answer set of the counterexample".into(),
            };
            Tree { title, notes: Vec::new(), rows }
        }
    };
    tree.notes.extend(cost::beside_optimum(answered, &question.expected));
    tree.notes.extend(
        answered.may_improve.then(|| "The answer set is the best that was found in time.".into()),
    );
    tree
}

fn atom(pen: &Pen, why: &Node, answered: &Answered, with: &str) -> Tree {
    let not = if why.holds { "" } else { "not " };
    let title = format!("Why {} is {not}in the answer set{with}", why.text);
    let mut rows = vec![pen.row(why)];
    let is_forbidden = matches!(answered.otherwise, Some(Finding::Unsatisfiable(..)));
    unfold(&mut rows, if is_forbidden { FEW_LINES } else { LINES });
    let (verdict, rest) = match &answered.otherwise {
        None => return Tree { title, notes: Vec::new(), rows },
        Some(Finding::Satisfiable(other)) => possible(&why.text, answered, other),
        Some(Finding::Unknown(stop, ways_out, remedies)) => {
            let tree =
                conflict::unknown(pen, *stop, ways_out, remedies, &format!(" with {}", why.text));
            (
                "it is unknown whether another has it".into(),
                Tree { notes: [vec![format!("{}.", tree.title)], tree.notes].concat(), ..tree },
            )
        }
        Some(Finding::Unsatisfiable(found, remedies)) => {
            let mut tree = conflict::tree(pen, found, remedies, "");
            tree.rows.retain(|row| row.kind != RowKind::Conflict || row.label != why.text);
            let verdict = match found.members.len() {
                0 | 1 => "the rules leave no way to it",
                _ => "what stands below forbids it",
            };
            (verdict.into(), tree)
        }
    };
    rows.extend(rest.rows);
    Tree { title: format!("{title}: {verdict}"), notes: rest.notes, rows }
}

/// The verdict on an atom that `other` has, with how that differs.
fn possible(atom: &str, own: &Answered, other: &Answered) -> (String, Tree) {
    let costs = cost::total(own).zip(cost::total(other));
    let verdict = match costs {
        Some((own, best)) if own == best => {
            format!("another one has it, at the same cost of {own}")
        }
        Some((own, best)) => format!("another one has it, at a cost of {best} instead of {own}"),
        None => "another one has it".into(),
    };
    let only = |label: &str, one: &Answered, other: &Answered, kind| {
        let atoms = one.atoms.iter().filter(|it| !other.atoms.contains(it)).collect_vec();
        let rows = atoms.iter().take(LISTED).map(|it| Row::new(kind, it.to_string()));
        let row = Row::note(label, rows.chain(rest(atoms.len(), LISTED)).collect());
        let is_expanded = atoms.len() <= UNFOLDED / 2;
        (!atoms.is_empty()).then(|| {
            Row { nesting: Nesting::Atoms, is_expanded, ..row }
                .described(&counted(atoms.len(), "atom"))
        })
    };
    let changes =
        [only("gains", other, own, RowKind::True), only("loses", own, other, RowKind::False)];
    let best = if other.cost.is_some() && !other.may_improve { "The best" } else { "An" };
    let row = Row::note(
        format!("{best} answer set with {atom}"),
        changes.into_iter().flatten().collect(),
    );
    let note = other
        .may_improve
        .then(|| format!("A cheaper answer set with {atom} may exist: the time was up."));
    let rows = vec![Row { is_expanded: true, ..row }];
    (verdict, Tree { title: String::new(), notes: Vec::from_iter(note), rows })
}

/// One row for each predicate, with its atoms below.
pub fn listing(atoms: &Interpretation, can_unfold: bool) -> Vec<Row> {
    let is_expanded = atoms.iter().nth(UNFOLDED).is_none();
    let groups = atoms.iter().chunk_by(|atom| atom.predicate());
    let row = |atom: &Value| Row {
        unfold: can_unfold.then(|| atom.clone()),
        ..Row::new(RowKind::True, atom.to_string())
    };
    let group = |(predicate, group): (Option<_>, _)| {
        let all: Vec<&Value> = Vec::from_iter(group);
        let children = all.iter().copied().take(LISTED).map(row).chain(rest(all.len(), LISTED));
        let row = Row::note(predicate.iter().join(""), children.collect());
        Row { is_expanded, nesting: Nesting::Atoms, ..row }.described(&counted(all.len(), "atom"))
    };
    groups.into_iter().map(group).collect()
}
