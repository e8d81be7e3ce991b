//! Gives each conditional term a function of its own, for a language that has no such terms.

use itertools::Itertools;

use super::expr::*;
use super::{Problem, Symbol};
use crate::syntax::Name;

impl Problem {
    /// `p(if c(X) then 1 else X)` becomes `p(f(X))`, with axioms that define `f` by cases. What is
    /// left of `Op::If` chooses between formulas.
    pub(super) fn without_conditional_terms(&self) -> Self {
        let mut lifter = Lifter { problem: self, symbols: Vec::new(), axioms: Vec::new() };
        let mut symbols = self.symbols.clone();
        let (mut axioms, mut premises) = (self.axioms.clone(), self.premises.clone());
        let mut goal = self.goal.clone();
        let definitions = symbols.iter_mut().filter_map(|symbol| symbol.definition.as_mut());
        let stated = premises.iter_mut().map(|(_, premise)| premise).chain([&mut goal]);
        definitions.chain(&mut axioms).chain(stated).for_each(|formula| lifter.lift(formula));
        symbols.extend(lifter.symbols);
        axioms.extend(lifter.axioms);
        Self { functors: self.functors.clone(), symbols, axioms, premises, goal }
    }
}

struct Lifter<'a> {
    problem: &'a Problem,
    symbols: Vec<Symbol>,
    axioms: Vec<Expr>,
}

impl Lifter<'_> {
    fn lift(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Apply(_, operands) => operands.iter_mut().for_each(|it| self.lift(it)),
            Expr::All(_, body, _) | Expr::Exists(_, body) => self.lift(body),
            _ => {}
        }
        let Expr::Apply(Op::If, operands) = &*expr else { return };
        let (result, [test, then, otherwise]) = (self.sort(expr), &operands[..]) else { return };
        if result == Sort::Bool {
            return;
        }
        let name = Name::from(&format!("case {}", self.symbols.len()));
        let parameters = free_variables(expr);
        let call = Expr::Apply(Op::Named(name), parameters.iter().map(|&it| it.into()).collect());
        let [then, otherwise] = [then, otherwise].map(|it| equal(call.clone(), it.clone()));
        self.axioms.push(all(parameters.clone(), choose(test.clone(), then, otherwise)));
        self.symbols.push(Symbol { name, parameters, result, definition: None });
        *expr = call;
    }

    fn sort(&self, expr: &Expr) -> Sort {
        use Op::{Add, Multiply, Quotient, Remainder, Subtract, Value};
        match expr {
            Expr::Integer(_)
            | Expr::Apply(Add | Subtract | Multiply | Quotient | Remainder | Value, _) => {
                Sort::Integer
            }
            Expr::Real(_) => Sort::Real,
            Expr::Variable(variable) => variable.sort,
            Expr::Apply(Op::Make(_), _) => Sort::Term,
            Expr::Apply(Op::If, operands) => self.sort(&operands[1]),
            Expr::Apply(Op::Named(name), _) => {
                let mut symbols = self.problem.symbols.iter().chain(&self.symbols);
                symbols.find(|symbol| symbol.name == *name).map_or(Sort::Bool, |it| it.result)
            }
            _ => Sort::Bool,
        }
    }
}

fn free_variables(expr: &Expr) -> Vec<Variable> {
    match expr {
        Expr::Variable(variable) => vec![*variable],
        Expr::Apply(_, operands) => operands.iter().flat_map(free_variables).unique().collect(),
        Expr::All(bound, body, _) | Expr::Exists(bound, body) => {
            free_variables(body).into_iter().filter(|it| !bound.contains(it)).collect()
        }
        Expr::Integer(_) | Expr::Real(_) => Vec::new(),
    }
}
