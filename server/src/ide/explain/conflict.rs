//! The first screen of a conflict: what would help, its statements, and the rules behind them.

use itertools::Itertools;

use super::reasons::{Pen, final_row};
use super::screen::{folded_after, unfold};
use super::{Nesting, Row, RowKind, Tree};
use crate::explain::{Conflict, Kind, Member, Remedy, Suspect, Violation};
use crate::ide::diagnostics::diagnostics;
use crate::ide::support::words::place;
use crate::solvers::Stop;
use crate::words::shortened;
use crate::workspace::{Code, Severity, Snapshot};

/// How many members and suspects are shown at first.
const MEMBERS: usize = 16;
const SUSPECTS: usize = 8;

/// How many lines the members take, unless they are more than that.
const LINES: usize = 14;
const LINES_EACH: usize = 6;

/// What a warning adds to the weight of a suspect.
const WARNED: f32 = 4.0;

pub(super) fn name(kind: Kind) -> &'static str {
    match kind {
        Kind::Constraint => "a constraint",
        Kind::Bounds => "the bounds of a choice",
        Kind::Consistency => "an atom and its classical negation",
        Kind::OddLoop => "an odd loop through `not`",
        Kind::Expectation => "an expectation",
        Kind::Acyclicity => "edges that may form no cycle",
        Kind::Disjunction => "a disjunction",
    }
}

/// `with` names the expectations, if there are any.
pub(super) fn tree(pen: &Pen, conflict: &Conflict, remedies: &[Remedy], with: &str) -> Tree {
    let cause = match &conflict.members[..] {
        [] => "no statement was found to blame".into(),
        [only] => match only.kind {
            Kind::Consistency => "an atom holds along with its classical negation".into(),
            Kind::OddLoop => "a rule defeats itself through `not`".into(),
            Kind::Expectation => "the rules alone do not allow that".into(),
            kind => format!("{} cannot be met", name(kind)),
        },
        all if all.iter().all(|it| it.kind == Kind::OddLoop) => {
            "rules form an odd loop through `not`".into()
        }
        [_, _] => "these two cannot both be met".into(),
        all => format!("these {} cannot all be met", all.len()),
    };
    let mut rows = remedies.iter().map(|it| remedy(pen, it)).collect_vec();
    rows.extend(members(pen, &conflict.members));
    let suspect = |it: &Suspect| {
        let reason = Row::note(shortened(it.reason.clone(), 240), Vec::new());
        Row { children: vec![reason], ..pen.statement(RowKind::Rule, it.at) }.expanded(1)
    };
    let suspects = suspects(pen.snapshot, conflict).iter().map(suspect).collect_vec();
    if !suspects.is_empty() {
        let heading =
            Row::note("Worth a look, the likeliest cause first", folded_after(SUSPECTS, suspects));
        rows.push(Row { is_expanded: true, ..heading });
    }
    Tree {
        title: format!("No answer set{with}: {cause}"),
        notes: notes(pen.snapshot, conflict),
        rows,
    }
}

pub(super) fn unknown(
    pen: &Pen,
    stop: Option<Stop>,
    ways_out: &[Member],
    remedies: &[Remedy],
    with: &str,
) -> Tree {
    let why = stop.map_or("gave up".into(), |stop| format!("was {stop}"));
    let note = "Without any one of these statements there is an answer set. That is no proof that \
                there is none with all of them.";
    let statements = ways_out.iter().map(|it| member(pen, it, false)).collect();
    let rows = remedies.iter().map(|it| remedy(pen, it)).chain(folded_after(MEMBERS, statements));
    Tree {
        title: format!("Unknown whether there is an answer set{with}: clingo {why}"),
        notes: Vec::from_iter((!ways_out.is_empty()).then(|| note.into())),
        rows: rows.collect(),
    }
}

/// The conflict's suspects, in the light of the warnings on them.
pub fn suspects(snapshot: &Snapshot, conflict: &Conflict) -> Vec<Suspect> {
    let mut warnings =
        if conflict.suspects.is_empty() { Vec::new() } else { diagnostics(snapshot) };
    warnings.retain(|it| it.severity <= Severity::Warning && it.code != Code::NonTight);
    let weighed =
        |it: &Suspect| match warnings.iter().find(|warning| warning.statement == Some(it.at)) {
            Some(warning) => {
                let reason = format!("has a warning: {}", warning.message.lines().join(" "));
                Suspect { at: it.at, weight: it.weight + WARNED, reason }
            }
            None => Suspect { reason: it.reason.clone(), ..*it },
        };
    conflict.suspects.iter().map(weighed).sorted_by(|a, b| b.weight.total_cmp(&a.weight)).collect()
}

fn remedy(pen: &Pen, &Remedy { name, was, value }: &Remedy) -> Row {
    let (program, setting) = (&pen.snapshot.program, &pen.snapshot.setting);
    let is_given = setting.constants.iter().any(|it| it.0 == name.as_str());
    let declared = program.declarations(name).first().filter(|_| !is_given);
    let label = format!("With {name} = {value} instead of {was}, there is an answer set.");
    Row { location: declared.map(|&at| program.location(at)), ..Row::note(label, Vec::new()) }
}

fn notes(snapshot: &Snapshot, conflict: &Conflict) -> Vec<String> {
    let mut notes = Vec::new();
    let stop = conflict.stopped.map_or("cut short".into(), |stop| stop.to_string());
    if !conflict.is_minimal {
        notes.push(format!(
            "The search was {stop}. This is the smallest conflict so far, and may not need all \
             its statements."
        ));
        if conflict.stopped.is_none() && conflict.has_all_instances.is_none() {
            notes.push("With --full, or \"Find all values that take part\", it goes on.".into());
        }
    } else if conflict.has_all_instances == Some(false) {
        notes.push(format!(
            "The search for the values that take part was {stop}. There may be more."
        ));
    }
    if !conflict.odd_loops.is_empty() {
        let places = conflict.odd_loops.iter().take(3);
        let places = places.map(|&at| place(snapshot, snapshot.program.location(at))).join(", ");
        notes.push(format!("An odd loop through `not` takes part too: {places}."));
    }
    notes
}

/// A slip in a single statement is in one without which there is an answer set, so those come first.
fn members(pen: &Pen, members: &[Member]) -> Vec<Row> {
    let is_telling = !members.iter().all(|it| it.is_only_obstacle);
    let sorted = members.iter().sorted_by_key(|it| (it.at.is_some(), !it.is_only_obstacle));
    let mut rows = folded_after(MEMBERS, sorted.map(|it| member(pen, it, is_telling)).collect());
    // Beside other members, why an expectation fails is no news.
    if members.len() > 1 {
        rows.iter_mut()
            .filter(|it| it.location.is_none())
            .for_each(|it| it.nesting = Nesting::Details);
    }
    let shown = rows.len().min(MEMBERS);
    unfold(&mut rows[..shown], LINES.min(LINES_EACH * members.len()));
    rows
}

fn member(pen: &Pen, member: &Member, is_telling: bool) -> Row {
    let head = match member.at {
        Some(at) => pen.statement(RowKind::Conflict, at),
        None => {
            let literal = member.instances.iter().map(|it| &it.text).join(", ");
            Row::new(RowKind::Conflict, literal)
        }
    };
    let case = |it: &Violation| {
        let because = it.because.iter().map(|it| final_row(pen.row(it))).collect();
        let row = Row::note(shortened(format!("broken with {}", it.text), 200), because);
        Row { location: head.location, ..row }.described(&pen.words_of(&it.because))
    };
    let mut cases = member.instances.iter().map(case);
    let mut children = Vec::new();
    if let Some((first, instance)) = cases.next().zip(member.instances.first()) {
        // A statement without variables is its own instance.
        let written = head.label.trim_start_matches(":-").trim_end_matches('.');
        let is_own =
            written.split_whitespace().join("") == instance.text.split_whitespace().join("");
        children =
            if is_own || first.children.len() == 1 && first.children[0].label == instance.text {
                first.children
            } else {
                vec![first]
            };
    }
    let others = cases.collect_vec();
    if !others.is_empty() {
        children
            .push(Row { nesting: Nesting::Details, ..Row::note("… and in other ways", others) });
    }
    let alone = if is_telling && member.is_only_obstacle {
        "without it there is an answer set"
    } else {
        ""
    };
    Row { children, ..head }.described(alone).described(name(member.kind))
}
