//! The constraints and bounds that clingo uses in refuting a program, from one run like the user's.
//!
//! Statement number `I` is in force only with `on(I)`, and only once a gate is open. The solver first
//! makes all `on(I)` true, which has no effect, and then opens the gate. If it has to close it again,
//! its last lemma says which of them it cannot have with the gate open. No other atom is shown, so
//! clingo prints no lemma about the user's. Unlike a search for corrections, this never has to solve
//! the program without its slip, which may be far harder than refuting it.

use std::time::Duration;

use itertools::Itertools;

use super::relax::{self, Mode};
use super::switches::Switch;
use crate::derive::{Runner, Subject};
use crate::solvers::{Failure, Verdict};

const ARGUMENTS: [&str; 5] = [
    "--models=1",
    "--heuristic=Domain",
    "--lemma-out=stdout",
    "--lemma-out-txt",
    "--lemma-out-dom=output",
];

pub enum Core {
    /// These constraints and bounds leave no answer set, with all switches of other kinds in force.
    Refuted(Vec<usize>, Duration),
    Satisfiable,
    Unknown,
}

/// The `lifted` switches are left out. With an `effort`, clingo gives up after so many conflicts.
pub fn find(
    subject: &Subject,
    runner: Runner,
    switches: &[Switch],
    lifted: &[usize],
    effort: Option<u64>,
) -> Result<Core, Failure> {
    let mode = |(number, switch): (usize, &Switch)| match switch.is_primary() {
        true if lifted.contains(&number) => Mode::Lifted,
        true => Mode::Gated,
        false => Mode::Enforced,
    };
    let modes = switches.iter().enumerate().map(mode).collect_vec();
    let gated = modes.iter().positions(|&it| it == Mode::Gated).collect_vec();
    let [on, gate, wing] = ["on", "gate", "wing"].map(|name| subject.helpers.name(name));
    let mut program = relax::relax(subject, switches, &modes)?;
    program.add(&gated.iter().map(|number| format!("{{ {on}({number}) }}.\n")).join(""));
    // With one wing, a body of facts would close the gate by propagation, and without a lemma.
    program.add(&format!(
        "{{ {gate}; {wing}(1..2) }}.\n\
         :- {gate}, not {wing}(W), W = 1..2.\n:- {wing}(W), not {gate}.\n\
         #heuristic {on}(I). [2,true]\n#heuristic {gate}. [1,true]\n\
         #show. #show {on}/1. #show {gate}/0.\n"
    ));
    let effort = effort.map(|it| format!("--solve-limit={it}"));
    let arguments = ARGUMENTS.into_iter().chain(effort.as_deref()).collect_vec();
    let outcome = runner.run(&program, &arguments)?;
    let used = |lemma: &str| {
        let others = lemma.split(", ").filter(|&it| it != gate);
        others.map(|it| it.strip_prefix(&on)?.trim_matches(['(', ')']).parse().ok()).collect()
    };
    Ok(match outcome.models.first() {
        Some(model) if model.atoms.contains(&gate) => Core::Satisfiable,
        Some(_) => Core::Refuted(
            outcome.last_lemma.as_deref().and_then(used).unwrap_or(gated),
            outcome.time,
        ),
        None if outcome.verdict == Verdict::Unsatisfiable => {
            Core::Refuted(Vec::new(), outcome.time)
        }
        None => Core::Unknown,
    })
}
