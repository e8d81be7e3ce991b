//! Tries other values of constants, while the search for a conflict goes on.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use itertools::Itertools;

use super::patience::Patience;
use super::question::Literal;
use crate::cancel::Cancel;
use crate::derive::{Runner, Subject};
use crate::doors::{clock, threads};
use crate::locks::locked;
use crate::solvers::{Staged, Verdict};
use crate::syntax::Name;
use crate::syntax::ast::{Atom, Predicate, Rule, TermKind};
use crate::syntax::plain_literals;

/// How many constants are tried, and how many runs go on at once.
const TRIED: usize = 4;
const LANES: usize = 2;

/// The surest first.
const HORIZON_WORDS: [&str; 9] =
    ["horizon", "step", "time", "last", "bound", "max", "len", "move", "plan"];

/// A value of a constant with which there is an answer set.
#[derive(Clone, PartialEq)]
pub struct Remedy {
    pub name: Name,
    pub was: i32,
    pub value: i32,
}

/// Does `work`. If its result `wants` them, also gives the remedies that were found meanwhile.
pub fn beside<T>(
    subject: &Subject,
    runner: Runner,
    expected: &[Literal],
    patience: &Patience,
    work: impl FnOnce() -> T,
    wants: impl FnOnce(&T) -> bool,
) -> (T, Vec<Remedy>) {
    let cancel = Cancel::default();
    let Some(program) = program(subject, expected) else { return (work(), Vec::new()) };
    let (queue, next) = (plans(subject), AtomicUsize::new(0));
    let (found, times) = Default::default();
    let trials = Trials { program, runner: runner.cancelled_by(&cancel), found, times };
    let lane = || {
        while let Some(plan) = queue.get(next.fetch_add(1, Ordering::Relaxed)) {
            trials.follow(plan);
        }
    };
    let result = threads::beside(LANES.min(queue.len()), &lane, |have_ended| {
        let result = work();
        if wants(&result) {
            let wait = |time, is_ready: &dyn Fn() -> bool| {
                let runner = runner.at_most(time);
                while !(is_ready() || have_ended() || runner.is_over()) {
                    clock::sleep(Duration::from_millis(2));
                }
            };
            if let Some(first) = queue.first().filter(|it| horizon_rank(it.name).is_some()) {
                wait(patience.left_for_horizon(), &|| trials.time_of(first).is_some());
                patience.measure(trials.time_of(first).unwrap_or_default());
            }
            wait(patience.left(), &|| false);
        }
        cancel.cancel();
        result
    });
    let found = locked(&trials.found).clone();
    let best = |plan: &Remedy| {
        let own = found.iter().filter(|it| it.name == plan.name);
        own.min_by_key(|it| (it.value.abs_diff(it.was), it.value < it.was)).cloned()
    };
    (result, queue.iter().unique_by(|it| it.name).filter_map(best).collect())
}

/// The program as the user runs it. There is none for a question that brings its own instance.
fn program(subject: &Subject, expected: &[Literal]) -> Option<Staged> {
    let is_endless = !expected.is_empty() || !subject.constants.contains_key(&"imax".into());
    if !subject.facts.is_empty() || subject.horizon.is_some() && is_endless {
        return None;
    }
    let mut program = Staged::new(subject.snapshot).ok()?;
    program.add(&expected.iter().map(|literal| format!(":- not {literal}.\n")).join(""));
    Some(program)
}

/// The values to try, the likeliest first.
fn plans(subject: &Subject) -> Vec<Remedy> {
    let mut used = Vec::from_iter(subject.horizon.map(|_| Name::from("imax")));
    for (_, placed) in subject.program.statements() {
        placed.statement.walk(&mut |term| {
            used.extend(term.as_constant().filter(|it| subject.constants.contains_key(it)));
        });
    }
    let has_steps = subject.rules().flat_map(|it| it.1.rules()).any(steps);
    let is_horizon = |name| horizon_rank(name).is_some();
    let numbers = used
        .into_iter()
        .unique()
        .filter_map(|it| Some((it, subject.constants.get(&it)?.integer()?)));
    let numbers = numbers
        .sorted_by_key(|it| horizon_rank(it.0).unwrap_or(usize::MAX))
        .take(TRIED)
        .collect_vec();
    let has_horizon = numbers.iter().any(|it| is_horizon(it.0));
    let values = |&(name, was): &(Name, i32)| {
        // Twice as far, but as odd or even as one more, since some plans need that.
        let is_far = was > 1 && (is_horizon(name) || has_steps && !has_horizon);
        let other = if is_far {
            was.checked_add(was | 1)
        } else {
            was.checked_sub(1).filter(|&it| it != -1)
        };
        [was.checked_add(1), other].into_iter().flatten().map(move |value| Remedy {
            name,
            was,
            value,
        })
    };
    numbers.iter().flat_map(values).collect()
}

fn horizon_rank(name: Name) -> Option<usize> {
    HORIZON_WORDS.iter().position(|it| name.to_lowercase().contains(it))
}

/// Whether a predicate is in the head and the body, as in `at(X,T+1) :- at(X,T)`, with arithmetic.
fn steps(rule: &Rule) -> bool {
    let body = plain_literals(&rule.body).filter_map(|it| it.positive_atom()).collect_vec();
    let shape = |atom: &Atom| -> (Option<Predicate>, bool) {
        let computes = atom.terms().any(|it| matches!(it.kind, TermKind::Binary(..)));
        (atom.rows.first().map(|row| atom.predicate(row)), computes)
    };
    let mut pairs = rule
        .derivations()
        .map(|it| shape(it.atom))
        .flat_map(|head| body.iter().map(move |it| (head, shape(it))));
    pairs.any(|(head, body)| head.0 == body.0 && (head.1 || body.1))
}

struct Trials<'a> {
    program: Staged,
    runner: Runner<'a>,
    found: Mutex<Vec<Remedy>>,
    /// Of the runs that have ended.
    times: Mutex<Vec<(Remedy, Duration)>>,
}

impl Trials<'_> {
    /// Tries the value. If it helps, halves the distance for as long as that still does.
    fn follow(&self, plan: &Remedy) {
        let (mut bad, mut good) = (plan.was.saturating_add(1), plan.value);
        if !self.helps(plan) {
            return;
        }
        while good.saturating_sub(bad) > 1 {
            let value = bad.midpoint(good);
            *(if self.helps(&Remedy { value, ..*plan }) { &mut good } else { &mut bad }) = value;
        }
    }

    fn time_of(&self, trial: &Remedy) -> Option<Duration> {
        locked(&self.times).iter().find(|it| it.0 == *trial).map(|it| it.1)
    }

    fn helps(&self, remedy: &Remedy) -> bool {
        let is_nearer =
            |it: &Remedy| it.name == remedy.name && (it.was..=remedy.value).contains(&it.value);
        if locked(&self.found).iter().any(is_nearer) {
            return true;
        }
        let mut program = self.program.clone();
        if self.runner.is_over()
            || program.set_constant(&remedy.name, &remedy.value.to_string()).is_err()
        {
            return false;
        }
        let arguments = ["--models=1", "--opt-mode=ignore", "--solve-limit=100000"];
        let Ok(outcome) = self.runner.run(&program, &arguments) else { return false };
        let helps = outcome.verdict == Verdict::Satisfiable;
        locked(&self.found).extend(helps.then(|| remedy.clone()));
        locked(&self.times).push((remedy.clone(), outcome.time));
        helps
    }
}
