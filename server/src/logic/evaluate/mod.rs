//! The truth of formulas in a finite set of atoms.
//!
//! Variables range over all precomputed terms, so a quantifier is decided by a search for the values
//! that its formula confines it to. Where nothing does, the answer is `None`, for unknown. So it is
//! for a theory atom, `@f(…)`, an overflow, a placeholder without a value, and a search that is too long.

mod candidates;
mod interpretation;
mod search;
mod terms;
#[cfg(test)]
mod tests;
mod value;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use interpretation::Interpretation;
pub use search::Binding;
pub use terms::aggregate_value;
pub use value::Value;

use super::{Formula, Quantifier, Sentence, Sort, Term, Var, Variables};
use crate::doors::threads;
use crate::syntax::Name;
use crate::syntax::ast::Relation;

/// The values of placeholders.
pub type Constants = FxHashMap<Name, Value>;

/// How many steps an evaluator takes before all that is left is unknown.
const FUEL: usize = 20_000_000;
const STEPS_AT_ONCE: usize = 1 << 16;

impl Sentence {
    /// Whether the sentence holds when just these atoms are true; `None` if that is unknown.
    pub fn truth(&self, atoms: &Interpretation, constants: &Constants) -> Option<bool> {
        Evaluator::new(atoms, constants, &self.variables).truth(&self.formula)
    }
}

/// Evaluates formulas and terms over one set of variables, some of which have values.
pub struct Evaluator<'a> {
    atoms: &'a Interpretation,
    constants: &'a Constants,
    variables: &'a Variables,
    values: Vec<Option<Value>>,
    /// The free variables of formulas, by their address.
    free: FxHashMap<*const Formula, Rc<[Var]>>,
    fuel: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        atoms: &'a Interpretation,
        constants: &'a Constants,
        variables: &'a Variables,
    ) -> Self {
        let values = vec![None; variables.len()];
        Self { atoms, constants, variables, values, free: FxHashMap::default(), fuel: FUEL }
    }

    pub fn get(&self, var: Var) -> Option<&Value> {
        self.values[var.index()].as_ref()
    }

    pub fn set(&mut self, var: Var, value: Option<Value>) {
        self.values[var.index()] = value;
    }

    /// Runs `work` with more variables bound, which must have had no value.
    pub fn with<T>(&mut self, binding: &[(Var, Value)], work: impl FnOnce(&mut Self) -> T) -> T {
        binding.iter().for_each(|(var, value)| self.set(*var, Some(value.clone())));
        let result = work(self);
        binding.iter().for_each(|(var, _)| self.set(*var, None));
        result
    }

    /// Runs `work`, to which all is unknown after so many steps.
    pub fn within<T>(&mut self, steps: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let spare = self.fuel.saturating_sub(steps);
        self.fuel -= spare;
        let result = work(self);
        self.fuel += spare;
        result
    }

    /// The truth of a formula whose free variables have values.
    pub fn truth(&mut self, formula: &'a Formula) -> Option<bool> {
        self.spend(1)?;
        match formula {
            Formula::Atom(predicate, terms) => {
                let rows = self.rows(terms)?;
                Some(rows.iter().any(|row| self.atoms.has_row(*predicate, row)))
            }
            Formula::Compare(left, relation, right) => self.compare(left, *relation, right),
            Formula::Chain(first, links) => {
                let mut left = self.argument(first)?;
                for (relation, term) in links {
                    let right = self.argument(term)?;
                    if !relation.accepts(left.cmp(&right)) {
                        return Some(false);
                    }
                    left = right;
                }
                Some(true)
            }
            Formula::Member(member, set) => {
                let member = self.argument(member)?;
                self.has_value(set, &member)
            }
            Formula::IsInteger(term) => Some(self.argument(term)?.integer().is_some()),
            Formula::Signature(predicate, sorts) => {
                let fits = |atom: &Value| {
                    atom.arguments().iter().zip(sorts).all(|(value, sort)| value.has_sort(*sort))
                };
                Some(self.atoms.of(*predicate).iter().all(fits))
            }
            Formula::Not(inner) => self.truth(inner).map(|truth| !truth),
            Formula::And(parts) => self.any(parts.iter().map(|it| (it, false))).map(|it| !it),
            Formula::Or(parts) => self.any(parts.iter().map(|part| (part, true))),
            Formula::Implies(sides) => self.any(sides.iter().zip([false, true])),
            Formula::Iff(sides) => Some(self.truth(&sides[0])? == self.truth(&sides[1])?),
            Formula::Quantified(Quantifier::Exists, _, body) => self.can_be(body, true),
            Formula::Quantified(Quantifier::All, _, body) => self.can_be(body, false).map(|it| !it),
            Formula::Quantified(Quantifier::ExistsOne, vars, body) => {
                let found = self.solutions(vars, [body.as_ref()], 2);
                (found.is_complete || found.rows.len() > 1).then_some(found.rows.len() == 1)
            }
            Formula::Opaque(..) => None,
        }
    }

    /// Whether one of the formulas has the truth value that stands beside it.
    fn any(&mut self, parts: impl Iterator<Item = (&'a Formula, bool)>) -> Option<bool> {
        let mut result = Some(false);
        for (part, wanted) in parts {
            match self.truth(part) {
                Some(truth) if truth == wanted => return Some(true),
                Some(_) => {}
                None => result = None,
            }
        }
        result
    }

    fn compare(&mut self, left: &'a Term, relation: Relation, right: &'a Term) -> Option<bool> {
        Some(relation.accepts(self.argument(left)?.cmp(&self.argument(right)?)))
    }

    /// The variables of a formula that no quantifier or aggregate in it binds.
    pub fn free_variables(&mut self, formula: &'a Formula) -> Rc<[Var]> {
        let find = || {
            let (mut free, mut bound) = (Vec::new(), Vec::new());
            formula.walk(&mut |inner| {
                if let Formula::Quantified(_, vars, _) = inner {
                    bound.extend_from_slice(vars);
                }
            });
            formula.walk_terms(&mut |term| note_variables(term, &mut free, &mut bound));
            free.into_iter().filter(|var| !bound.contains(var)).collect()
        };
        self.free.entry(std::ptr::from_ref(formula)).or_insert_with(find).clone()
    }

    /// The same for a term.
    fn free_in_term(&mut self, term: &'a Term) -> Vec<Var> {
        let mut free = match term {
            Term::Variable(var) => vec![*var],
            _ => term.children().iter().flat_map(|child| self.free_in_term(child)).collect(),
        };
        for element in term.elements() {
            let mut inner = self.free_variables(&element.condition).to_vec();
            inner.extend(element.tuple.iter().flat_map(|term| self.free_in_term(term)));
            free.extend(inner.into_iter().filter(|var| !element.bound.contains(var)));
        }
        free
    }

    /// Whether all free variables of the term have values.
    pub fn is_closed(&mut self, term: &'a Term) -> bool {
        match term {
            Term::Variable(var) => self.get(*var).is_some(),
            Term::Aggregate(..) => self.free_in_term(term).iter().all(|&it| self.get(it).is_some()),
            _ => term.children().iter().all(|child| self.is_closed(child)),
        }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        if self.fuel % STEPS_AT_ONCE < steps {
            threads::give_way();
        }
        self.fuel = self.fuel.saturating_sub(steps);
        (self.fuel > 0).then_some(())
    }
}

fn note_variables(term: &Term, seen: &mut Vec<Var>, bound: &mut Vec<Var>) {
    match term {
        Term::Variable(var) if !seen.contains(var) => seen.push(*var),
        _ => bound.extend(term.elements().iter().flat_map(|element| &element.bound)),
    }
}

impl Value {
    fn has_sort(&self, sort: Sort) -> bool {
        sort == Sort::General || self.integer().is_some()
    }
}
