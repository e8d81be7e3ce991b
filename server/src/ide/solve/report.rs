//! The state of a run in words.

use std::time::Duration;

use itertools::Itertools;

use super::arguments::Arguments;
use super::found::{Found, Keep};
use super::slowness::Slowness;
use crate::ide::diagnostics::diagnostics;
use crate::solvers::{Dialect, Failure, Message, MessageKind, Outcome, Verdict};
use crate::workspace::{Severity, Snapshot};

#[derive(Debug)]
pub struct Report {
    /// `None` if the run failed.
    pub verdict: Option<Verdict>,
    pub headline: String,
    pub solver: Option<String>,
    pub notes: Vec<String>,
    pub missing: Vec<String>,
    pub offers: Vec<Offer>,
    pub messages: Vec<Message>,
    /// How many answer sets there are so far, also if they are only counted.
    pub count: u64,
}

/// What a user may want next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offer {
    ChooseInstance,
    Explain,
    Profile,
    SolveAll,
    ConfigureSolver,
}

pub struct Facts<'a> {
    pub snapshot: &'a Snapshot,
    pub arguments: &'a Arguments,
    pub missing: &'a [String],
    pub caveats: &'a [String],
    pub dialect: Option<Dialect>,
    pub takes_steps: bool,
    pub found: &'a Found,
    pub ending: Option<&'a Result<Outcome, Failure>>,
    pub slowness: Option<&'a Slowness>,
    pub elapsed: Duration,
}

impl Facts<'_> {
    /// The step of `<incmode>` after so many calls of the solver, unless that is the first.
    pub fn step(&self, calls: usize) -> Option<usize> {
        (self.takes_steps && calls > 1).then(|| calls - 1)
    }

    pub fn sets(&self, constant: &str) -> bool {
        self.snapshot.setting.constants.contains_key(constant)
            || !self.snapshot.program.declarations(constant.into()).is_empty()
    }
}

impl Report {
    pub fn of(facts: Facts) -> Self {
        let mut report = Self {
            verdict: Some(Verdict::Unknown),
            headline: String::new(),
            solver: None,
            notes: Vec::new(),
            missing: facts.missing.to_vec(),
            offers: Vec::new(),
            messages: Vec::new(),
            count: facts.found.answers.len() as u64,
        };
        match facts.ending {
            None => report.running(&facts),
            Some(Ok(outcome)) => report.ended(&facts, outcome),
            Some(Err(failure)) => report.failed(&facts, failure),
        }
        report
    }

    fn running(&mut self, facts: &Facts) {
        let so_far = match self.count {
            0 if !facts.found.tells_search || facts.found.progress.calls > 1 => "…".to_owned(),
            0 if facts.found.search_start.is_some() => ": searching…".to_owned(),
            0 => ": grounding…".to_owned(),
            _ => {
                format!(": {} so far", self.finds(facts, &facts.found.cost, facts.found.is_optimal))
            }
        };
        let step = facts.step(facts.found.progress.calls);
        let step = step.map(|it| format!(" step {it}")).unwrap_or_default();
        self.headline = format!("Solving{step}{so_far} ({})", seconds(facts.elapsed));
    }

    fn ended(&mut self, facts: &Facts, outcome: &Outcome) {
        let Facts { found, arguments, .. } = facts;
        let mut cost = &found.cost;
        // clingo would count each step to clingcon's optimum as an answer set.
        if arguments.is_quiet && !found.reading.has_objective {
            cost = &outcome.costs;
            self.count = if cost.is_empty() { outcome.count } else { outcome.optimal.max(1) };
        }
        let verdict = match outcome.verdict {
            // clingo calls any end of an enumeration with costs an optimum.
            Verdict::Optimum if found.keep == Keep::All => Verdict::Satisfiable,
            Verdict::Satisfiable if found.is_optimal => Verdict::Optimum,
            // clingo does not know that clingcon has asked for a better one each time.
            Verdict::Satisfiable if found.reading.has_objective && outcome.exhausted => {
                Verdict::Optimum
            }
            verdict => verdict,
        };
        let finds = self.finds(facts, cost, verdict == Verdict::Optimum);
        let is_complete = outcome.exhausted || arguments.consequences.is_some();
        let more = if is_complete { "" } else { "; there may be more" };
        let step = facts.step(outcome.calls).unwrap_or(0);
        let words = match (verdict, outcome.stopped) {
            (Verdict::Optimum, Some(stop)) => format!("Optimum found: {finds}; {stop}"),
            (_, Some(stop)) if step > 0 => {
                format!("{}, in step {step}: {finds} so far", capitalized(&stop.to_string()))
            }
            (_, Some(stop)) if outcome.was_grounding => {
                format!("{}, while still grounding", capitalized(&stop.to_string()))
            }
            (_, Some(stop)) => format!("{}: {finds} so far", capitalized(&stop.to_string())),
            (Verdict::Optimum, _) => format!("Optimum found: {finds}{more}"),
            (Verdict::Satisfiable, _) if !cost.is_empty() && found.keep != Keep::All => {
                format!("Satisfiable: {finds}; there may be a better one")
            }
            (Verdict::Satisfiable, _) => format!("Satisfiable: {finds}{more}"),
            (Verdict::Unsatisfiable, _) if self.count > 0 => {
                format!("Unsatisfiable in the last step, after {finds}")
            }
            (Verdict::Unsatisfiable, _) if !self.missing.is_empty() => {
                format!("Missing {}: unsatisfiable without {}", self.lacking(), self.them())
            }
            (Verdict::Unsatisfiable, _) if step > 0 => {
                format!("Unsatisfiable: no answer set up to step {step}")
            }
            (Verdict::Unsatisfiable, _) => "Unsatisfiable: no answer set".to_owned(),
            (Verdict::Unknown, _) => format!("Undecided: {finds} so far"),
        };
        self.headline = format!("{words} ({})", seconds(outcome.time));
        (self.verdict, self.solver) = (Some(verdict), Some(outcome.solver.clone()));
        self.messages.clone_from(&outcome.messages);
        self.advise(facts, outcome, !cost.is_empty());
    }

    fn failed(&mut self, &Facts { snapshot, dialect, .. }: &Facts, failure: &Failure) {
        self.verdict = None;
        let why = failure.to_string();
        let (first, rest) = why.split_once(":\n").unwrap_or((&why, ""));
        self.headline = format!("Not solved: {first}");
        if matches!(failure, Failure::Missing(_) | Failure::Crashed(_)) && dialect.is_none() {
            self.offers.push(Offer::ConfigureSolver);
        }
        match failure {
            Failure::Rejected(messages) => {
                // They are the same errors as clingo's, in plainer words.
                let ours =
                    diagnostics(snapshot).into_iter().filter(|it| it.severity == Severity::Error);
                let kind = MessageKind::Error;
                self.messages = ours
                    .map(|it| Message { kind, text: it.message, location: Some(it.location) })
                    .collect();
                let is_in_program = messages.iter().any(Message::blames_program);
                if self.messages.is_empty() || !is_in_program {
                    self.messages.clone_from(messages);
                }
                let why = if is_in_program {
                    "the program has errors"
                } else {
                    "clingo reports an error"
                };
                self.headline = format!("Not solved: {why}");
            }
            _ if rest.is_empty() => {}
            _ => self.messages.push(Message {
                kind: MessageKind::Output,
                text: rest.into(),
                location: None,
            }),
        }
    }

    /// "3 answer sets", "cost 12, 2 optimal answer sets".
    fn finds(&self, facts: &Facts, costs: &[i64], is_optimal: bool) -> String {
        let answers = |kind: &str| match self.count {
            0 => format!("no {kind}"),
            1 => format!("1 {kind}"),
            count => format!("{} {kind}s", grouped(count)),
        };
        match (facts.found.keep, facts.arguments.consequences) {
            (_, Some(kind)) if self.count > 0 => format!("{kind} consequences"),
            _ if costs.is_empty() => answers("answer set"),
            (Keep::All, _) => format!("{}, lowest {}", answers("answer set"), cost(costs)),
            (Keep::Optimal, _) if is_optimal => {
                format!("{}, {}", cost(costs), answers("optimal answer set"))
            }
            _ if is_optimal => cost(costs),
            _ => format!("best {}", cost(costs)),
        }
    }

    /// "edge/2, node/1 and the constant n".
    pub(super) fn lacking(&self) -> String {
        let name =
            |it: &String| if it.contains('/') { it.clone() } else { format!("the constant {it}") };
        let mut names = self.missing.iter().map(name).collect_vec();
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
    }

    pub(super) fn them(&self) -> &'static str {
        if self.missing.len() == 1 { "it" } else { "them" }
    }
}

/// "cost 12", or by falling priority "cost 1 12".
pub fn cost(costs: &[i64]) -> String {
    format!("cost {}", costs.iter().join(" "))
}

/// "12,345".
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).join(",")
}

fn seconds(time: Duration) -> String {
    let decimals = if time.as_secs() == 0 { 2 } else { 1 };
    format!("{:.decimals$} s", time.as_secs_f64())
}

fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
