//! What each of two programs does on the instance of an example.

use itertools::Itertools;

use super::{CONFLICTS, Example, Search};
use crate::derive::{self, COST, Costs, SHOWN};
use crate::logic::evaluate::Value;
use crate::prove::theory::Theory;
use crate::solvers::Verdict;
use crate::syntax::ast::Predicate;

/// A program, with what is added to it and what it is taken to show.
#[derive(Clone, Copy)]
pub struct Setup<'a> {
    pub theory: &'a Theory<'a>,
    pub rules: &'a [String],
    pub shown: &'a [Predicate],
}

/// An answer set.
pub struct Observed {
    /// Sorted, as are the atoms.
    pub shown: Vec<Value>,
    pub atoms: Vec<Value>,
    pub costs: Costs,
}

pub enum Wanted<'a> {
    /// The one with the atoms of the example.
    Example,
    /// One that shows the same at the same costs.
    Like(&'a Observed),
    /// The cheapest of those that come nearest to showing the same.
    Near(&'a Observed),
}

impl Example {
    pub fn facts(&self) -> &[Value] {
        &self.facts
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Value> {
        self.atoms.iter()
    }

    /// One with the same constants.
    pub fn with(&self, facts: Vec<Value>, atoms: &[Value]) -> Self {
        Self { facts, constants: self.constants.clone(), atoms: atoms.iter().cloned().collect() }
    }
}

impl Search<'_> {
    /// `Some(None)` if it is certain that there is no such answer set.
    pub fn observe(
        &self,
        setup: Setup,
        example: &Example,
        wanted: Wanted,
    ) -> Option<Option<Observed>> {
        let helpers = self.helpers;
        let mut program = self.instance(setup.theory, example, setup.shown)?;
        program.add(&setup.rules.join("\n"));
        program.add(&match wanted {
            Wanted::Example => {
                let own = setup.theory.definitions.iter().map(|it| it.predicate).collect_vec();
                helpers.exactly(&own, &example.atoms().cloned().collect_vec())
            }
            Wanted::Like(it) => helpers.showing_just(&it.shown) + &helpers.costing_just(&it.costs),
            Wanted::Near(it) => self.nearing(it),
        });
        let limit = if matches!(wanted, Wanted::Near(_)) { &[CONFLICTS][..] } else { &[] };
        let outcome = self.session.clingo(&program, limit)?;
        let Some(model) = outcome.models.last() else {
            return (outcome.verdict == Verdict::Unsatisfiable).then_some(None);
        };
        let atoms = derive::atoms(model).ok()?;
        let shown = atoms.iter().filter(|atom| helpers.word(atom) == Some(SHOWN));
        Some(Some(Observed {
            shown: in_order(shown.flat_map(Value::arguments)),
            atoms: in_order(atoms.iter().filter(|atom| helpers.word(atom).is_none())),
            costs: helpers.costs(&atoms),
        }))
    }

    fn nearing(&self, Observed { shown: terms, .. }: &Observed) -> String {
        let [shown, aim, cost] = [SHOWN, "aim", COST].map(|word| self.helpers.name(word));
        format!(
            "{}\n#minimize {{ 1@{top},X : {shown}(X), not {aim}(X); 1@{top},X : {aim}(X), not {shown}(X);\n\
             W@P,T : {cost}(W,P,T) }}.",
            terms.iter().map(|term| format!("{aim}({term}).")).format(" "),
            top = i32::MAX,
        )
    }
}

fn in_order<'a>(values: impl Iterator<Item = &'a Value>) -> Vec<Value> {
    values.cloned().sorted_by_key(|it| (it.predicate(), it.clone())).collect()
}
