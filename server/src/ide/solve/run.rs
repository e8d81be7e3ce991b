//! One Solve, from the user's request to clingo's end.

use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use super::answer::Answer;
use super::arguments::{Arguments, Request};
use super::assignment::{Reading, has_objective};
use super::caveats::{caveats, projects, takes_steps};
use super::found::{Found, Keep};
use super::report::{Facts, Report, grouped};
use super::slowness::Slowness;
use super::{Ticket, hidden, locked};
use crate::cancel::Cancel;
use crate::solvers::{
    Dialect, Event, Failure, Job, Limits, Model, Outcome, Solvers, Staged, TELL_SEARCH, has_script,
};
use crate::syntax::ast::Predicate;
use crate::workspace::{Basis, Snapshot};

pub struct Run {
    ticket: Ticket,
    /// What is solved: the program with the files and constants of the user's arguments.
    pub snapshot: Arc<Snapshot>,
    origin: Arc<Snapshot>,
    request: Request,
    arguments: Arguments,
    missing: Vec<String>,
    caveats: Vec<String>,
    dialect: Option<Dialect>,
    takes_steps: bool,
    started: Instant,
    found: Mutex<Found>,
    current: Mutex<Current>,
    ending: OnceLock<Result<Outcome, Failure>>,
    slowness: OnceLock<Slowness>,
}

#[derive(Default)]
struct Current {
    index: usize,
    /// An answer set, and the same with its hidden atoms.
    revealed: Option<(Arc<Answer>, Answer)>,
}

impl Run {
    /// Arguments that make no sense give a run that has failed.
    pub fn new(ticket: Ticket, origin: Arc<Snapshot>, mut request: Request) -> Self {
        let ending = OnceLock::new();
        let arguments = Arguments::of(&mut request)
            .inspect_err(|why| _ = ending.set(Err(Failure::Incomplete(why.clone()))))
            .unwrap_or_default();
        let snapshot = arguments.extend(&origin);
        // clingo never hears of such a file, so it cannot complain.
        if let Some(failure) = snapshot.layout.failures.iter().find(|it| it.include.is_none()) {
            _ = ending.set(Err(Failure::Incomplete(failure.message.clone())));
        }
        // A script may supply anything.
        let missing = if has_script(&snapshot) { Vec::new() } else { snapshot.missing().names() };
        let dialect = Dialect::of(&snapshot.program);
        let caveats = caveats(&snapshot, dialect, &arguments, &request);
        let takes_steps = dialect.is_none() && takes_steps(&snapshot.program);
        let started = Instant::now();
        let (found, current, slowness) = Default::default();
        Self {
            ticket,
            snapshot,
            origin,
            request,
            arguments,
            missing,
            caveats,
            dialect,
            takes_steps,
            started,
            found,
            current,
            ending,
            slowness,
        }
    }

    /// Runs clingo to its end. `tick` is called many times a second, and says whether to go on.
    pub fn solve(&self, tick: &mut dyn FnMut() -> bool) {
        if self.ending.get().is_none() {
            let ending = self.run_clingo(tick);
            if let Ok(outcome) = &ending {
                let Found { search_start, is_optimal, .. } = *locked(&self.found);
                _ = self.slowness.set(Slowness::of(
                    &self.snapshot,
                    outcome,
                    search_start,
                    is_optimal,
                ));
            }
            _ = self.ending.set(ending);
        }
    }

    fn run_clingo(&self, tick: &mut dyn FnMut() -> bool) -> Result<Outcome, Failure> {
        let Request { limits, scripts, ref commands, .. } = self.request;
        let reading = Reading::of(&self.snapshot.program, self.dialect);
        let (mut words, keep) = match reading.has_objective {
            true if self.consequences().is_some() => {
                let why = "clingcon skips answer sets on its way to an optimum, so it cannot give \
                           consequences; leave out `--enum-mode` or the objective";
                return Err(Failure::Incomplete(why.into()));
            }
            true => self.arguments.for_improving(),
            false => self.arguments.for_clingo(has_objective(&self.snapshot.program)),
        };
        // The lemmas of one thread would land in the middle of another's answer set.
        let is_set = |option| self.arguments.has(&self.request, option, "");
        let tells_search = !["--lemma", "--par", "-t", "--pre", "--mode", "--text", "--out", "-o"]
            .into_iter()
            .any(is_set);
        words.extend(TELL_SEARCH.iter().filter(|_| tells_search).map(|&word| word.to_owned()));
        *locked(&self.found) = Found { keep, reading, tells_search, ..Found::default() };
        let time = limits.time.into_iter().chain(self.arguments.time_limit).min();
        let job = Job {
            program: &Staged::new(&self.snapshot)?,
            arguments: &Vec::from_iter(words.iter().map(String::as_str)),
            limits: Limits { time, ..limits },
            scripts,
            cancel: &self.ticket.stop,
        };
        let solvers = Solvers::new(commands.clone()).speaking(self.dialect);
        solvers.follow_clingo(job, &mut |event| match event {
            Event::Model(model) => locked(&self.found).add(model),
            Event::Possible(_) => {}
            Event::Tick(progress) => {
                locked(&self.found).advance(progress);
                if !tick() {
                    self.ticket.stop.cancel();
                }
            }
        })
    }

    /// The same Solve once more, for its `cautious` or `brave` consequences.
    pub fn for_consequences(&self, mode: &'static str) -> Option<Self> {
        let request = Request { arguments: Vec::new(), ..self.request.clone() };
        let run = Self::new(Ticket::default(), Arc::clone(&self.snapshot), request);
        let arguments = self.arguments.for_consequences(mode, projects(&self.snapshot.program));
        // The user's command keeps its options.
        let is_possible =
            self.dialect.is_none() && !Arguments::default().skips_answers(&self.request);
        is_possible.then(|| Self { arguments, ..run })
    }

    /// Whether an exhausted search may still have passed over answer sets.
    pub fn skips_answers(&self) -> bool {
        self.arguments.skips_answers(&self.request)
    }

    /// Whether only answer sets of the least cost count.
    pub fn seeks_optimum(&self) -> bool {
        let found = locked(&self.found);
        !found.cost.is_empty() && found.keep != Keep::All
    }

    pub fn id(&self) -> u64 {
        self.ticket.id
    }

    /// Whether this is still the program that the user asked about.
    pub fn is_about(&self, snapshot: &Snapshot) -> bool {
        Basis::is_shared(&self.origin, snapshot)
    }

    pub fn basis(&self) -> Basis {
        Basis::of(&self.origin).solved_as(&self.snapshot)
    }

    pub fn failure(&self) -> Option<&Failure> {
        self.ending.get()?.as_ref().err()
    }

    pub fn report(&self) -> Report {
        Report::of(Facts {
            snapshot: &self.snapshot,
            arguments: &self.arguments,
            missing: &self.missing,
            caveats: &self.caveats,
            dialect: self.dialect,
            takes_steps: self.takes_steps,
            found: &locked(&self.found),
            ending: self.ending.get(),
            slowness: self.slowness.get(),
            elapsed: self.started.elapsed(),
        })
    }

    pub fn is_exhausted(&self) -> bool {
        matches!(self.ending.get(), Some(Ok(Outcome { exhausted: true, .. })))
    }

    pub fn consequences(&self) -> Option<&'static str> {
        self.arguments.consequences
    }

    pub fn count(&self) -> usize {
        locked(&self.found).answers.len()
    }

    pub fn answers(&self) -> Vec<Arc<Answer>> {
        locked(&self.found).answers.clone()
    }

    /// Without an index, the current one.
    pub fn answer(&self, index: Option<usize>) -> Option<Arc<Answer>> {
        let index = index.unwrap_or_else(|| locked(&self.current).index);
        locked(&self.found).answers.get(index).cloned()
    }

    pub fn select(&self, index: usize) {
        if index < self.count() {
            locked(&self.current).index = index;
        }
    }

    /// Notes all atoms of an answer set, hidden ones too.
    pub fn reveal(&self, index: usize, atoms: Vec<String>) {
        let whole = Answer::from(Model { atoms, ..Model::default() });
        let revealed = self.answer(Some(index)).map(|answer| (answer, whole));
        locked(&self.current).revealed = revealed;
    }

    /// Asks clingo for the hidden atoms of the current answer set. Returns whether it found some.
    pub fn uncover(&self, cancel: &Cancel) -> bool {
        let index = locked(&self.current).index;
        let is_whole = matches!(self.ending.get(), Some(Ok(Outcome { stopped: None, .. })));
        let is_wanted =
            is_whole && self.consequences().is_none() && hidden::hides_atoms(&self.snapshot);
        let solvers = Solvers::new(self.request.commands.clone());
        let answer = self.answer(Some(index)).filter(|_| is_wanted);
        let atoms = answer.and_then(|it| hidden::recover(&self.snapshot, &it, &solvers, cancel));
        atoms.filter(|_| !cancel.is_cancelled()).map(|atoms| self.reveal(index, atoms)).is_some()
    }

    pub(super) fn atoms_of(&self, predicate: Predicate) -> Option<(String, Vec<String>)> {
        let answer = self.answer(None).filter(|_| self.consequences().is_none())?;
        let current = locked(&self.current);
        let answer = match &current.revealed {
            Some((shown, whole)) if Arc::ptr_eq(shown, &answer) => whole,
            _ if hidden::is_shown_as_it_is(&self.snapshot, predicate) => &answer,
            _ => return None,
        };
        let atoms = answer.group(Some(predicate)).map(|group| group.atoms.clone());
        Some((format!("answer set {}", grouped(current.index + 1)), atoms.unwrap_or_default()))
    }
}
