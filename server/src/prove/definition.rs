//! What the rules of one predicate say, in the forms that proofs need.

use itertools::Itertools;

use super::edits::{adopt, for_each_plain_atom};
use super::ghosts::Ghost;
use super::shapes;
use crate::completion::Support;
use crate::logic::{Formula, Sentence, Sort, Term, Var, Variables};
use crate::program::StatementRef;
use crate::syntax::ast::Predicate;

pub struct Definition {
    pub predicate: Predicate,
    /// The facts of an instance are the last of them, if the predicate is open.
    pub supports: Vec<Support>,
    pub is_open: bool,
    /// Whether the supports are the whole truth.
    pub is_exact: bool,
    /// The predicates of its cycle, if an answer set derives their atoms one after the other. A
    /// disjunction on the cycle may need several at once.
    pub cycle: Vec<Predicate>,
}

/// The support of an atom by a fact of the instance.
pub fn given(predicate: Predicate) -> Support {
    let mut variables = Variables::default();
    let parameters = (0..predicate.arity).map(|_| variables.fresh(None)).collect_vec();
    let sentence = Sentence { formula: atom(Ghost::Given.of(predicate), &parameters), variables };
    Support { statements: Vec::new(), is_optional: false, parameters, sentence }
}

pub fn atom(predicate: Predicate, vars: &[Var]) -> Formula {
    Formula::Atom(predicate, vars.iter().copied().map(Term::Variable).collect())
}

impl Definition {
    /// Whether it says only that the predicate has the facts of the instance.
    pub fn is_input(&self) -> bool {
        self.is_open && self.supports.len() == 1
    }

    pub fn has_choice(&self) -> bool {
        self.supports.iter().any(|support| support.is_optional)
    }

    pub fn statements(&self) -> Vec<StatementRef> {
        self.supports.iter().flat_map(|support| &support.statements).copied().collect()
    }

    /// The predicates in its supports.
    pub fn needs(&self) -> Vec<Predicate> {
        self.supports.iter().flat_map(|it| shapes::predicates(&it.sentence.formula)).collect()
    }

    /// For each support that leaves no choice, that its atoms hold.
    pub fn consequences(&self) -> impl Iterator<Item = (Sentence, &[StatementRef])> {
        self.supports.iter().filter(|support| !support.is_optional).map(|support| {
            let Support { parameters, sentence: Sentence { formula, variables }, .. } = support;
            let formula = self.facts(support).unwrap_or_else(|| {
                let rule = formula.clone().implies(atom(self.predicate, parameters));
                Formula::all(parameters.clone(), rule)
            });
            (Sentence { formula, variables: variables.clone() }, &support.statements[..])
        })
    }

    /// A table as one atom for each row, from which a prover takes its instances.
    fn facts(&self, Support { parameters, sentence, .. }: &Support) -> Option<Formula> {
        let Formula::Member(row, Term::Set(rows)) = &sentence.formula else { return None };
        let fact = |row: &Term| {
            let terms = match row {
                _ if parameters.len() == 1 => vec![row.clone()],
                Term::Function(name, terms) if name.is_empty() => terms.clone(),
                _ => return None,
            };
            let is_fact = row.is_ground() && row.is_argument(&sentence.variables);
            (is_fact && terms.len() == parameters.len())
                .then_some(Formula::Atom(self.predicate, terms))
        };
        let is_table = *row == Term::row(parameters.iter().copied().map(Term::Variable).collect());
        rows.iter().map(fact).collect::<Option<Vec<_>>>().filter(|_| is_table).map(Formula::and)
    }

    /// That some support holds of new variables.
    pub fn some_support(&self) -> (Vec<Var>, Sentence) {
        self.one_of(&self.supports)
    }

    fn one_of(&self, supports: &[Support]) -> (Vec<Var>, Sentence) {
        let mut variables = Variables::default();
        let parameters = (0..self.predicate.arity).map(|_| variables.fresh(None)).collect_vec();
        let formula = Formula::or(supports.iter().map(|support| {
            let pairs = support.parameters.iter().copied().zip(parameters.iter().copied());
            adopt(&support.sentence, pairs, &mut variables)
        }));
        (parameters, Sentence { formula, variables })
    }

    /// Each atom has a support.
    pub fn supportedness(&self) -> Sentence {
        let (parameters, Sentence { formula, variables }) = self.some_support();
        let formula = atom(self.predicate, &parameters).implies(formula);
        Sentence { formula: Formula::all(parameters, formula), variables }
    }

    /// Each atom has a support whose plain positive atoms on the cycle come at earlier stages.
    pub fn foundedness(&self) -> Sentence {
        self.founded_on(&self.supports)
    }

    /// The same, as if it had only these supports.
    pub fn founded_on(&self, supports: &[Support]) -> Sentence {
        let (mut parameters, Sentence { mut formula, mut variables }) = self.one_of(supports);
        let stage = variables.fresh(None);
        variables.set_sort(stage, Sort::Integer);
        parameters.push(stage);
        for_each_plain_atom(&mut formula, &mut |predicate, terms| {
            if self.cycle.contains(predicate) {
                *predicate = Ghost::Before.of(*predicate);
                terms.push(Term::Variable(stage));
            }
        });
        let formula = atom(Ghost::At.of(self.predicate), &parameters).implies(formula);
        Sentence { formula: Formula::all(parameters, formula), variables }
    }
}
