use super::{Translator, Values};
use crate::logic::{Formula, Level, Sort, Term, Var};
use crate::syntax::Name;
use crate::syntax::ast::{self, TermKind};

impl Translator<'_> {
    pub fn term(&mut self, term: &ast::Term) -> Term {
        match &term.kind {
            TermKind::Integer(value) => Term::Integer(*value),
            TermKind::Constant(name) => self.constant(*name),
            TermKind::String(value) => Term::String(*value),
            TermKind::Infimum => Term::Infimum,
            TermKind::Supremum => Term::Supremum,
            TermKind::Variable(name) => {
                Term::Variable(self.lookup(*name).unwrap_or_else(|| self.unbound()))
            }
            TermKind::Anonymous => Term::Variable(self.unbound()),
            TermKind::Function(name, terms) => Term::Function(*name, self.terms(terms)),
            TermKind::Call(name, terms) => Term::Call(*name, self.terms(terms)),
            TermKind::Unary(operator, operand) => {
                Term::Unary(*operator, Box::new(self.term(operand)))
            }
            TermKind::Binary(operator, operands) => {
                Term::binary(*operator, self.term(&operands[0]), self.term(&operands[1]))
            }
            TermKind::Interval(bounds) => {
                Term::Interval(Box::new(bounds.each_ref().map(|bound| self.term(bound))))
            }
            TermKind::Pool(members) => Term::Set(self.terms(members)),
        }
    }

    pub fn terms(&mut self, terms: &[ast::Term]) -> Vec<Term> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    pub fn constant(&self, name: Name) -> Term {
        if let Some((_, meaning)) = self.claimed.iter().find(|(other, _)| *other == name) {
            return meaning.clone();
        }
        match (self.lookup(name), self.program.placeholder(name, self.part)) {
            (Some(parameter), _) => Term::Variable(parameter),
            (_, Some(found)) if found.is_integer && self.level.has_integers() => {
                Term::Placeholder(name, Sort::Integer)
            }
            (_, Some(_)) => Term::Placeholder(name, Sort::General),
            (_, None) => Term::Symbol(name),
        }
    }

    fn unbound(&mut self) -> Var {
        let var = self.variables.fresh(None);
        self.anonymous.push(var);
        var
    }

    /// An argument that stands for one value of the term.
    pub(super) fn value(&mut self, mut term: Term, values: &mut Values) -> Term {
        match self.level {
            Level::Raw => self.name_value(&mut term, values),
            _ => self.name_operations(&mut term, values),
        }
        term
    }

    pub(super) fn values(&mut self, terms: &[ast::Term], values: &mut Values) -> Vec<Term> {
        self.terms(terms).into_iter().map(|term| self.value(term, values)).collect()
    }

    /// Makes a term an argument and keeps its constructors: `f(X, 1..2)` becomes `f(X, Z)`.
    pub(super) fn name_operations(&mut self, term: &mut Term, values: &mut Values) {
        match term {
            Term::Function(_, terms) => {
                terms.iter_mut().for_each(|term| self.name_operations(term, values))
            }
            _ if term.is_argument(&self.variables) => {}
            _ => self.name_value(term, values),
        }
    }

    /// Leaves a term with at most one value: `(1..2) + X` becomes `Z + X`.
    pub(super) fn name_sets(&mut self, term: &mut Term, values: &mut Values) {
        match term {
            Term::Interval(_) | Term::Set(_) | Term::Call(..) => self.name_value(term, values),
            _ => term.children_mut().iter_mut().for_each(|child| self.name_sets(child, values)),
        }
    }

    fn name_value(&mut self, term: &mut Term, values: &mut Values) {
        let var = self.variables.fresh(None);
        if self.level == Level::Raw {
            self.variables.suggest(var, Name::from(&format!("Z{}", values.vars.len() + 1)));
        }
        values.vars.push(var);
        let named = std::mem::replace(term, Term::Variable(var));
        values.memberships.push(Formula::Member(Term::Variable(var), named));
    }
}
