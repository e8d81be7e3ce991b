//! Reads an instance and its answer set out of a model of the search.

use std::cell::LazyCell;

use itertools::Itertools;

use super::{Search, VALUE};
use crate::derive;
use crate::logic::Sentence;
use crate::logic::evaluate::{Constants, Interpretation, Value};
use crate::solvers::{Model, Outcome};
use crate::syntax::Name;
use crate::syntax::ast::Predicate;

/// An instance with one of its answer sets.
pub struct Example {
    pub(super) facts: Vec<Value>,
    pub(super) constants: Constants,
    pub(super) atoms: Interpretation,
}

impl Example {
    pub fn truth(&self, sentence: &Sentence) -> Option<bool> {
        sentence.truth(&self.atoms, &self.constants)
    }

    pub fn atoms_of(&self, predicate: Predicate) -> &[Value] {
        self.atoms.of(predicate)
    }

    /// The predicate of each fact.
    pub fn inputs(&self) -> impl Iterator<Item = Predicate> {
        self.facts.iter().filter_map(Value::predicate)
    }
}

impl Search<'_> {
    /// The last come first.
    pub(super) fn examples(&self, outcome: &Outcome) -> Vec<Example> {
        outcome.models.iter().rev().filter_map(|model| self.example(model)).collect()
    }

    /// The values of the placeholders that `[override]` defines by others.
    fn computed_from(&self, chosen: &Constants) -> Vec<(Name, Value)> {
        let subject = LazyCell::new(|| {
            let mut subject = self.theory.subject.clone();
            subject.set_constants(chosen.clone());
            subject
        });
        let value = |&name: &Name| Some((name, subject.constants.get(&name)?.clone()));
        self.theory.parameters.computed.iter().filter_map(value).collect()
    }

    pub(super) fn example(&self, model: &Model) -> Option<Example> {
        let given = self.inputs.iter().map(|&input| (self.given(input), input)).collect_vec();
        let (mut facts, mut constants, mut atoms) = (Vec::new(), Constants::default(), Vec::new());
        for atom in derive::atoms(model).ok()? {
            let predicate = atom.predicate()?;
            if let Some((_, input)) = given.iter().find(|it| it.0 == predicate) {
                facts.push(Value::atom(*input, atom.arguments()));
            } else if let (Some(VALUE), [Value::Integer(index), value]) =
                (self.helpers.word(&atom), atom.arguments())
            {
                constants.insert(self.free.get(*index as usize)?.name, value.clone());
            } else if self.theory.definition(predicate).is_some()
                || self.inputs.contains(&predicate)
            {
                atoms.push(atom);
            }
        }
        facts.sort();
        constants.extend(self.computed_from(&constants));
        let example = Example { facts, constants, atoms: atoms.into_iter().collect() };
        let holds = |sentence| example.truth(sentence) == Some(true);
        self.theory.assumptions.iter().all(|it| holds(&it.sentence)).then_some(example)
    }
}
