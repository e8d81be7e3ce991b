//! Counts that no formula has, and that the pigeonhole principle needs.

use itertools::Itertools;

use super::expr::*;
use super::totals::Total;
use super::{Encoder, Symbol, terms_of};
use crate::syntax::Name;
use crate::syntax::ast::AggregateFunction::Count;

/// So many predicates of the premises get a size.
const RELATIONS: usize = 3;

impl Encoder<'_> {
    /// Sets of pairs that may map one set to another, if none is counted yet. They are finite, as
    /// all predicates are. The first so many symbols are the goal's.
    pub(super) fn sizes(&mut self, of_goal: usize, totals: &[Total]) -> Vec<Total> {
        let counts =
            |width| totals.iter().any(|it| (it.function, it.columns.len()) == (Count, width));
        if counts(2) || !counts(1) && self.ranges.is_empty() {
            return Vec::new();
        }
        let predicates = |symbols: &[Symbol], arity| {
            let is_predicate = |it: &&Symbol| {
                it.result == Sort::Bool && it.definition.is_none() && it.parameters.len() == arity
            };
            symbols.iter().filter(is_predicate).cloned().collect_vec()
        };
        if let Some(triples) = predicates(&self.symbols[..of_goal], 3).first() {
            return (0..3).map(|fixed| self.size(triples, Some(fixed))).collect();
        }
        let pairs = predicates(&self.symbols, 2).into_iter().filter(|_| counts(1));
        pairs.take(RELATIONS).map(|pairs| self.size(&pairs, None)).collect()
    }

    /// The number of atoms of a predicate, for each value of a `fixed` argument.
    fn size(&mut self, predicate: &Symbol, fixed: Option<usize>) -> Total {
        let row = &predicate.parameters;
        let (own, rest): (Vec<Variable>, Vec<_>) =
            row.iter().partition(|it| Some(it.number) == fixed);
        let atom =
            Expr::Apply(Op::Named(predicate.name), row.iter().map(|&it| it.into()).collect());
        let set = Name::from(&format!("set {}", self.symbols.len()));
        let parameters = [&own[..], &rest].concat();
        self.symbols.push(Symbol {
            name: set,
            parameters,
            result: Sort::Bool,
            definition: Some(atom.clone()),
        });
        let [parameters, columns] = [&own, &rest].map(|it| it.iter().map(|it| it.sort).collect());
        let total = Total { function: Count, set, parameters, columns, is_finite: true };
        // An atom counts itself. This brings the size to the prover's attention.
        let is_positive = below(Expr::Integer(0), self.result(&total, &terms_of(&own)));
        self.axioms.push(triggered(row.clone(), implies(atom.clone(), is_positive), vec![atom]));
        total
    }

    /// A set of pairs has as many members as one of its columns, if no two pairs share a value
    /// there, and else more. This is the pigeonhole principle.
    pub(super) fn describe_column(&mut self, pairs: &Total, column: usize) {
        let set = Name::from(&format!("column {column} of {}", pairs.set));
        let values = Total { set, columns: vec![pairs.columns[column]], ..pairs.clone() };
        self.apart(|this| {
            let (own, pair) = (this.fresh_row(&pairs.parameters), this.fresh_row(&pairs.columns));
            let has_pair = pairs.contains(&terms_of(&own), &terms_of(&pair));
            let definition = Some(exists(vec![pair[1 - column]], has_pair));
            let parameters = [own, vec![pair[column]]].concat();
            this.symbols.push(Symbol { name: set, parameters, result: Sort::Bool, definition });
        });
        self.apart(|this| this.describe(&values));
        self.apart(|this| {
            let whole = this.instance(pairs);
            let is_key = this.each(&whole, |this, one| {
                this.each(&whole, |_, other| {
                    implies(
                        equal(one[column].clone(), other[column].clone()),
                        all_equal(one, other),
                    )
                })
            });
            let (part, size) = (this.result(&values, &whole.arguments), whole.result);
            let law =
                and([at_most(part.clone(), size.clone()), iff(is_key, equal(part, size.clone()))]);
            this.axioms.push(triggered(whole.variables, law, vec![size]));
        });
    }
}
