//! A conflict, as rows and as marks in the source.

use itertools::Itertools;

use super::{Row, RowKind, Tree, reasons, rest};
use crate::explain::{Conflict, Kind, Member};
use crate::ide::diagnostics::Diagnostic;
use crate::ide::support::words::{place, shortened};
use crate::workspace::{Code, Severity, Snapshot};

/// How many instances of one statement are listed.
const LISTED: usize = 8;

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
        all => format!("these {} cannot all be met", all.len()),
    };
    let rows = conflict.members.iter().map(|member| row(snapshot, member)).collect_vec();
    let stop = conflict.stopped.map_or("cut short".into(), |stop| stop.to_string());
    let loops =
        conflict.odd_loops.iter().take(3).map(|&at| place(snapshot, snapshot.program.location(at)));
    let has_reasons =
        conflict.members.iter().flat_map(|it| &it.instances).any(|it| !it.because.is_empty());
    let notes = [
        (!conflict.is_minimal).then(|| format!("The search was {stop}. This is the smallest conflict so far, and may not need all its statements.")),
        (conflict.is_minimal && !conflict.has_all_instances).then(|| format!("The search for instances was {stop}. More of them may take part than are shown.")),
        has_reasons.then(|| "The reasons below an instance are those in one candidate that meets the rest of the conflict.".into()),
        (!conflict.odd_loops.is_empty()).then(|| format!("Rules that may form an odd loop through `not` can rule out candidates too: {}.", loops.format(", "))),
    ];
    Tree {
        title: format!("No answer set{with}: {cause}"),
        notes: notes.into_iter().flatten().collect(),
        rows,
    }
}

fn row(snapshot: &Snapshot, member: &Member) -> Row {
    let explained_first = member.instances.iter().sorted_by_key(|it| it.because.is_empty());
    let mut instances = explained_first.take(LISTED).map(|instance| Row {
        children: instance.because.iter().map(|it| final_row(reasons::row(snapshot, it))).collect(),
        location: member.at.map(|at| snapshot.program.location(at)),
        ..Row::new(RowKind::Note, shortened(format!("with {}", instance.text), 200))
    });
    let description = Some(name(member.kind).into());
    let Some(at) = member.at else {
        let label = member.instances.iter().map(|it| &it.text).join(", ");
        let children = instances.flat_map(|it| it.children).collect();
        return Row { description, children, ..Row::new(RowKind::Conflict, label) }.expanded(5);
    };
    let first = instances.next().map(|it| it.expanded(5));
    let children =
        first.into_iter().chain(instances).chain(rest(member.instances.len(), LISTED)).collect();
    Row {
        description,
        children,
        is_expanded: true,
        ..reasons::statement(snapshot, RowKind::Conflict, at)
    }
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
