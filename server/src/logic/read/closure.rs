//! Makes a sentence of a written formula.

use super::Written;
use crate::logic::{Element, Formula, Sentence, Sort, Term, Var, Variables};

impl Written {
    /// The free variables become universal. As in a rule, an atom or a comparison holds if it does
    /// for some values of its terms, and of each `_` in it.
    pub fn closed(self) -> Sentence {
        let Sentence { mut formula, mut variables } = self.sentence;
        name_values(&mut formula, &mut variables);
        Sentence { formula: Formula::all(self.free, formula), variables }
    }
}

/// Variables for values, with the formulas that say what they are values of.
struct Values<'a> {
    variables: &'a mut Variables,
    vars: Vec<Var>,
    meanings: Vec<Formula>,
}

fn name_values(formula: &mut Formula, variables: &mut Variables) {
    formula.children_mut().iter_mut().for_each(|child| name_values(child, variables));
    let mut values = Values { variables, vars: Vec::new(), meanings: Vec::new() };
    match formula {
        Formula::Member(left, right) => {
            values.argument(left);
            values.set(right);
        }
        Formula::Compare(..) | Formula::Chain(..) => formula.for_each_term_mut(|side| match side {
            Term::Aggregate(_, elements) => values.elements(elements),
            _ => values.argument(side),
        }),
        Formula::Signature(predicate, sorts) => {
            let vars = Vec::from_iter(sorts.iter().map(|_| values.variables.fresh(None)));
            let terms = || vars.iter().copied().map(Term::Variable);
            let integers = terms().zip(&*sorts).filter(|(_, sort)| **sort == Sort::Integer);
            let demand = Formula::and(integers.map(|(term, _)| Formula::IsInteger(term)));
            let body = Formula::Atom(*predicate, terms().collect()).implies(demand);
            *formula = Formula::all(vars, body);
        }
        _ => formula.for_each_term_mut(|term| values.argument(term)),
    }
    if !values.vars.is_empty() {
        let body = Formula::and(values.meanings.into_iter().chain([formula.take()]));
        *formula = Formula::exists(values.vars, body);
    }
}

impl Values<'_> {
    /// Leaves a term with exactly one value.
    fn argument(&mut self, term: &mut Term) {
        if let Term::Function(_, terms) = term {
            return terms.iter_mut().for_each(|term| self.argument(term));
        }
        self.set(term);
        if !term.is_argument(self.variables) {
            self.name(term, Formula::Member);
        }
    }

    /// Leaves a term without aggregates, and takes note of each `_`.
    fn set(&mut self, term: &mut Term) {
        match term {
            Term::Aggregate(_, elements) => {
                self.elements(elements);
                self.name(term, Formula::equal);
            }
            &mut Term::Variable(var) if self.variables.name(var).is_none() => self.vars.push(var),
            _ => term.children_mut().iter_mut().for_each(|child| self.set(child)),
        }
    }

    fn name(&mut self, term: &mut Term, relate: fn(Term, Term) -> Formula) {
        let var = self.variables.fresh(None);
        self.vars.push(var);
        let named = std::mem::replace(term, Term::Variable(var));
        self.meanings.push(relate(Term::Variable(var), named));
    }

    fn elements(&mut self, elements: &mut [Element]) {
        for Element { bound, tuple, condition } in elements {
            name_values(condition, self.variables);
            let mut own = Values {
                variables: self.variables,
                vars: std::mem::take(bound),
                meanings: Vec::new(),
            };
            tuple.iter_mut().for_each(|term| own.argument(term));
            let is_shown = |var: &Var| tuple.iter().any(|term| term.mentions(*var));
            let (shown, hidden) = own.vars.into_iter().partition(is_shown);
            let body = Formula::and(own.meanings.into_iter().chain([condition.take()]));
            (*bound, *condition) = (shown, Formula::exists(hidden, body));
        }
    }
}
