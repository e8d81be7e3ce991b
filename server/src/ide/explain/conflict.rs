//! A conflict, as rows and as marks in the source.

use itertools::Itertools;

use super::{Row, RowKind, Tree, reasons, rest};
use crate::explain::{Conflict, Kind, Member, Origin, Violation};
use crate::ide::diagnostics::Diagnostic;
use crate::ide::support::words::{place, shortened};
use crate::workspace::{Code, Severity, Snapshot};

/// How many instances of one statement are listed.
const LISTED: usize = 8;

const CANDIDATE: &str =
    "The reasons below an instance hold in one candidate that meets the rest of the conflict.";

fn name(kind: Kind) -> &'static str {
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
pub(super) fn tree(snapshot: &Snapshot, conflict: &Conflict, with: &str) -> Tree {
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
    let rows = conflict.members.iter().map(|member| row(snapshot, member)).collect_vec();
    Tree { title: format!("No answer set{with}: {cause}"), notes: notes(snapshot, conflict), rows }
}

fn notes(snapshot: &Snapshot, conflict: &Conflict) -> Vec<String> {
    let mut notes = Vec::new();
    let stop = conflict.stopped.map_or("cut short".into(), |stop| stop.to_string());
    if !conflict.is_minimal {
        notes.push(format!(
            "The search was {stop}. This is the smallest conflict so far, and may not need all \
             its statements."
        ));
    } else if !conflict.has_all_instances {
        notes.push(format!("The search for instances was {stop}. More of them may take part."));
    }
    let mut reasons =
        conflict.members.iter().flat_map(|it| &it.instances).flat_map(|it| &it.because);
    if reasons.any(|node| node.origin != Origin::Fact) {
        notes.push(CANDIDATE.into());
    }
    if !conflict.odd_loops.is_empty() {
        let places = conflict.odd_loops.iter().take(3);
        let places = places.map(|&at| place(snapshot, snapshot.program.location(at))).join(", ");
        notes.push(format!("An odd loop through `not` may rule out candidates too: {places}."));
    }
    notes
}

fn row(snapshot: &Snapshot, member: &Member) -> Row {
    let head = match member.at {
        Some(at) => reasons::statement(snapshot, RowKind::Conflict, at),
        None => Row::new(RowKind::Conflict, member.instances.iter().map(|it| &it.text).join(", ")),
    };
    let has_only_facts = |it: &&Violation| it.because.iter().all(|it| it.origin == Origin::Fact);
    let listed =
        member.instances.iter().sorted_by_key(|it| (has_only_facts(it), it.because.is_empty()));
    let mut children = Vec::new();
    for instance in listed.take(LISTED) {
        let because = instance.because.iter().map(|it| final_row(reasons::row(snapshot, it)));
        let label = shortened(format!("with {}", instance.text), 200);
        let row = Row {
            children: because.collect(),
            location: head.location,
            ..Row::new(RowKind::Note, label)
        };
        let row = row.expanded(if children.is_empty() { 5 } else { 0 });
        // A statement without variables may be its own instance.
        match head.label.trim_end_matches(['.', ' ']) == instance.text {
            true => children.extend(row.children),
            false => children.push(row),
        }
    }
    children.extend(rest(member.instances.len(), LISTED));
    Row { description: Some(name(member.kind).into()), children, is_expanded: true, ..head }
}

/// No later question can be about a candidate, so what is cut stays cut.
fn final_row(row: Row) -> Row {
    let cut = row.unfold.map(|_| "not explained further".into());
    let children = row.children.into_iter().map(final_row).collect();
    Row { description: row.description.or(cut), unfold: None, children, ..row }
}

/// One for each statement of the conflict, which points at the others.
pub fn marks(snapshot: &Snapshot, conflict: &Conflict) -> Vec<Diagnostic> {
    let placed = conflict.members.iter().filter_map(|it| Some((it.at?, it))).collect_vec();
    let instances = |member: &Member| {
        let texts =
            member.instances.iter().map(|it| format!("`{}`", shortened(it.text.clone(), 120)));
        let more = member.instances.len().saturating_sub(2);
        let more = (more > 0).then(|| format!("{more} more"));
        let texts = texts.take(2).chain(more).join(" and ");
        format!("{}{}{texts}", name(member.kind), if texts.is_empty() { "" } else { ", with " })
    };
    let expected =
        conflict.members.iter().filter(|it| it.at.is_none()).flat_map(|it| &it.instances);
    let expected = expected.map(|it| format!("`{}`", it.text)).join(" and ");
    let goal = if expected.is_empty() {
        "no answer set".into()
    } else {
        format!("no answer set has {expected}")
    };
    let role = if placed.len() > 1 { "partly because of" } else { "because of" };
    let mark = |&(at, member): &(_, &Member)| {
        let others = placed.iter().filter(|other| other.0 != at);
        let others = others.map(|&(at, it)| {
            (snapshot.program.location(at), format!("in conflict: {}", instances(it)))
        });
        let code = Code::Conflict;
        Diagnostic {
            code,
            severity: snapshot.setting.config.severity(code),
            location: snapshot.program.location(at),
            message: format!("{goal}, {role} {}", instances(member)),
            related: others.collect(),
            statement: Some(at),
            cause: None,
        }
    };
    placed.iter().map(mark).filter(|it| it.severity != Severity::Off).collect()
}
