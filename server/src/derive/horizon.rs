//! Finds out how far `<incmode>` goes.

use super::runner::{self, Runner};
use super::subject::Subject;
use crate::logic::evaluate::Value;
use crate::solvers::{Failure, Staged, Stop, Verdict};

impl Subject<'_> {
    /// The step at which an incremental program stops, if it does.
    pub fn last_step(&self, runner: Runner) -> Result<Result<i32, Option<Stop>>, Failure> {
        let step = self.helpers.name("step");
        let mut program = Staged::new(self.snapshot)?;
        program.add(&format!("#show.\n#program check(t).\n#show {step}(t) : query(t)."));
        let outcome = runner.sparing().last(&program, &["--opt-mode=ignore"])?;
        let atoms = outcome.models.last().map(runner::atoms).transpose()?.unwrap_or_default();
        let mut steps = atoms.iter().filter(|atom| self.helpers.word(atom) == Some("step"));
        let reached = steps.find_map(|atom| atom.arguments().first()?.integer());
        let most = self.constants.get(&"imax".into()).and_then(Value::integer);
        Ok(match outcome.verdict {
            Verdict::Unsatisfiable => most.map(|steps| (steps - 1).max(0)),
            _ => reached,
        }
        .ok_or(outcome.stopped))
    }
}
