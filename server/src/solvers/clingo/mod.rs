//! Runs clingo.

mod choose;
mod output;

use std::time::{Duration, Instant};

pub use output::Model;
use serde::Serialize;

use super::process::{self, Ended, Launch, Limits, Stop};
use super::{Failure, Message, MessageKind, Solvers, Staged};
use crate::cancel::Cancel;
use choose::{Candidate, KNOWN, Kind};
pub(super) use output::Reader;
use output::Summary;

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
    pub messages: Vec<Message>,
    /// Which one ran, such as "clingo 5.8.0 (Python module)".
    pub solver: String,
    pub time: Duration,
}

const LAUNCHER: &str = include_str!("launcher.py");

/// Takes the launcher from the first line of standard input, without reading further. An argument
/// with line breaks would not pass through a `.bat` shim.
const BOOTSTRAP: &str = "exec(eval(open(0,'rb',0,closefd=False).readline()),{})";

const OUT_OF_MEMORY: i32 = 33;

impl Solvers {
    /// Hands each model to `watch` as it is found, and keeps none. Between models `watch` gets
    /// `None`, many times a second.
    pub fn watch_clingo(
        &self,
        job: Job,
        watch: &mut dyn FnMut(Option<Model>),
    ) -> Result<Outcome, Failure> {
        let scripts = &job.program.scripts;
        match &job.program.gap {
            _ if job.scripts => {}
            _ if scripts.any => return Err(Failure::Script),
            Some(why) => return Err(Failure::Incomplete(why.clone())),
            None => {}
        }
        for candidate in self.candidates()? {
            // Once the job is cancelled, any candidate ends it at once.
            if (self.suits(&candidate, scripts, job.cancel) || job.cancel.is_cancelled())
                && let Some(outcome) = self.attempt(&candidate, job, watch)?
            {
                return Ok(outcome);
            }
        }
        Err(choose::missing(scripts))
    }

    /// `None` for a Python that turns out to have no clingo.
    fn attempt(
        &self,
        candidate: &Candidate,
        job: Job,
        watch: &mut dyn FnMut(Option<Model>),
    ) -> Result<Option<Outcome>, Failure> {
        let started = Instant::now();
        let (mut reader, mut seen) = (Reader::default(), Seen::default());
        let ended = process::run(self.launch(candidate, job), &mut |bytes| {
            reader.feed(bytes, &mut |model| {
                seen = Seen { count: seen.count + 1, costs: model.costs.clone() };
                watch(Some(model));
            });
            watch(None);
        });
        let summary = reader.summary;
        if candidate.kind == Kind::Module && !ended.as_ref().is_ok_and(|it| it.stopped.is_some()) {
            if !summary.is_module {
                KNOWN.bare.insert(candidate.command.program.clone());
                return Ok(None);
            }
            KNOWN.bare.remove(&candidate.command.program);
        }
        let solver = name(candidate, &summary);
        conclude(job, ended?, summary, seen, solver, started.elapsed()).map(Some)
    }

    fn launch<'a>(&self, candidate: &Candidate, job: Job<'a>) -> Launch<'a> {
        let mut command = candidate.command.clone();
        let words = &mut command.arguments;
        let module = match candidate.kind {
            Kind::Module => Some(0..0),
            _ => words.windows(2).position(|it| it == ["-m", "clingo"]).map(|at| at..at + 2),
        };
        let mut input = String::new();
        if let Some(place) = module {
            words.splice(place, ["-c", BOOTSTRAP].map(String::from));
            words.retain(|word| word != "--enable-python");
            // A file that only clingo can read may have a script too.
            let with_python = job.program.scripts.python.is_some() || job.program.gap.is_some();
            let oldest = if candidate.kind == Kind::Module { choose::RECENT } else { (0, 0) };
            let code = format!("{LAUNCHER}run({}, {oldest:?})", u8::from(with_python));
            input = format!("{}\n", serde_json::json!(code));
        }
        words.extend(["--outf=2"].iter().chain(job.arguments).map(|&word| word.to_owned()));
        let home = job.program.directory.clone().filter(|_| job.scripts);
        let directory = home.or_else(|| self.neutral_directory());
        input.push_str(&job.program.text());
        Launch { command, directory, input, limits: job.limits, cancel: job.cancel }
    }
}

/// What is known of a run that leaves no summary.
#[derive(Default)]
struct Seen {
    count: u64,
    costs: Vec<i64>,
}

fn name(candidate: &Candidate, summary: &Summary) -> String {
    let name = summary.solver.as_deref().unwrap_or("clingo").replace(" version ", " ");
    match candidate.kind {
        _ if summary.is_module => format!("{name} (Python module)"),
        Kind::Bundled => format!("{name} (bundled)"),
        Kind::Outdated => format!("{name} (outdated; `pip install clingo` gives a recent one)"),
        _ => name,
    }
}

fn conclude(
    job: Job,
    ended: Ended,
    summary: Summary,
    seen: Seen,
    solver: String,
    time: Duration,
) -> Result<Outcome, Failure> {
    let mut messages = job.program.messages(&ended.errors);
    let code = ended.status.code();
    let has_failed = !matches!(code, Some(0 | 10 | 20 | 30));
    let is_full = code == Some(OUT_OF_MEMORY)
        || has_failed && ["bad_alloc", "MemoryError"].iter().any(|it| ended.errors.contains(it));
    let stopped = ended.stopped.or(is_full.then_some(Stop::Memory(job.limits.memory)));
    let is_cut = stopped.is_some() || summary.is_interrupted;
    if is_cut {
        messages.retain(|it| it.location.is_some() || it.kind == MessageKind::Output);
    }
    if !summary.printed.is_empty() {
        let text = summary.printed.trim_end().to_owned();
        messages.push(Message { kind: MessageKind::Output, text, location: None });
    }
    let has_error = messages.iter().any(|it| it.kind == MessageKind::Error);
    let count = summary.count.unwrap_or(0).max(seen.count);
    let verdict = match summary.result.as_deref() {
        // The last finished step of an incremental program says nothing about the whole.
        _ if is_cut && count > 0 => Verdict::Satisfiable,
        _ if is_cut => Verdict::Unknown,
        None | Some("UNKNOWN") if has_error => return Err(Failure::Rejected(messages)),
        _ if has_failed && has_error => return Err(Failure::Rejected(messages)),
        None if !has_failed => {
            let what = format!("{solver} did not answer in clingo's JSON format");
            return Err(Failure::crash(&what, &(summary.printed + &ended.errors)));
        }
        _ if has_failed => return Err(ended.crash(&solver)),
        Some("SATISFIABLE") => Verdict::Satisfiable,
        Some("UNSATISFIABLE") => Verdict::Unsatisfiable,
        Some("OPTIMUM FOUND") => Verdict::Optimum,
        _ => Verdict::Unknown,
    };
    Ok(Outcome {
        verdict,
        models: Vec::new(),
        count,
        optimal: summary.optimal.unwrap_or(0),
        costs: if summary.costs.is_empty() { seen.costs } else { summary.costs },
        exhausted: !is_cut && summary.more == Some(false),
        stopped,
        was_grounding: stopped.is_some() && summary.only_grounded && count == 0,
        messages,
        solver,
        time,
    })
}
