//! A profile in a few words, for a Solve that was stopped.

use super::numbers::{amount, with_noun};
use super::{report, total};
use crate::ide::support::words::place;
use crate::profile::Profile;
use crate::workspace::Snapshot;

/// Names the costliest statement, and says why it is that.
pub fn culprit(snapshot: &Snapshot, profile: &Profile) -> Vec<String> {
    let report = report(snapshot, profile);
    let Some((row, cost)) = report.rows.first().zip(profile.statements.first()) else {
        return Vec::new();
    };
    let named = match cost.is_endless() {
        true => report.headline.clone(),
        false => format!(
            "The costliest statement is {}, with {}.",
            place(snapshot, row.location),
            row.label()
        ),
    };
    let first = [named].into_iter().chain(row.reasons.clone()).collect::<Vec<_>>().join(" ");
    [first].into_iter().chain(super::notes::omissions(snapshot, profile)).collect()
}

/// "about 1,900 instances over about 160 atoms". `None` if a part of the program was left out.
pub fn sizes(profile: &Profile) -> Option<String> {
    let open = profile.predicates.iter().fold(0.0, |sum, it| sum + it.atoms - it.facts);
    let atoms = with_noun(&amount(open, true, !profile.finished), "atom");
    profile.omissions.is_empty().then(|| format!("{}, and {atoms} to decide", total(profile)))
}
