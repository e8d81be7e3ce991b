//! Says what a profile leaves out.

use itertools::Itertools;

use crate::ide::support::words::place;
use crate::profile::{Profile, Reason};
use crate::words::in_a_row;
use crate::workspace::Snapshot;

/// How many places a note names.
const PLACES: usize = 3;

pub fn of(snapshot: &Snapshot, profile: &Profile) -> Vec<String> {
    let mut notes = omissions(snapshot, profile);
    let failures = snapshot.layout.failures.iter().take(1);
    notes.extend(failures.map(|it| format!("Left out: a file that is included ({}).", it.message)));
    notes.extend(
        profile.failure.iter().map(|why| format!("The counts are estimates, because {why}")),
    );
    notes.extend(profile.horizon.map(|last| {
        format!("The counts are for steps 0 to {last}. Set the constant imax for another number of steps.")
    }));
    if profile.statements.iter().any(|cost| cost.at_least) {
        notes.push(
            "A count with \"over\" rests on a recursion that was not followed to its end.".into(),
        );
    } else if !profile.finished {
        notes.push("The time ran out, so the estimates are rough.".into());
    }
    notes
}

pub fn omissions(snapshot: &Snapshot, profile: &Profile) -> Vec<String> {
    let reasons = profile.omissions.iter().map(|omission| omission.reason).unique();
    reasons.map(|reason| omitted(snapshot, profile, reason)).collect()
}

fn omitted(snapshot: &Snapshot, profile: &Profile, reason: Reason) -> String {
    let all = profile.omissions.iter().filter(|omission| omission.reason == reason);
    let mut places =
        all.map(|it| place(snapshot, snapshot.program.location(it.at))).dedup().collect_vec();
    if places.len() > PLACES + 1 {
        let more = places.drain(PLACES..).count();
        places.push(format!("{more} more"));
    }
    let places = in_a_row(places);
    match reason {
        Reason::Error => {
            format!("Left out for an error: {places}. What rests on it is undercounted.")
        }
        Reason::Call => {
            format!("Left out, since a script's function decides the instances: {places}.")
        }
        Reason::Main => {
            format!(
                "The script at {places} has a `main`, which is not run. Only the part `base` is counted."
            )
        }
        Reason::Part => {
            format!("Left out, since nothing grounds its #program part here: {places}.")
        }
        Reason::Intricate => format!("Left out as too intricate to count: {places}."),
        Reason::Theory => format!("What a theory makes of its atoms is left out: {places}."),
    }
}
