//! Runs clingo.

mod backslashes;
mod choose;
mod conclude;
mod dialect;
mod interjections;
mod output;

use std::cell::LazyCell;
use std::time::{Duration, Instant};

pub use dialect::{Dialect, theory_atoms};
pub use interjections::{ONLY_GROUND, Possible, TELL_SEARCH};
pub use output::Model;
use serde::Serialize;

use super::process::{self, Launch, Limits, Stop};
use super::{Failure, Message, Solvers, Staged};
use crate::cancel::Cancel;
use backslashes::Strings;
use choose::{Candidate, KNOWN, Kind};
use conclude::{Seen, conclude, name};
pub(super) use output::Reader;

/// One run of clingo.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub program: &'a Staged,
    /// clingo's options, such as `--models=0`. Constants belong to the program.
    pub arguments: &'a [&'a str],
    pub limits: Limits,
    /// Whether the user asked for this run, in a folder whose `#script`s may run.
    pub scripts: bool,
    pub cancel: &'a Cancel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
    Optimum,
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// After a stop it is `Satisfiable` or `Unknown`.
    pub verdict: Verdict,
    /// As clingo prints them: with an objective, the improving steps are among them.
    pub models: Vec<Model>,
    /// How many clingo found, printed or not.
    pub count: u64,
    /// How many of them it enumerated as optimal.
    pub optimal: u64,
    /// Of the last one.
    pub costs: Vec<i64>,
    pub exhausted: bool,
    pub stopped: Option<Stop>,
    /// Whether the stop is known to have come before grounding was over.
    pub was_grounding: bool,
    /// If clingo had the time to tell.
    pub search_time: Option<Duration>,
    pub processor_time: Option<Duration>,
    /// With [`ONLY_GROUND`], how many numbers the ground program has in aspif.
    pub ground_size: u64,
    /// How many calls of the solver began. An incremental program makes one for each step.
    pub calls: usize,
    /// The body of the last lemma that clingo was asked to print, as in `a, not b`.
    pub last_lemma: Option<String>,
    pub messages: Vec<Message>,
    /// Which one ran, such as "clingo 5.8.0 (Python module)".
    pub solver: String,
    pub time: Duration,
}

/// What a run tells while it lasts.
pub enum Event {
    Model(Model),
    /// Only with [`ONLY_GROUND`] as the first argument.
    Possible(Possible),
    /// It comes many times a second.
    Tick(Progress),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// As in [`Outcome`].
    pub calls: usize,
    /// Whether a search has begun. Only the arguments [`TELL_SEARCH`] let that be known.
    pub has_searched: bool,
}

const LAUNCHER: &str = include_str!("launcher.py");

/// Takes the launcher from the first line of standard input, without reading further. An argument
/// with line breaks would not pass through a `.bat` shim.
const BOOTSTRAP: &str = "exec(eval(open(0,'rb',0,closefd=False).readline()),{})";

const GARBLED: &str = "this old clingo prints two of the program's strings alike, since it drops \
                       backslashes; `pip install clingo` gives a recent one";

impl Solvers {
    /// Hands each model to `watch` as it is found, and keeps none. Between models `watch` gets
    /// `None`, many times a second.
    pub fn watch_clingo(
        &self,
        job: Job,
        watch: &mut dyn FnMut(Option<Model>),
    ) -> Result<Outcome, Failure> {
        self.follow_clingo(job, &mut |event| match event {
            Event::Model(model) => watch(Some(model)),
            Event::Tick(_) => watch(None),
            Event::Possible(_) => {}
        })
    }

    /// The same, for those who show how far it has come.
    pub fn follow_clingo(
        &self,
        job: Job,
        watch: &mut dyn FnMut(Event),
    ) -> Result<Outcome, Failure> {
        let scripts = &job.program.scripts;
        let text = job.program.admit(job.scripts)?;
        for candidate in self.candidates()? {
            // Once the job is cancelled, any candidate ends it at once.
            if (self.suits(&candidate, scripts, job.cancel) || job.cancel.is_cancelled())
                && let Some(outcome) = self.attempt(&candidate, job, &text, watch)?
            {
                return Ok(outcome);
            }
        }
        Err(self
            .dialect
            .map_or_else(|| choose::missing(scripts), |it| Failure::Missing(it.advice())))
    }

    /// `None` for a Python that turns out to lack the module.
    fn attempt(
        &self,
        candidate: &Candidate,
        job: Job,
        text: &str,
        watch: &mut dyn FnMut(Event),
    ) -> Result<Option<Outcome>, Failure> {
        let started = Instant::now();
        let (mut reader, mut seen) =
            (Reader::new(job.arguments.first() == Some(&ONLY_GROUND)), Seen::default());
        let (strings, mut is_garbled) = (LazyCell::new(|| Strings::of(text)), false);
        let ended = process::run(self.launch(candidate, job, text), &mut |bytes| {
            let mut models = Vec::new();
            reader.feed(bytes, &mut |model| models.push(model));
            let version = reader.summary.solver.as_deref().filter(|it| it.starts_with("clingo "));
            let is_old = version.and_then(choose::version_in).is_some_and(|it| it < choose::RECENT);
            for mut model in models {
                for atom in model.atoms.iter_mut().filter(|it| is_old && it.contains('"')) {
                    is_garbled |= strings.mend(atom).map(|mended| *atom = mended).is_none();
                }
                seen = Seen { count: seen.count + 1, costs: model.costs.clone() };
                if !is_garbled {
                    watch(Event::Model(model));
                }
            }
            reader.possible.drain(..).for_each(|atom| watch(Event::Possible(atom)));
            let (calls, has_searched) = (reader.summary.calls, reader.summary.has_learnt);
            watch(Event::Tick(Progress { calls, has_searched }));
        });
        let summary = reader.summary;
        if candidate.kind == Kind::Module && !ended.as_ref().is_ok_and(|it| it.stopped.is_some()) {
            let python = &candidate.command.program;
            if summary.is_module {
                KNOWN.bare.remove(python);
            } else {
                if self.dialect.is_none() {
                    KNOWN.bare.insert(python.clone());
                }
                return Ok(None);
            }
        }
        if is_garbled {
            return Err(Failure::Missing(GARBLED.into()));
        }
        let solver = name(candidate, &summary);
        conclude(job, ended?, summary, seen, solver, started.elapsed()).map(Some)
    }

    fn launch<'a>(&self, candidate: &Candidate, job: Job<'a>, text: &str) -> Launch<'a> {
        let mut command = candidate.command.clone();
        let words = &mut command.arguments;
        let module = choose::module_in(words).or((candidate.kind == Kind::Module).then_some(0..0));
        let mut input = String::new();
        if let Some(place) = module {
            words.splice(place, ["-c", BOOTSTRAP].map(String::from));
            words.retain(|word| word != "--enable-python");
            // A file that only clingo can read may have a script too.
            let with_python = job.program.scripts.python.is_some() || job.program.gap.is_some();
            let with_python = u8::from(with_python);
            let oldest = if candidate.kind == Kind::Module { choose::RECENT } else { (0, 0) };
            let code = match self.dialect.and_then(Dialect::module) {
                Some(module) => format!("{LAUNCHER}run_dialect({with_python}, {module:?})"),
                None => format!("{LAUNCHER}run({with_python}, {oldest:?})"),
            };
            input = format!("{}\n", serde_json::json!(code));
        }
        words.extend(["--outf=2"].iter().chain(job.arguments).map(|&word| word.to_owned()));
        let home = job.program.directory.clone().filter(|_| job.scripts);
        let directory = home.or_else(|| self.neutral_directory());
        input.push_str(text);
        Launch { command, directory, input, limits: job.limits, cancel: job.cancel }
    }
}
