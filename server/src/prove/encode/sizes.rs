//! Counts that no formula has, and that the pigeonhole principle needs.

use super::expr::*;
use super::totals::Total;
use super::{Encoder, Symbol, terms_of};
use crate::syntax::Name;
use crate::syntax::ast::AggregateFunction::Count;

/// So many predicates get a size.
const RELATIONS: usize = 3;

impl Encoder<'_> {
    /// The binary predicates, which may map one counted set to another, if no pairs are counted yet.
    /// They are finite, as all predicates are.
    pub(super) fn sizes(&self, totals: &[Total]) -> Vec<Total> {
        let counts =
            |width| totals.iter().any(|it| (it.function, it.columns.len()) == (Count, width));
        let is_wanted = counts(1) && !counts(2);
        let is_relation = |it: &&Symbol| {
            is_wanted
                && it.result == Sort::Bool
                && it.definition.is_none()
                && it.parameters.len() == 2
        };
        let size = |Symbol { name, parameters, .. }: &Symbol| {
            let columns = parameters.iter().map(|it| it.sort).collect();
            Total { function: Count, set: *name, parameters: Vec::new(), columns, is_finite: true }
        };
        self.symbols.iter().filter(is_relation).take(RELATIONS).map(size).collect()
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
