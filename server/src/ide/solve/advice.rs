//! What a person should know beside a verdict, and what they may want next.

use itertools::Itertools;

use super::found::Keep;
use super::hidden::is_shown_as_it_is;
use super::report::{Facts, Offer, Report, grouped};
use crate::ide::support::words::listed;
use crate::solvers::{Outcome, Verdict};

impl Report {
    pub(super) fn advise(&mut self, facts: &Facts, outcome: &Outcome, has_costs: bool) {
        let is_unsatisfiable = outcome.verdict == Verdict::Unsatisfiable;
        self.notes.extend_from_slice(facts.caveats);
        self.note_inputs(facts, is_unsatisfiable);
        self.notes.extend(steps(facts, outcome, self.count));
        self.notes.extend(lookalikes(facts));
        if let Some(slowness) = facts.slowness {
            self.notes.extend_from_slice(&slowness.notes);
            self.offers.extend(slowness.is_in_grounding.then_some(Offer::Profile));
        }
        if is_unsatisfiable && facts.dialect.is_none() {
            self.offers.push(Offer::Explain);
        }
        // The search for one optimum is exhausted, although others may be as good.
        let has_more = !outcome.exhausted || has_costs && facts.found.keep == Keep::Best;
        let is_limited = facts.arguments.models != Some(0)
            && facts.arguments.consequences.is_none()
            && !facts.found.reading.has_objective;
        if has_more && is_limited && self.count > 0 && outcome.stopped.is_none() {
            self.offers.push(Offer::SolveAll);
        }
    }

    fn note_inputs(&mut self, Facts { snapshot, .. }: &Facts, is_unsatisfiable: bool) {
        let is_alone = snapshot.layout.roots.len() == 1 && !snapshot.setting.is_whole;
        let note = match (self.missing.is_empty(), is_unsatisfiable) {
            (false, true) => {
                format!("This looks like an encoding, whose instance would give {}.", self.them())
            }
            (false, false) => format!("Nothing gives {}. Is the instance missing?", self.lacking()),
            (true, _) => match snapshot.optional_inputs().as_slice() {
                inputs @ [_, ..] if is_alone && !snapshot.program.has_main_script() => {
                    format!("There are no facts for {}, which `#defined` allows.", listed(inputs))
                }
                _ => return,
            },
        };
        self.notes.push(note);
        self.offers.push(Offer::ChooseInstance);
    }
}

/// Why `<incmode>` has ended without an answer set.
fn steps(facts: &Facts, outcome: &Outcome, count: u64) -> Option<String> {
    match (outcome.stopped, outcome.verdict, facts.step(outcome.calls)) {
        _ if !facts.takes_steps || count > 0 => None,
        (Some(_), _, Some(step)) => Some(format!(
            "`<incmode>` adds steps until there is an answer set, and steps 0 to {} have none. If \
             there may be none at all, set a last step, as `-c imax={}` does, and ask why.",
            step - 1,
            step.min(10)
        )),
        (None, Verdict::Unsatisfiable, _) if facts.sets("imax") && !facts.sets("istop") => {
            Some("`imax` ends the steps there. A larger one may give an answer set.".into())
        }
        _ => None,
    }
}

fn lookalikes(Facts { snapshot, found, dialect, .. }: &Facts) -> Option<String> {
    let (all, program) = (found.answers.len(), &snapshot.program);
    let distinct = found.answers.iter().map(|it| it.looks()).unique().count();
    if distinct == all {
        return None;
    }
    let alike = match distinct {
        1 => format!("All {} answer sets look alike", grouped(all)),
        _ => {
            format!("Only {} of the {} answer sets look different", grouped(distinct), grouped(all))
        }
    };
    if dialect.is_some() {
        return Some(format!("{alike}: what else tells them apart is hidden."));
    }
    let chosen = program.entries().map(|it| it.predicate).filter(|&it| program.is_chosen(it));
    let hidden = chosen.filter(|&it| !is_shown_as_it_is(snapshot, it)).sorted().collect_vec();
    let suspects =
        if hidden.is_empty() { String::new() } else { format!(", perhaps of {}", listed(&hidden)) };
    Some(format!(
        "{alike}: they differ in hidden atoms{suspects}. `--project=show` lists each once."
    ))
}
