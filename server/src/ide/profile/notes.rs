//! Says what a profile leaves out.

use itertools::Itertools;

use crate::ide::support::words::place;
use crate::profile::{Cost, Profile, Reason};
use crate::solvers::has_script;
use crate::words::in_a_row;
use crate::workspace::Snapshot;

/// How many things a note names.
const NAMES: usize = 3;

pub fn of(snapshot: &Snapshot, profile: &Profile) -> Vec<String> {
    let mut notes = omissions(snapshot, profile);
    if let names @ [_, ..] = &missing(snapshot)[..] {
        notes
            .insert(0, format!("Nothing gives {}. Is the instance missing?", some(names.to_vec())));
    }
    let failures = snapshot.layout.failures.iter().take(1);
    notes.extend(failures.map(|it| format!("Left out: a file that is included ({}).", it.message)));
    notes.extend(
        profile.failure.iter().map(|why| format!("The counts are estimates, because {why}")),
    );
    notes.extend(profile.horizon.map(|last| {
        format!("The counts are for steps 0 to {last}. Set the constant imax for another number of steps.")
    }));
    let is_partial = profile.predicates.iter().any(|it| it.at_least);
    if is_partial && !profile.statements.iter().any(Cost::is_endless) {
        notes.push(
            "A recursion was not followed to its end, so some counts are only lower bounds.".into(),
        );
    } else if !is_partial && !profile.finished {
        notes.push("It was cut short, so the estimates are rough.".into());
    }
    notes
}

/// The inputs and constants that nothing gives. A script may supply anything.
pub fn missing(snapshot: &Snapshot) -> Vec<String> {
    if has_script(snapshot) { Vec::new() } else { snapshot.missing().names() }
}

pub fn omissions(snapshot: &Snapshot, profile: &Profile) -> Vec<String> {
    let reasons = profile.omissions.iter().map(|omission| omission.reason).unique();
    reasons.map(|reason| omitted(snapshot, profile, reason)).collect()
}

fn omitted(snapshot: &Snapshot, profile: &Profile, reason: Reason) -> String {
    let all = profile.omissions.iter().filter(|omission| omission.reason == reason);
    let places =
        some(all.map(|it| place(snapshot, snapshot.program.location(it.at))).dedup().collect());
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

fn some(mut names: Vec<String>) -> String {
    if names.len() > NAMES + 1 {
        let more = names.drain(NAMES..).count();
        names.push(format!("{more} more"));
    }
    in_a_row(names)
}
