//! Shrinks a set of units that leaves no answer set, in few runs of clingo.
//!
//! One run lists *corrections*: least sets of units whose lifting gives an answer set. If it lists
//! all, a least set that meets each of them is a conflict. If not, a unit that is a correction by
//! itself belongs to every conflict, and of a larger correction all units but one can go.

use std::collections::BTreeSet;
use std::fmt::Write;

use itertools::Itertools;

use crate::derive::{self, Runner, Subject};
use crate::logic::evaluate::Value;
use crate::solvers::{Failure, Outcome, Staged, Stop, Verdict};

/// The number of a switch, with the key of one instance or of all.
pub type Unit = (usize, Value);
pub type Units = BTreeSet<Unit>;

/// How many corrections one run lists.
const LISTED: usize = 100;

/// After so many of its conflicts clingo gives up on a run, at first.
const EFFORT: u64 = 2_000;

pub struct Search<'a> {
    subject: &'a Subject<'a>,
    program: Staged,
    effort: u64,
    /// The units that the conflict needs.
    pub needed: Units,
    /// The units that it does without.
    pub dropped: Units,
    /// The switches of which it does without all units that are not needed.
    settled: Vec<usize>,
    /// Units that corrections had.
    pub seen: Units,
    /// Whether `needed` is a conflict. Until then, all that is not dropped is one, if any is.
    pub is_done: bool,
    /// Whether there is an answer set without lifting anything, once that is known.
    pub is_satisfiable: Option<bool>,
    pub stopped: Option<Stop>,
}

impl<'a> Search<'a> {
    pub fn new(subject: &'a Subject, program: Staged) -> Self {
        let (needed, dropped, settled, seen, is_done, is_satisfiable, stopped) = Default::default();
        Self {
            subject,
            program,
            effort: EFFORT,
            needed,
            dropped,
            settled,
            seen,
            is_done,
            is_satisfiable,
            stopped,
        }
    }

    pub fn is_open(&self) -> bool {
        !self.is_done && self.is_satisfiable != Some(true) && self.stopped.is_none()
    }

    /// The program in which `off` may be chosen for the units that meet a condition on `I` and `K`.
    pub fn staged(&self, choosable: &str, also_dropped: &Units) -> Staged {
        let [hit, off, free, needed, dropped] =
            ["hit", "off", "free", "needed", "dropped"].map(|name| self.subject.helper(name));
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
        let [off, needed] = ["off", "needed"].map(|name| self.subject.helper(name));
        let mut program = self.staged(&format!("not {needed}(I,K), {condition}"), &Units::new());
        // The enumeration of least sets needs an atom that is open.
        program.add(&format!("#show {off}/2. {{ {off}(-1,0) }}."));
        let listed = format!("--models={LISTED}");
        let least = ["--heuristic=Domain", "--dom-mod=5,16", "--enum-mode=domRec", &listed];
        let outcome = self.run(runner, &program, &least)?;
        let units = |model| Ok(derive::atoms(model)?.iter().filter_map(unit).collect());
        let corrections: Vec<Units> = outcome.models.iter().map(units).try_collect()?;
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
        let (corrections, are_all) =
            self.corrections(runner, &focus.map_or("#true".into(), among))?;
        if corrections.is_empty() && !are_all {
            return Ok(false);
        }
        self.is_satisfiable = Some(corrections.iter().any(Units::is_empty));
        if self.is_satisfiable == Some(true) {
            return Ok(true);
        }
        if are_all {
            self.needed.extend(meeting(&corrections));
            self.settled.extend(focus.unwrap_or_default());
            self.is_done = focus.is_none();
            return Ok(true);
        }
        let counts = corrections.iter().flatten().counts();
        // The others differ in its rarest unit, so they are likely to shrink to one unit too.
        if let Some(wide) = corrections.iter().filter(|it| it.len() > 1).min_by_key(|it| it.len()) {
            let kept = wide.iter().min_by_key(|unit| counts[unit]);
            self.dropped.extend(wide.iter().filter(|&unit| Some(unit) != kept).cloned());
        }
        let single = |it: &Units| it.difference(&self.dropped).exactly_one().ok().cloned();
        self.needed.extend(corrections.iter().filter_map(single).collect_vec());
        Ok(corrections.len() == LISTED)
    }

    /// Asks for an answer set with only these further units lifted. If there is none, they go.
    /// This is the way on where answer sets with most units in force are hard to find.
    pub fn try_without(&mut self, runner: Runner, units: Units) -> Result<(), Failure> {
        let mut program = self.staged("#false", &units);
        program.add("#show.");
        match self.run(runner, &program, &["--models=1"])?.verdict {
            Verdict::Unsatisfiable => {
                self.dropped.extend(units);
                self.is_satisfiable = Some(false);
            }
            Verdict::Unknown => {}
            _ if units.is_empty() => self.is_satisfiable = Some(true),
            _ if self.is_satisfiable.is_some() => {
                self.needed.extend(units.into_iter().exactly_one())
            }
            _ => {}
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

/// The unit of an atom `off(I, KEY)`.
pub fn unit(atom: &Value) -> Option<Unit> {
    let [number, key] = atom.arguments() else { return None };
    Some((number.integer()?.try_into().ok()?, key.clone()))
}

pub fn facts<'u>(name: &str, units: impl IntoIterator<Item = &'u Unit>) -> String {
    units.into_iter().map(|(number, key)| format!("{name}({number},{key}).\n")).collect()
}

/// A set that meets each of the sets, and from which nothing can go. It is small, but need not be smallest.
fn meeting(sets: &[Units]) -> Units {
    let (mut chosen, mut open) = (Vec::new(), sets.iter().collect_vec());
    loop {
        let counts = open.iter().copied().flatten().counts().into_iter();
        let Some((unit, _)) = counts.min_by_key(|&(unit, count)| (std::cmp::Reverse(count), unit))
        else {
            break;
        };
        open.retain(|set| !set.contains(unit));
        chosen.push(unit.clone());
    }
    let mut kept: Units = chosen.iter().cloned().collect();
    for unit in chosen.into_iter().rev() {
        kept.remove(&unit);
        if sets.iter().any(|set| set.is_disjoint(&kept)) {
            kept.insert(unit);
        }
    }
    kept
}
