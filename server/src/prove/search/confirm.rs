//! Asks clingo about one instance of a program as it is written.

use itertools::Itertools;

use super::{Example, SHOWN, Search, copies, spelling};
use crate::logic::evaluate::{Interpretation, Value};

use crate::prove::Counterexample;
use crate::prove::theory::Theory;
use crate::solvers::{Staged, Verdict};
use crate::syntax::ast::Predicate;

impl Search<'_> {
    /// Whether the atoms of a candidate are an answer set of its instance.
    pub fn confirms(&self, candidate: &Example) -> bool {
        self.shown_in(candidate, &[]).is_some()
    }

    /// What the candidate shows, if it is an answer set: the atoms of some predicates, and the
    /// terms of `#show` statements.
    pub fn shown_in(&self, candidate: &Example, predicates: &[Predicate]) -> Option<Vec<Value>> {
        let mut program = instance(self.theory, candidate, predicates)?;
        let own = self.theory.definitions.iter().map(|definition| definition.predicate);
        program.add(&exactly(own, candidate.atoms.iter()));
        let outcome = self.session.clingo(&program, &[])?;
        let atoms = outcome.models.first()?.atoms.iter().map(|text| text.parse::<Value>().ok());
        let atoms: Interpretation = atoms.collect::<Option<_>>()?;
        Some(atoms.of(shown()).to_vec())
    }

    /// Whether it is certain that no answer set of another program shows just that.
    pub fn lacks(
        &self,
        other: &Theory,
        example: &Example,
        predicates: &[Predicate],
        shown: &[Value],
    ) -> bool {
        let outcome = instance(other, example, predicates).and_then(|mut program| {
            program.add(&exactly([self::shown()], shown));
            self.session.clingo(&program, &[])
        });
        outcome.is_some_and(|outcome| outcome.verdict == Verdict::Unsatisfiable)
    }

    pub fn counterexample(&self, example: &Example) -> Counterexample {
        let value = |name| example.constants.get(&name);
        let constants = self
            .free
            .iter()
            .filter_map(|it| Some((it.name.to_string(), value(it.name)?.to_string())));
        // These make `<incmode>` stop at the horizon.
        let last = self.theory.snapshot.program.horizon().and_then(|name| value(name)?.integer());
        let steps = last
            .into_iter()
            .flat_map(|last| ["imin", "imax"].map(|it| (it.into(), (last + 1).to_string())));
        let by_name = |atom: &&Value| (atom.predicate(), (*atom).clone());
        Counterexample {
            facts: example.facts.iter().sorted_by_key(by_name).map(Value::to_string).collect(),
            constants: constants.chain(steps).collect(),
            answer: example.atoms.iter().sorted_by_key(by_name).map(Value::to_string).collect(),
        }
    }
}

fn shown() -> Predicate {
    Predicate { name: SHOWN.into(), arity: 1, negated: false }
}

fn instance(theory: &Theory, example: &Example, predicates: &[Predicate]) -> Option<Staged> {
    let program = &theory.snapshot.program;
    let last = program.horizon().and_then(|name| example.constants.get(&name)?.integer());
    let mut staged = copies::up_to_step(theory.snapshot, last.unwrap_or(0)).ok()?;
    for (&name, value) in &example.constants {
        if theory.parameters.is_free(name) || theory.parameters.symbols.contains(&name) {
            staged.set_constant(&name, &value.to_string()).ok()?;
        }
    }
    let facts = example.facts.iter().map(|fact| format!("{fact}."));
    let query = last.map(|last| format!("query({last})."));
    staged.add(&facts.chain(query).chain([showing(predicates)]).join("\n"));
    Some(staged)
}

pub fn showing(predicates: &[Predicate]) -> String {
    let atoms = predicates.iter().map(|&predicate| spelling::general_atom(predicate));
    atoms.map(|atom| format!("{SHOWN}({atom}) :- {atom}.")).join("\n")
}

/// Constraints that leave the predicates just those atoms.
fn exactly<'a>(
    predicates: impl IntoIterator<Item = Predicate>,
    atoms: impl IntoIterator<Item = &'a Value>,
) -> String {
    let wanted = atoms.into_iter().map(|atom| format!("'wanted({atom}). :- not {atom}."));
    let others = predicates.into_iter().map(spelling::general_atom);
    wanted.chain(others.map(|atom| format!(":- {atom}, not 'wanted({atom})."))).join("\n")
}
