//! Shrinks a set of units that leaves no answer set, in few runs of clingo.
//!
//! One run lists *corrections*: least sets of units whose lifting gives an answer set. If it lists
//! all, a least set that meets each of them is a conflict. If not, a unit that is a correction by
//! itself belongs to every conflict, and of a larger correction all units but one can go.

use std::fmt::Write;
use std::time::Duration;

use itertools::Itertools;

use super::attempts::Attempts;
use super::units::{Unit, Units, facts, meeting};
use crate::derive::{Runner, Subject};
use crate::solvers::{Failure, Outcome, Staged, Stop, Verdict};

/// How many corrections one run lists.
const LISTED: usize = 100;

/// After so many of its conflicts clingo gives up on a run, at first.
const EFFORT: u64 = 500;

pub struct Search<'a> {
    subject: &'a Subject<'a>,
    program: Staged,
    effort: u64,
    /// The units that the conflict needs.
    pub needed: Units,
    /// The units that it does without.
    pub dropped: Units,
    /// Units that may be in it without being needed, so that it has fewer of the others.
    pub secondary: Units,
    /// Whether all of those were taken for needed, since one run did not settle it.
    pub has_all_secondary: bool,
    /// The switches of which it does without all units that are not needed.
    settled: Vec<usize>,
    /// Units that corrections had.
    pub seen: Units,
    pub attempts: Attempts<'a>,
    /// Whether clingo gave up on the first round.
    pub is_stuck: bool,
    /// Whether `needed` is a conflict. Until then, all that is not dropped is one, if any is.
    pub is_done: bool,
    /// Whether there is an answer set without lifting anything, once that is known.
    pub is_satisfiable: Option<bool>,
    pub stopped: Option<Stop>,
    /// How long the last run took before its search began.
    pub setup: Duration,
}

impl<'a> Search<'a> {
    pub fn new(subject: &'a Subject, program: Staged, attempts: Attempts<'a>) -> Self {
        let (needed, dropped, secondary, has_all_secondary, settled, seen) = Default::default();
        let (is_stuck, is_done, is_satisfiable, stopped, setup) = Default::default();
        Self {
            subject,
            program,
            effort: EFFORT,
            needed,
            dropped,
            secondary,
            has_all_secondary,
            settled,
            seen,
            attempts,
            is_stuck,
            is_done,
            is_satisfiable,
            stopped,
            setup,
        }
    }

    pub fn is_open(&self) -> bool {
        !self.is_done && self.is_satisfiable != Some(true) && self.stopped.is_none()
    }

    /// The program in which `off` may be chosen for the units that meet a condition on `I` and `K`.
    fn staged(&self, choosable: &str, also_dropped: &Units) -> Staged {
        let [hit, off, free, needed, dropped] =
            ["hit", "off", "free", "needed", "dropped"].map(|name| self.subject.helpers.name(name));
        let mut text =
            facts(&needed, &self.needed) + &facts(&dropped, self.dropped.union(also_dropped));
        let is_settled = if self.is_done { "#true".into() } else { among(&self.settled) };
        _ = writeln!(text, "{free}(I,K) :- {hit}(I,K), {dropped}(I,K).");
        _ = writeln!(text, "{free}(I,K) :- {hit}(I,K), not {needed}(I,K), {is_settled}.");
        _ = writeln!(text, "{{ {off}(I,K) }} :- {hit}(I,K), not {free}(I,K), {choosable}.");
        let mut program = self.program.clone();
        program.add(&text);
        program
    }

    /// Lists corrections among the units that meet a condition. Returns whether they are all.
    fn corrections(
        &mut self,
        runner: Runner,
        condition: &str,
    ) -> Result<(Vec<Units>, bool), Failure> {
        let [off, needed] = ["off", "needed"].map(|name| self.subject.helpers.name(name));
        let mut program = self.staged(&format!("not {needed}(I,K), {condition}"), &Units::new());
        // With `off` false first, the sets of those that hold are least.
        program.add(&format!("#heuristic {off}(I,K) : I >= 0. [3,false]"));
        program.add(&self.attempts.for_many(self.effort == EFFORT));
        // Refuting it once more may take as long as all else.
        if self.is_satisfiable == Some(false) {
            program.add(&format!(":- not {off}(_,_)."));
        }
        let listed = format!("--models={LISTED}");
        let outcome =
            self.run(runner, &program, &["--heuristic=Domain", "--enum-mode=domRec", &listed])?;
        let has_model = !outcome.models.is_empty();
        let corrections = self.attempts.keep(outcome.models)?;
        if has_model || outcome.exhausted {
            self.is_satisfiable = Some(corrections.iter().any(Units::is_empty));
        }
        self.seen.extend(corrections.iter().flatten().cloned());
        Ok((corrections, outcome.exhausted))
    }

    fn run(
        &mut self,
        runner: Runner,
        program: &Staged,
        arguments: &[&str],
    ) -> Result<Outcome, Failure> {
        let effort = format!("--solve-limit={}", self.effort.min(u64::from(u32::MAX) - 1));
        let outcome = runner.run(program, &[arguments, &[&effort]].concat())?;
        self.stopped = outcome.stopped;
        self.setup = outcome.time.saturating_sub(outcome.search_time.unwrap_or(outcome.time));
        Ok(outcome)
    }

    /// Whether the needed units of these switches are known to be all.
    pub fn has_settled(&self, switches: &[usize]) -> bool {
        switches.iter().all(|switch| self.settled.contains(switch))
    }

    pub fn try_harder(&mut self) {
        self.effort = self.effort.saturating_mul(8);
    }

    /// Shrinks the units of the switches in `focus`, or else of all. Returns false if clingo gave up
    /// on the way.
    pub fn round(&mut self, runner: Runner, focus: Option<&[usize]>) -> Result<bool, Failure> {
        let (all, are_all) = self.corrections(runner, &focus.map_or("#true".into(), among))?;
        let is_full = all.len() + 1 >= LISTED;
        if self.is_satisfiable == Some(true) {
            return Ok(true);
        }
        let (corrections, mixed): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|it| it.is_disjoint(&self.secondary));
        if are_all {
            self.needed.extend(meeting(&corrections));
            let rest = mixed.iter().filter(|it| it.is_disjoint(&self.needed));
            self.needed.extend(meeting(&rest.map(|it| it & &self.secondary).collect_vec()));
            self.settled.extend(focus.unwrap_or_default());
            self.is_done = focus.is_none();
            return Ok(true);
        }
        self.has_all_secondary = !self.secondary.is_empty();
        self.needed.extend(self.secondary.iter().cloned());
        let counts = corrections.iter().flatten().counts();
        // The others differ in its rarest unit, so they are likely to shrink to one unit too.
        if let Some(wide) = corrections.iter().filter(|it| it.len() > 1).min_by_key(|it| it.len()) {
            let kept = wide.iter().min_by_key(|unit| counts[unit]);
            self.dropped.extend(wide.iter().filter(|&unit| Some(unit) != kept).cloned());
        }
        let single = |it: &Units| it.difference(&self.dropped).exactly_one().ok().cloned();
        self.needed.extend(corrections.iter().filter_map(single).collect_vec());
        Ok(is_full)
    }

    /// Asks for an answer set with only these further units lifted. If there is none, they go.
    /// This is the way on where answer sets with most units in force are hard to find.
    pub fn try_without(&mut self, runner: Runner, units: Units) -> Result<(), Failure> {
        let mut program = self.staged("#false", &units);
        program.add(&self.attempts.for_one());
        let outcome = self.run(runner, &program, &["--models=1", "--heuristic=Domain"])?;
        self.attempts.keep(outcome.models)?;
        match outcome.verdict {
            Verdict::Unsatisfiable => {
                self.dropped.extend(units);
                self.is_satisfiable = Some(false);
            }
            Verdict::Unknown => {}
            _ if units.is_empty() => self.is_satisfiable = Some(true),
            _ => self.needed.extend(units.into_iter().exactly_one()),
        }
        Ok(())
    }

    /// Some instances of a switch that stand in the way of an answer set.
    pub fn sample(&mut self, runner: Runner, switch: usize) -> Result<Vec<Unit>, Failure> {
        if !self.seen.iter().any(|it| it.0 == switch && !self.dropped.contains(it))
            && self.stopped.is_none()
        {
            self.corrections(runner, &among(&[switch]))?;
        }
        Ok(self.seen.difference(&self.dropped).filter(|it| it.0 == switch).cloned().collect())
    }
}

/// The condition that `I` is one of the switches.
fn among(switches: &[usize]) -> String {
    if switches.is_empty() {
        "#false".into()
    } else {
        format!("I = ({})", switches.iter().join(";"))
    }
}
