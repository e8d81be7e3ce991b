//! What follows from a program as a whole: unsafe variables, positive cycles and likely mistakes.
//!
//! An edit only notes what it touched. Each result catches up when it is next asked for.

mod checks;
mod codes;
mod cycles;
mod lazy;
mod linear;
mod reach;
mod safety;
mod shapes;
mod shared_map;
mod spelling;
mod suspects;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use checks::{Finding, Premise, Repair};
pub use codes::Code;
pub use cycles::{Cycle, CycleKind, Step, Tightness, Witness};
pub use safety::{Unsafe, binder};
pub use shapes::argument_shapes;
pub use suspects::{Suspect, SuspectKind};

use crate::program::{Delta, FileId, Program, StatementRef};
use crate::syntax::ast::Predicate;
use lazy::Lazy;

/// The results for one version of a program, which every query must be given. Clones share the
/// work that any of them does.
#[derive(Clone, Default)]
pub struct Analysis {
    safety: Lazy<safety::Findings>,
    cycles: Lazy<cycles::Cycles>,
    lookalikes: Lazy<suspects::Lookalikes>,
    checks: Lazy<checks::Results>,
}

impl Analysis {
    /// Moves on to the version of the program that `delta` led to.
    pub fn update(&mut self, delta: &Delta) {
        let delta = Arc::new(delta.clone());
        self.safety.note(&delta);
        self.cycles.note(&delta);
        self.lookalikes.note(&delta);
        self.checks.note(&delta);
    }

    /// The variables that clingo calls unsafe if the constants without a value stay so.
    pub fn unsafe_as_written(&self, program: &Program) -> Vec<Unsafe> {
        self.safety.get(program).as_written(program)
    }

    /// The variables that clingo calls unsafe once those constants are integers, in source order.
    pub fn unsafe_variables(&self, program: &Program) -> Vec<Unsafe> {
        self.safety.get(program).unsafe_variables(program)
    }

    /// The statements whose safety is unknown because their pools expand too far, in source order.
    pub fn over_limit(&self, program: &Program) -> Vec<StatementRef> {
        self.safety.get(program).over_limit(program)
    }

    pub fn tightness(&self, program: &Program) -> Tightness {
        self.cycles.get(program).tightness(program)
    }

    /// The cyclic components of the dependency graph, in the order of their first rules.
    pub fn cycles(&self, program: &Program) -> Vec<Arc<Cycle>> {
        self.cycles.get(program).all(program)
    }

    /// The cyclic component of a predicate. No other component is judged for it.
    pub fn cycle_of(&self, program: &Program, predicate: Predicate) -> Option<Arc<Cycle>> {
        self.cycles.get(program).of(program, predicate)
    }

    /// How many predicates that component has, or 0. It is not judged for this.
    pub fn cycle_size(&self, program: &Program, predicate: Predicate) -> usize {
        self.cycles.get(program).size(program, predicate)
    }

    /// Whether both predicates are in one cyclic component. No component is judged for it.
    pub fn same_cycle(&self, program: &Program, one: Predicate, other: Predicate) -> bool {
        self.cycles.get(program).joins(program, one, other)
    }

    /// A shortest way round the cycle that starts with a literal in `file`. Where it can, it keeps
    /// to the edges that the search for a proof of harmlessness could not clear.
    pub fn witness(&self, program: &Program, cycle: &Cycle, file: FileId) -> Option<Witness> {
        self.cycles.get(program).witness(program, cycle, file)
    }

    /// The mistakes that still parse, in no particular order. `known` is the most that may be
    /// assumed of the program.
    pub fn findings(&self, program: &Program, known: Premise) -> Vec<Finding> {
        self.checks.get(program).findings(program, self.lookalikes.get(program), known)
    }

    /// The predicates without a definition that are probably mistakes, sorted. In a `whole`
    /// program, which no other file completes, they all are.
    pub fn suspects(&self, program: &Program, whole: bool) -> Vec<Suspect> {
        self.lookalikes.get(program).suspects(program, whole)
    }
}
