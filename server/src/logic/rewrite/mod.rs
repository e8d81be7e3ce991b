//! Small named rewrites. Each looks at the root of a formula, replaces it by an equivalent one if
//! its side condition holds, and says whether it did.

pub mod abbreviations;
pub mod aggregates;
pub mod anonymous;
pub mod arithmetic;
pub mod comparisons;
pub mod connectives;
pub mod constraints;
pub mod equations;
pub mod inlining;
pub mod integers;
pub mod polish;
pub mod quantifiers;
pub mod sets;

use super::sorts::Signatures;
use super::{Formula, Quantifier, Var, Variables};

pub type Rewrite = fn(&mut Formula, &mut Context) -> bool;

pub struct Context<'a> {
    pub variables: &'a mut Variables,
    /// `None` at the level that has no integer variables.
    pub signatures: Option<Signatures<'a>>,
}

impl Context<'_> {
    fn forces_integer(&self, formula: &Formula, var: Var) -> bool {
        formula.forces_integer(var, self.variables, self.signatures.unwrap_or(&|_, _| false))
    }
}

/// Ends a rewrite that applies.
fn replace(formula: &mut Formula, result: Formula) -> bool {
    *formula = result;
    true
}

/// `∃X (A ∧ B)` or `∀X (A ∧ B → C)`: in both, only values that satisfy the premises A and B matter.
struct Block<'a> {
    vars: &'a mut Vec<Var>,
    premises: &'a mut Formula,
    conclusion: Option<&'a mut Formula>,
}

impl<'a> Block<'a> {
    fn of(formula: &'a mut Formula) -> Option<Self> {
        let Formula::Quantified(quantifier, vars, body) = formula else { return None };
        match (quantifier, &mut **body) {
            (Quantifier::Exists, premises) => Some(Self { vars, premises, conclusion: None }),
            (Quantifier::All, Formula::Implies(sides)) => {
                let [premises, conclusion] = &mut **sides;
                Some(Self { vars, premises, conclusion: Some(conclusion) })
            }
            _ => None,
        }
    }

    /// Also takes `∃!X (A ∧ B)`, for a rewrite that keeps the number of values that satisfy it.
    fn or_unique(formula: &'a mut Formula) -> Option<Self> {
        match formula {
            Formula::Quantified(Quantifier::ExistsOne, vars, premises) => {
                Some(Self { vars, premises, conclusion: None })
            }
            other => Self::of(other),
        }
    }

    fn parts(&self) -> impl Iterator<Item = &Formula> {
        self.premises.conjuncts().iter().chain(self.conclusion.as_deref())
    }

    fn occurrences(&self, var: Var) -> usize {
        self.parts().map(|part| part.occurrences(var)).sum()
    }

    /// Unbinds a variable, and puts `rest` in the place of the premise that was about it.
    fn remove(&mut self, var: Var, premise: usize, rest: Formula) {
        self.vars.retain(|&other| other != var);
        self.premises.conjuncts_mut()[premise] = rest;
    }
}
