//! Joins the sorts of the arguments that share a variable in one rule.

use rustc_hash::FxHashMap;

use super::facts::integer;
use super::sorts::{Sort, Sorts};
use crate::program::Program;
use crate::syntax::ast::{
    BinaryOperator, DirectiveKind, Head, Literal, Rule, Term, TermKind, UnaryOperator,
};
use crate::syntax::{Name, Region};
use crate::views::shape::Functor;

pub struct Linker<'a> {
    pub program: &'a Program,
    pub sorts: &'a mut Sorts,
    /// The parameter of the rule's part, if that counts steps.
    pub step: Option<Name>,
    pub variables: FxHashMap<Name, Sort>,
}

/// The function and the arguments of a term such as `f(X)` or `-f(X)`.
pub fn application(term: &Term) -> Option<(Functor, &[Term])> {
    match &term.kind {
        TermKind::Function(name, arguments) if !arguments.is_empty() => Some((
            Functor { name: *name, arity: arguments.len() as u32, negated: false },
            arguments,
        )),
        TermKind::Unary(UnaryOperator::Minus, operand) => {
            application(operand).map(|(functor, arguments)| (functor.complement(), arguments))
        }
        _ => None,
    }
}

/// What `#show f(X) : …` shows.
pub fn shown_term(rule: &Rule) -> Option<(Functor, &[Term])> {
    match &rule.head {
        Head::Directive(it) if it.kind == DirectiveKind::Show => application(it.terms.first()?),
        _ => None,
    }
}

impl Linker<'_> {
    pub fn rule(&mut self, rule: &Rule) {
        if let Some((functor, arguments)) = shown_term(rule) {
            self.arguments(Sorts::ATOM, functor, arguments);
        }
        let globals = rule.global_variables();
        rule.regions(&mut |region| {
            region.literals().for_each(|literal| self.literal(literal));
            if matches!(region, Region::Local(_)) {
                self.variables.retain(|name, _| globals.contains(name) || self.step == Some(*name));
            }
        });
    }

    fn literal(&mut self, literal: &Literal) {
        if let Some(atom) = literal.atom() {
            atom.rows.iter().for_each(|row| self.arguments(Sorts::ATOM, atom.predicate(row), row));
        }
        for (left, _, right) in literal.comparisons() {
            let sort = self.sorts.fresh();
            self.term(sort, left);
            self.term(sort, right);
        }
    }

    fn arguments(&mut self, sort: Sort, functor: Functor, arguments: &[Term]) {
        for (sort, argument) in self.sorts.open(sort, functor).into_iter().zip(arguments) {
            self.term(sort, argument);
        }
    }

    fn term(&mut self, sort: Sort, term: &Term) {
        if let Some((functor, arguments)) = application(term) {
            return self.arguments(sort, functor, arguments);
        }
        match &term.kind {
            TermKind::Variable(name) => self.variable(sort, *name),
            TermKind::Constant(name) if self.step == Some(*name) => {
                self.variable(sort, *name);
                self.sorts.traits_mut(sort).is_step = true;
            }
            TermKind::Pool(members) => members.iter().for_each(|member| self.term(sort, member)),
            TermKind::Interval(bounds) => {
                let [low, high] = bounds.each_ref().map(|bound| integer(self.program, bound));
                self.sorts.traits_mut(sort).ranges.extend(low.zip(high));
            }
            TermKind::Binary(..) | TermKind::Unary(..) if term.as_integer().is_none() => {
                self.arithmetic(sort, term);
            }
            _ => {}
        }
    }

    /// `X+1` and `X+D` are of the sort of `X`. A product or a distance is of none of its operands.
    fn arithmetic(&mut self, sort: Sort, term: &Term) {
        let keeps_sort = match &term.kind {
            TermKind::Binary(BinaryOperator::Add, _) => true,
            TermKind::Binary(BinaryOperator::Subtract, it) => it[1].as_variable().is_none(),
            _ => false,
        };
        for (index, operand) in term.children().iter().enumerate() {
            let sort = if keeps_sort && index == 0 { sort } else { self.sorts.fresh() };
            self.term(sort, operand);
            self.sorts.traits_mut(sort).is_computed |= operand.as_constant().is_none();
        }
    }

    fn variable(&mut self, sort: Sort, name: Name) {
        let known = *self.variables.entry(name).or_insert(sort);
        self.sorts.join(known, sort);
        self.sorts.traits_mut(sort).names.push(name);
    }
}
