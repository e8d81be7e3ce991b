//! Makes an outcome of what clingo printed, and of how it ended.

use std::time::Duration;

use super::choose::{Candidate, Kind};
use super::output::Summary;
use super::{Job, Outcome, TELL_SEARCH, Verdict};
use crate::solvers::process::{Ended, Stop};
use crate::solvers::{Failure, Message, MessageKind};

const OUT_OF_MEMORY: i32 = 33;

/// What is known of a run that leaves no summary.
#[derive(Default)]
pub struct Seen {
    pub count: u64,
    pub costs: Vec<i64>,
}

pub fn name(candidate: &Candidate, summary: &Summary) -> String {
    let name = summary.solver.as_deref().unwrap_or("clingo").replace(" version ", " ");
    match candidate.kind {
        _ if summary.is_module => format!("{name} (Python module)"),
        Kind::Bundled => format!("{name} (bundled)"),
        Kind::Outdated => format!("{name} (outdated; `pip install clingo` gives a recent one)"),
        _ => name,
    }
}

pub fn conclude(
    job: Job,
    ended: Ended,
    summary: Summary,
    seen: Seen,
    solver: String,
    time: Duration,
) -> Result<Outcome, Failure> {
    let mut messages = job.program.messages(&ended.errors);
    let code = ended.status.code;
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
    messages.retain(|it| !is_echo(it));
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
    // A clingo that is killed says nothing, and its lack of lemmas has to tell.
    let is_telling = job.arguments.contains(&TELL_SEARCH[0]) && summary.calls <= 1;
    let has_not_searched = summary.search_time.map_or(is_telling, |time| time.is_zero());
    Ok(Outcome {
        verdict,
        models: Vec::new(),
        count,
        optimal: summary.optimal.unwrap_or(0),
        costs: if summary.costs.is_empty() { seen.costs } else { summary.costs },
        exhausted: !is_cut && summary.more == Some(false),
        stopped,
        was_grounding: stopped.is_some() && count == 0 && !summary.has_learnt && has_not_searched,
        search_time: summary.search_time,
        processor_time: summary.processor_time,
        ground_size: summary.ground_size,
        calls: summary.calls,
        last_lemma: summary.last_lemma,
        messages,
        solver,
        time,
    })
}

/// An application in Python follows clingo's errors with a trace of its own code.
fn is_echo(Message { kind, text, .. }: &Message) -> bool {
    let causes = ["grounding stopped because of errors", "syntax error", "parsing failed"];
    let cause = text.rsplit_once("\nRuntimeError: ").map(|it| it.1);
    *kind == MessageKind::Output && cause.is_some_and(|it| causes.contains(&it))
}
