//! A conflict as marks in the source.

use itertools::Itertools;

use super::conflict::name;
use crate::explain::{Conflict, Member};
use crate::ide::diagnostics::Diagnostic;
use crate::words::shortened;
use crate::workspace::{Code, Severity, Snapshot};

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
