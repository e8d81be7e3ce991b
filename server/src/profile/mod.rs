//! Turns a program with its instance into the cost of grounding each statement.
//!
//! A rough forecast tells which rules clingo can afford, and clingo gives their possible atoms. Each
//! body is then joined over these: in full where that is cheap, and otherwise on a sample. The atoms
//! of the other rules are estimated from such samples, so clingo never meets what is too large.

mod causes;
mod cost;
mod grounding;
mod growth;
mod join;
mod labour;
mod model;
mod sizes;
mod summary;
mod survey;
mod tables;

pub use cost::{Cause, Cost, Extent, Factor, Growth, Profile, Reason};

use crate::derive::{Runner, Subject};
use crate::logic::evaluate::Value;
use crate::workspace::Snapshot;
use join::Care;
use model::{Facts, Model};
use survey::{Given, Survey};

/// The last step of `<incmode>` that is counted, unless `imax` stops it, and the most in any case.
const STEPS: i32 = 10;
const MOST_STEPS: i32 = 100;

/// Past the runner's deadline it hurries to an end, with rough estimates.
pub fn profile(snapshot: &Snapshot, runner: Runner) -> Profile {
    let subject = subject(snapshot);
    let facts = Facts::of(&subject);
    let model = Model::new(&subject, &facts);
    let given = {
        let forecast =
            Survey::new(&model, &Given::default(), |it| model.derives(it), Care::LOW, runner);
        grounding::atoms(&subject, &forecast, runner.sparing())
    };
    let survey = Survey::new(
        &model,
        given.as_ref().unwrap_or(&Given::default()),
        |_| true,
        Care::HIGH,
        runner,
    );
    let mut profile = summary::profile(&subject, &survey);
    profile.finished &= !runner.is_over();
    profile.failure = given.err();
    growth::by_steps(&survey, &subject, &mut profile.statements);
    growth::by_constants(&survey, &subject, &mut profile.statements, runner);
    profile
}

/// A quicker profile without clingo, whose counts are estimates, and which tells of no growth.
pub fn forecast(snapshot: &Snapshot, runner: Runner) -> Profile {
    let subject = subject(snapshot);
    let facts = Facts::of(&subject);
    let model = Model::new(&subject, &facts);
    let survey = Survey::new(&model, &Given::default(), |_| true, Care::MEDIUM, runner);
    let profile = summary::profile(&subject, &survey);
    Profile { finished: profile.finished && !runner.is_over(), ..profile }
}

fn subject(snapshot: &Snapshot) -> Subject<'_> {
    let mut subject = Subject::new(snapshot, "");
    if snapshot.program.is_incremental() {
        let most = subject.constants.get(&"imax".into()).and_then(Value::integer);
        subject.horizon =
            Some(most.map_or(STEPS, |steps| steps.saturating_sub(1).clamp(0, MOST_STEPS)));
    }
    subject
}
