//! Turns sentences into a problem for a first-order prover.
//!
//! One invariant makes a proof sound: each finite set of atoms, over clingo's own terms with
//! unbounded integers, extends to a model of all the axioms in which every sentence keeps its truth
//! value. So an axiom must be true of clingo's terms, and what has none stays uninterpreted.

mod aggregates;
mod arithmetic;
mod expr;
mod formulas;
mod groups;
mod lifting;
mod maps;
mod names;
mod order;
mod parts;
mod sizes;
mod smt2;
mod terms;
mod totals;
mod tptp;

use std::collections::BTreeSet;

use crate::logic::{Sentence, Var, Variables};
use crate::syntax::Name;
use crate::syntax::ast::Predicate;
use expr::{Expr, Functor, Op, Sort, Variable};

/// One of several equivalent encodings. Each makes other proofs easy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// Short ranges of numerals are spelled out, and no aggregate is taken apart.
    Unrolled,
    /// A count that is compared with a small numeral stays a number, and is not spelled out.
    Counts,
    /// The same, but totals are related by `maps` and as `groups` of each other.
    Groups,
    /// Relations have `sizes`, and totals are related by `maps`.
    Columns,
}

/// What is known of every set of atoms in question.
#[derive(Clone, Copy)]
pub struct Sorts<'a> {
    /// Whether an argument of a predicate is always an integer.
    pub argument: &'a dyn Fn(Predicate, usize) -> bool,
    /// The placeholders that are integers.
    pub placeholders: &'a [Name],
}

/// It is solved by showing that the axioms and the premises imply the goal.
#[derive(Debug, PartialEq, Eq)]
pub struct Problem {
    functors: BTreeSet<Functor>,
    /// Each uses only those before it.
    symbols: Vec<Symbol>,
    axioms: Vec<Expr>,
    /// Each with the number that the caller gave it.
    premises: Vec<(usize, Expr)>,
    goal: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Symbol {
    name: Name,
    parameters: Vec<Variable>,
    result: Sort,
    definition: Option<Expr>,
}

impl Problem {
    /// Leaves out the premises that are outside the theory. `None` if the goal is.
    pub fn new<'a>(
        premises: impl IntoIterator<Item = (usize, &'a Sentence)>,
        goal: &'a Sentence,
        sorts: Sorts<'a>,
        style: Style,
    ) -> Option<Self> {
        let mut encoder = Encoder::new(&goal.variables, sorts, style);
        let goal = encoder.sentence(goal)?;
        let of_goal = encoder.totals.len();
        let premises = premises.into_iter();
        let premises = premises.filter_map(|(number, it)| Some((number, encoder.sentence(it)?)));
        let premises: Vec<_> = premises.collect();
        encoder.describe_totals(of_goal);

        let definitions = encoder.symbols.iter().filter_map(|symbol| symbol.definition.as_ref());
        let stated = premises.iter().map(|(_, premise)| premise).chain([&goal]);
        let functors = order::functors(stated.chain(definitions).chain(&encoder.axioms));
        encoder.describe_terms(&functors);
        let Encoder { symbols, axioms, .. } = encoder;
        Some(Self { functors, symbols, axioms, premises, goal })
    }

    /// Whether the goal is true as it stands, or is one of the premises.
    pub fn is_trivial(&self) -> bool {
        self.goal == expr::TRUE || self.premises.iter().any(|(_, premise)| *premise == self.goal)
    }
}

struct Encoder<'a> {
    sorts: Sorts<'a>,
    style: Style,
    symbols: Vec<Symbol>,
    axioms: Vec<Expr>,
    totals: Vec<totals::Total>,
    /// The ends of the ranges without variables that were met.
    ranges: Vec<[Expr; 2]>,
    /// Those of the current sentence.
    variables: &'a Variables,
    /// The term that each of them stands for.
    scope: Vec<(Var, Expr)>,
    /// How many of the prover's variables are in scope.
    depth: usize,
    /// How many copies of the current formula unrolling makes.
    copies: usize,
    /// Whether the current sentence has something outside the theory.
    has_gap: bool,
}

impl<'a> Encoder<'a> {
    fn new(variables: &'a Variables, sorts: Sorts<'a>, style: Style) -> Self {
        let (symbols, axioms, totals, ranges, scope) = Default::default();
        let (depth, copies, has_gap) = (0, 1, false);
        Self {
            sorts,
            style,
            symbols,
            axioms,
            totals,
            ranges,
            variables,
            scope,
            depth,
            copies,
            has_gap,
        }
    }

    fn sentence(&mut self, sentence: &'a Sentence) -> Option<Expr> {
        self.variables = &sentence.variables;
        let totals = self.totals.len();
        let encoded = self.formula(&sentence.formula);
        if std::mem::take(&mut self.has_gap) {
            self.totals.truncate(totals);
            return None;
        }
        Some(encoded)
    }

    /// What `build` binds ends with it.
    fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let (scope, depth) = (self.scope.len(), self.depth);
        let result = build(self);
        self.scope.truncate(scope);
        self.depth = depth;
        result
    }

    /// Builds something that stands outside the current formula.
    fn apart<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::take(&mut self.scope), std::mem::take(&mut self.depth));
        let result = build(self);
        (self.scope, self.depth) = outer;
        result
    }

    fn fresh(&mut self, sort: Sort) -> Variable {
        self.depth += 1;
        Variable { number: self.depth - 1, sort }
    }

    fn fresh_row(&mut self, sorts: &[Sort]) -> Vec<Variable> {
        sorts.iter().map(|&sort| self.fresh(sort)).collect()
    }

    fn is_declared(&self, name: &str) -> bool {
        self.symbols.iter().any(|symbol| symbol.name == name)
    }

    /// Applies an uninterpreted symbol, which its first use declares.
    fn call(&mut self, name: &str, sorts: &[Sort], result: Sort, arguments: Vec<Expr>) -> Expr {
        if !self.is_declared(name) {
            let parameters = self.apart(|this| this.fresh_row(sorts));
            self.symbols.push(Symbol { name: name.into(), parameters, result, definition: None });
        }
        Expr::Apply(Op::Named(name.into()), arguments)
    }
}

/// Terms as arguments of the given sorts, and the condition that they are of those sorts.
fn narrowed(sorts: &[Sort], terms: &[Expr]) -> (Expr, Vec<Expr>) {
    let narrow = |(sort, term): (&Sort, &Expr)| match sort {
        Sort::Integer => (expr::is(Functor::Number, term), expr::value(term)),
        _ => (expr::TRUE, term.clone()),
    };
    let (conditions, arguments): (Vec<_>, _) = sorts.iter().zip(terms).map(narrow).unzip();
    (expr::and(conditions), arguments)
}

fn sort_for(is_integer: bool) -> Sort {
    if is_integer { Sort::Integer } else { Sort::Term }
}

fn terms_of(variables: &[Variable]) -> Vec<Expr> {
    variables.iter().map(|variable| variable.term()).collect()
}
