//! Asks clingo about one instance of a program as it is written.

use itertools::Itertools;

use super::{Example, Search, Setup, Wanted};
use crate::logic::evaluate::Value;
use crate::prove::theory::Theory;
use crate::prove::verdict::Counterexample;
use crate::solvers::Staged;
use crate::syntax::ast::Predicate;

impl Search<'_> {
    /// Whether the atoms of a candidate are an answer set of its instance.
    pub fn confirms(&self, candidate: &Example) -> bool {
        let setup = Setup { theory: self.theory, rules: &[], shown: &[] };
        self.observe(setup, candidate, Wanted::Example).flatten().is_some()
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
            ..Counterexample::default()
        }
    }

    /// A program as it is written, with the instance of an example. It shows these predicates.
    pub(super) fn instance(
        &self,
        theory: &Theory,
        example: &Example,
        shown: &[Predicate],
    ) -> Option<Staged> {
        let Theory { snapshot, parameters, .. } = theory;
        let mut subject = theory.subject.copy_with(self.helpers);
        let last = |name| example.constants.get(&name).and_then(Value::integer).unwrap_or(0);
        subject.horizon = snapshot.program.horizon().map(last);
        subject.facts.clone_from(&example.facts);
        let mut constants = example.constants.clone();
        constants.retain(|name, _| parameters.is_free(*name) || parameters.symbols.contains(name));
        subject.set_constants(constants);
        let mut staged = subject.stage(&[], |text| self.helpers.output_as_rules(text, &[])).ok()?;
        staged.add(&self.helpers.showing(shown));
        Some(staged)
    }
}
