//! Plain text, with code in backticks.

use std::time::Duration;

use super::{has_body, statement_at};
use crate::ide::Cursor;
use crate::ide::profile::numbers::{exactly, percent, roughly};
use crate::ide::support::words::place;
use crate::program::Location;
use crate::tune::{Gain, Grounding, Objection, Size, Step, Tuning, Warrant};
use crate::words::counted;

/// A ground program that shrinks by less is not said to.
const NOTABLE: f64 = 1.02;

const IN_INSTANCE: &str = " That file is the instance, which is never rewritten. Move the rule into \
                           the encoding, or `#include` the encoding in that file and tune it there.";

pub fn headline(tuning: &Tuning) -> String {
    let (Some(first), Some(last)) = (tuning.steps.first(), tuning.steps.last()) else {
        let words = match tuning.finished {
            true if is_costliest_out_of_reach(tuning) => "Nothing to gain outside the instance.",
            true => "Nothing to gain.",
            false => "Stopped before anything was gained.",
        };
        return words.into();
    };
    let (count, ratio) =
        (tuning.steps.len(), first.gain.sizes[0].numbers / last.gain.sizes[1].numbers.max(1.0));
    let subject =
        format!("{} {}", counted(count, "rewrite"), if count == 1 { "makes" } else { "make" });
    let about =
        if first.gain.sizes[0].estimated || last.gain.sizes[1].estimated { "about " } else { "" };
    match ratio >= NOTABLE {
        true => format!("{subject} the ground program {about}{}.", smaller(ratio)),
        false => format!("{subject} grounding faster."),
    }
}

/// Whether it is a rule of the instance. Its facts could not be rewritten anywhere.
fn is_costliest_out_of_reach(Tuning { original, costliest, .. }: &Tuning) -> bool {
    costliest.is_some_and(|(Location { file, span }, _)| {
        let at = statement_at(original, Cursor { file, offset: span.start });
        original.layout.is_in_instance(file) && at.is_some_and(|at| has_body(original, at))
    })
}

/// One line for a menu. The step comes with those before it, of which there are `earlier`.
pub fn action_title(step: &Step, earlier: usize) -> String {
    let ratio = step.gain.sizes[0].numbers / step.gain.sizes[1].numbers.max(1.0);
    let gain = if step.gain.grounding.is_some() { "grounds faster".into() } else { smaller(ratio) };
    let about = if step.gain.sizes.iter().any(|it| it.estimated) && step.gain.grounding.is_none() {
        "about "
    } else {
        ""
    };
    let warrant = if step.warrant == Warrant::Proved { "proved" } else { "by rule" };
    let with = (earlier > 0).then(|| format!("; after {}", counted(earlier, "other rewrite")));
    format!(
        "{} ({about}{gain}, {warrant}{})",
        step.title.replace('`', ""),
        with.unwrap_or_default()
    )
}

fn smaller(ratio: f64) -> String {
    match ratio {
        ..1.5 => format!("{} smaller", percent(1.0 - 1.0 / ratio)),
        ..10.0 => format!("{ratio:.1} times smaller"),
        _ => format!("{} times smaller", roughly(ratio)),
    }
}

/// "ground size 783,000 → 9,100; verdict in 1.2 s → 0.03 s"
pub fn gain(Gain { sizes, grounding, verdicts }: &Gain) -> String {
    let size = |it: Size| {
        if it.estimated { format!("about {}", roughly(it.numbers)) } else { exactly(it.numbers) }
    };
    let grounding = match *grounding {
        None => format!("ground size {}", sizes.map(size).join(" → ")),
        Some(Grounding::Times(times)) => format!("grounding in {}", times.map(seconds).join(" → ")),
        Some(Grounding::Matches(all)) => {
            format!("matches tried {}", all.map(|it| format!("about {}", roughly(it))).join(" → "))
        }
    };
    match *verdicts {
        [Some(old), Some(new)] => {
            format!("{grounding}; verdict in {} → {}", seconds(old), seconds(new))
        }
        [None, Some(new)] => format!("{grounding}; now a verdict in {}", seconds(new)),
        [Some(old), None] => format!("{grounding}; before, a verdict in {}", seconds(old)),
        [None, None] => grounding,
    }
}

fn seconds(time: Duration) -> String {
    match time.as_secs_f64() {
        ..0.01 => "under 0.01 s".into(),
        seconds @ ..1.0 => format!("{seconds:.2} s"),
        seconds => format!("{seconds:.1} s"),
    }
}

pub fn warrant(warrant: Warrant) -> &'static str {
    match warrant {
        Warrant::Proved => "proved: the same answer sets and costs for every instance",
        Warrant::ByRule => "by rule: its side conditions hold, and no counterexample was found",
    }
}

pub fn notes(tuning: &Tuning) -> Vec<String> {
    let at = |location| place(&tuning.original, location);
    let dropped = tuning.dropped.iter().map(|it| {
        let reason = match it.reason {
            Objection::SolvesSlower => "solving would take longer",
            Objection::Untimed => "there was no time to show that solving stays as fast",
            Objection::Fails => "clingo failed on the result",
            Objection::LosesClaim => "a claim would lose its verdict",
            Objection::Refuted => "clingo found a difference",
        };
        format!("Left out at {}, since {reason}: {}.", at(it.origin), it.title)
    });
    let is_out_of_reach = is_costliest_out_of_reach(tuning);
    let is_news = is_out_of_reach || tuning.steps.is_empty() && tuning.finished;
    let costliest = tuning.costliest.filter(|_| is_news).map(|(location, part)| {
        let (place, part) = (at(location), percent(part));
        let advice = if is_out_of_reach { IN_INSTANCE } else { "" };
        format!("The costliest statement is at {place}, with an estimated {part} of the grounding.{advice}")
    });
    let stopped = (!tuning.finished)
        .then(|| "The search ended early, so there may be more to gain.".to_owned());
    let lacking = tuning.lacking.iter().map(|why| format!("No proof was tried: {why}"));
    let untimed = tuning.steps.last().filter(|step| step.gain.verdicts[1].is_none()).map(|_| {
        "Solving may be slower: the result reached no verdict in the time. \
         Tune a smaller instance to compare that."
            .to_owned()
    });
    untimed.into_iter().chain(dropped).chain(costliest).chain(stopped).chain(lacking).collect()
}
