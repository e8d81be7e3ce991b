//! Asks clingo about one instance of a program as it is written.

use itertools::Itertools;

use super::{Example, Search};
use crate::derive::{self, SHOWN, Subject};
use crate::logic::evaluate::Value;
use crate::prove::theory::Theory;
use crate::prove::verdict::Counterexample;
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
        let mut program = self.instance(self.theory, candidate, predicates)?;
        let own = self.theory.definitions.iter().map(|it| it.predicate).collect_vec();
        program.add(&self.helpers.exactly(&own, &candidate.atoms.iter().cloned().collect_vec()));
        let outcome = self.session.clingo(&program, &[])?;
        let atoms = derive::atoms(outcome.models.first()?).ok()?.into_iter();
        let shown = atoms.filter(|atom| self.helpers.word(atom) == Some(SHOWN));
        Some(shown.filter_map(|atom| atom.arguments().first().cloned()).sorted().collect())
    }

    /// Whether it is certain that no answer set of another program shows just that.
    pub fn lacks(
        &self,
        other: &Theory,
        example: &Example,
        predicates: &[Predicate],
        shown: &[Value],
    ) -> bool {
        let outcome = self.instance(other, example, predicates).and_then(|mut program| {
            program.add(&self.helpers.showing_just(shown));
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

    /// A program as it is written, with the instance of an example. It shows these predicates.
    fn instance(&self, theory: &Theory, example: &Example, shown: &[Predicate]) -> Option<Staged> {
        let Theory { snapshot, parameters, .. } = theory;
        let mut subject = Subject::with_helpers(snapshot, self.helpers);
        let last = |name| example.constants.get(&name).and_then(Value::integer).unwrap_or(0);
        subject.horizon = snapshot.program.horizon().map(last);
        subject.facts.clone_from(&example.facts);
        let mut constants = example.constants.clone();
        constants.retain(|name, _| parameters.is_free(*name) || parameters.symbols.contains(name));
        subject.set_constants(constants);
        let mut staged = subject.stage(&[], |text| self.helpers.show_as_rule(text, &[])).ok()?;
        staged.add(&self.helpers.showing(shown));
        Some(staged)
    }
}
