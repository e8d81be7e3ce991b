//! What is true of counts, sums and extrema over finite sets. It is far from all that is true.

use itertools::Itertools;

use super::expr::*;
use super::{Encoder, Style, Symbol, narrowed, terms_of};
use crate::syntax::Name;
use crate::syntax::ast::AggregateFunction::{self, Count, Max, Min, Sum};
use crate::syntax::ast::Relation;

const ZERO: Expr = Expr::Integer(0);

/// With more aggregates than this, only those of the goal are compared with the others.
const FEW: usize = 6;

/// Counts are compared with the lengths of so many ranges.
const RANGES: usize = 3;

/// An aggregate as a function of its free variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Total {
    /// Never `SumPlus`, whose set has only positive weights.
    pub function: AggregateFunction,
    /// The predicate that holds of the parameters and each tuple.
    pub set: Name,
    pub parameters: Vec<Sort>,
    pub columns: Vec<Sort>,
    /// Of a set that may be infinite nothing is said.
    pub is_finite: bool,
}

impl Total {
    fn name(&self) -> String {
        format!("{:?} of {} by {}", self.function, self.set, self.parameters.len()).to_lowercase()
    }

    pub fn sort(&self) -> Sort {
        super::sort_for(self.is_finite && matches!(self.function, Count | Sum))
    }

    fn contains(&self, arguments: &[Expr], tuple: &[Expr]) -> Expr {
        let sorts = [&self.parameters[..], &self.columns].concat();
        let (is_sorted, row) = narrowed(&sorts, &[arguments, tuple].concat());
        and([is_sorted, Expr::Apply(Op::Named(self.set), row)])
    }

    fn weight(&self, tuple: &[Expr]) -> Expr {
        if self.function == Count { Expr::Integer(1) } else { value(&tuple[0]) }
    }
}

/// A total at some arguments.
struct Instance<'a> {
    total: &'a Total,
    variables: Vec<Variable>,
    arguments: Vec<Expr>,
    result: Expr,
}

impl Encoder<'_> {
    pub(super) fn result(&mut self, total: &Total, arguments: &[Expr]) -> Expr {
        let (_, arguments) = narrowed(&total.parameters, arguments);
        let kind = if total.is_finite { "" } else { "unbounded " };
        self.call(&format!("{kind}{}", total.name()), &total.parameters, total.sort(), arguments)
    }

    pub(super) fn has_at_least(&mut self, total: &Total, arguments: &[Expr], count: usize) -> Expr {
        let rows = self.scoped(|it| (0..count).map(|_| it.fresh_row(&total.columns)).collect_vec());
        let tuples = rows.iter().map(|row| terms_of(row)).collect_vec();
        let members = tuples.iter().map(|tuple| total.contains(arguments, tuple));
        let pairs = tuples.iter().array_combinations();
        exists(
            rows.concat(),
            and(members.chain(pairs.map(|[one, other]| not(all_equal(one, other))))),
        )
    }

    /// States the axioms for the totals whose values are used. The first few are the goal's.
    pub(super) fn describe_totals(&mut self, of_goal: usize) {
        let totals = std::mem::take(&mut self.totals).into_iter().enumerate();
        let used =
            totals.filter(|(_, it)| it.is_finite && self.is_declared(&it.name())).collect_vec();
        for (position, (index, total)) in used.iter().enumerate() {
            self.apart(|this| this.describe(total));
            if self.style == Style::Columns && (total.function, total.columns.len()) == (Count, 2) {
                (0..2).for_each(|column| self.describe_column(total, column));
            }
            let is_alike = |other: &&Total| {
                (other.function, other.columns.len()) == (total.function, total.columns.len())
            };
            let start = position + usize::from(total.parameters.is_empty() || *index >= of_goal);
            let others = used[start..].iter().map(|(_, other)| other).filter(is_alike);
            if matches!(total.function, Count | Sum) && (*index < of_goal || used.len() <= FEW) {
                others.for_each(|other| self.apart(|this| this.relate(total, other)));
            }
        }
    }

    fn instance<'t>(&mut self, total: &'t Total) -> Instance<'t> {
        let variables = self.fresh_row(&total.parameters);
        let arguments = terms_of(&variables);
        Instance { total, result: self.result(total, &arguments), variables, arguments }
    }

    /// All tuples of the instance pass the test.
    fn each(&mut self, of: &Instance, test: impl FnOnce(&mut Self, &[Expr]) -> Expr) -> Expr {
        self.scoped(|this| {
            let row = this.fresh_row(&of.total.columns);
            let tuple = terms_of(&row);
            all(row, implies(of.total.contains(&of.arguments, &tuple), test(this, &tuple)))
        })
    }

    fn describe(&mut self, total: &Total) {
        let instance = self.instance(total);
        let laws = match total.function {
            Count => self.laws_of_count(&instance),
            Min => self.laws_of_extremum(&instance, Relation::LessEqual, Functor::Supremum),
            Max => self.laws_of_extremum(&instance, Relation::GreaterEqual, Functor::Infimum),
            _ => self.laws_of_sum(&instance),
        };
        let Instance { variables, result, .. } = instance;
        let close = |law| triggered(variables.clone(), law, vec![result.clone()]);
        self.axioms.extend(laws.into_iter().map(close));
    }

    /// A set of pairs has as many members as one of its columns, if no two pairs share a value
    /// there, and else more. This is the pigeonhole principle.
    fn describe_column(&mut self, pairs: &Total, column: usize) {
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

    fn laws_of_count(&mut self, count: &Instance) -> Vec<Expr> {
        let Instance { total, arguments, result, .. } = count;
        let reach = match self.style {
            Style::Counts => 4,
            Style::Columns => 0,
            Style::Plain | Style::Unrolled => 2,
        };
        let law = |least: usize| {
            let reaches = at_most(Expr::Integer(least as i64), result.clone());
            iff(reaches, self.has_at_least(total, arguments, least))
        };
        let mut laws = (0..=reach).map(law).collect_vec();
        let ranges = self.ranges.iter().take(RANGES).filter(|_| total.columns.len() == 1);
        for [low, high] in ranges.cloned().collect_vec() {
            let length =
                apply(Op::Add, apply(Op::Subtract, high.clone(), low.clone()), Expr::Integer(1));
            let lies_within = |term: &Expr| {
                let ends = [at_most(low.clone(), value(term)), at_most(value(term), high.clone())];
                and([is(Functor::Number, term), and(ends)])
            };
            let is_inside = self.each(count, |_, tuple| lies_within(&tuple[0]));
            let is_short =
                or([at_most(result.clone(), length.clone()), equal(result.clone(), ZERO)]);
            let member = self.scoped(|this| this.fresh(Sort::Integer));
            let covers =
                implies(lies_within(&member.term()), total.contains(arguments, &[member.term()]));
            let covers = all(vec![member], covers);
            let is_long = at_most(length, result.clone());
            laws.push(implies(
                is_inside.clone(),
                and([is_short, implies(is_long.clone(), covers.clone())]),
            ));
            laws.push(implies(covers, is_long));
        }
        laws
    }

    fn laws_of_sum(&mut self, sum: &Instance) -> Vec<Expr> {
        let result = || sum.result.clone();
        let weight = |tuple: &[Expr]| sum.total.weight(tuple);
        let of_one_or_two = self.each(sum, |this, one| {
            this.each(sum, |this, other| {
                let is_all = this.each(sum, |_, it| or([all_equal(it, one), all_equal(it, other)]));
                let second = choose(all_equal(one, other), ZERO, weight(other));
                implies(is_all, equal(result(), apply(Op::Add, weight(one), second)))
            })
        });
        let orders: [fn(Expr, Expr) -> Expr; 2] = [at_most, |left, right| at_most(right, left)];
        let by_sign = orders.map(|within| {
            let has_one_sign = self.each(sum, |_, tuple| within(ZERO, weight(tuple)));
            let singles = self.each(sum, |_, tuple| within(weight(tuple), result()));
            let pairs = self.each(sum, |this, one| {
                this.each(sum, |_, other| {
                    let both = apply(Op::Add, weight(one), weight(other));
                    or([all_equal(one, other), within(both, result())])
                })
            });
            implies(has_one_sign, and([within(ZERO, result()), singles, pairs]))
        });
        by_sign.into_iter().chain([of_one_or_two]).collect()
    }

    fn laws_of_extremum(&mut self, of: &Instance, relation: Relation, empty: Functor) -> Vec<Expr> {
        let bounds = self.each(of, |this, tuple| this.compare(&of.result, relation, &tuple[0]));
        let is_missed = self.each(of, |_, tuple| not(equal(of.result.clone(), tuple[0].clone())));
        vec![bounds, implies(is_missed, is(empty, &of.result))]
    }

    /// A total is at most another if it loses no weight on the way there. A count that gains a
    /// tuple besides is less.
    fn relate(&mut self, one: &Total, other: &Total) {
        let (one, other) = (self.instance(one), self.instance(other));
        let mut beyond = |this: &Instance, that: &Instance, excuse: &dyn Fn(Expr) -> Expr| {
            self.each(this, |_, tuple| {
                or([that.total.contains(&that.arguments, tuple), excuse(this.total.weight(tuple))])
            })
        };
        let laws = [(&one, &other), (&other, &one)].map(|(low, high)| {
            let loses_none = beyond(low, high, &|weight| at_most(weight, ZERO));
            let gains_no_debt = beyond(high, low, &|weight| at_most(ZERO, weight));
            let gains = not(beyond(high, low, &|weight| at_most(weight, ZERO)));
            let [low, high] = [low, high].map(|it| it.result.clone());
            let order = and([at_most(low.clone(), high.clone()), implies(gains, below(low, high))]);
            implies(and([loses_none, gains_no_debt]), order)
        });
        let triggers = [&one, &other].into_iter().filter(|it| !it.variables.is_empty());
        let triggers = triggers.map(|it| it.result.clone()).collect();
        self.axioms.push(triggered([one.variables, other.variables].concat(), and(laws), triggers));
    }
}
