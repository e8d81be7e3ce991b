//! What is true of counts, sums and extrema over finite sets. It is far from all that is true.

use itertools::Itertools;

use super::expr::*;
use super::{Encoder, Style, narrowed, terms_of};
use crate::syntax::Name;
use crate::syntax::ast::AggregateFunction::{self, Count, Max, Min, Sum};
use crate::syntax::ast::Relation;

const ZERO: Expr = Expr::Integer(0);

/// With more aggregates of a kind than this, only those of the goal are compared with the others.
const FEW: usize = 6;

/// Counts are compared with the lengths of so many ranges.
pub const RANGES: usize = 3;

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

    pub fn is_like(&self, other: &Self) -> bool {
        (self.function, self.columns.len()) == (other.function, other.columns.len())
    }

    pub fn contains(&self, arguments: &[Expr], tuple: &[Expr]) -> Expr {
        let sorts = [&self.parameters[..], &self.columns].concat();
        let (is_sorted, row) = narrowed(&sorts, &[arguments, tuple].concat());
        and([is_sorted, Expr::Apply(Op::Named(self.set), row)])
    }

    pub fn weight(&self, tuple: &[Expr]) -> Expr {
        if self.function == Count { Expr::Integer(1) } else { value(&tuple[0]) }
    }
}

/// A total at some arguments.
pub struct Instance<'a> {
    pub total: &'a Total,
    pub variables: Vec<Variable>,
    pub arguments: Vec<Expr>,
    pub result: Expr,
}

impl Instance<'_> {
    pub fn has(&self, tuple: &[Expr]) -> Expr {
        self.total.contains(&self.arguments, tuple)
    }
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
        let used = totals.filter(|(_, it)| it.is_finite && self.is_declared(&it.name()));
        let (own, others): (Vec<_>, Vec<_>) = used.partition(|(index, _)| *index < of_goal);
        let [mut totals, others] =
            [own, others].map(|it| it.into_iter().map(|it| it.1).collect_vec());
        if self.style == Style::Columns {
            totals.extend(self.sizes(&[&totals[..], &others].concat()));
        }
        let central = totals.len();
        totals.extend(others);
        for total in &totals {
            self.apart(|this| this.describe(total));
            if self.style == Style::Columns && (total.function, total.columns.len()) == (Count, 2) {
                (0..2).for_each(|column| self.describe_column(total, column));
            }
        }
        self.relate_all(&totals, central);
        if self.style == Style::Groups {
            let additive = totals.iter().filter(|it| matches!(it.function, Count | Sum));
            self.describe_groups(&additive.take(FEW).collect_vec());
        }
    }

    /// The first so many are `central` to the goal.
    fn relate_all(&mut self, totals: &[Total], central: usize) {
        let has_maps = matches!(self.style, Style::Groups | Style::Columns);
        for (index, total) in totals.iter().enumerate() {
            let is_few = totals.iter().filter(|other| total.is_like(other)).count() <= FEW;
            if !matches!(total.function, Count | Sum) || index >= central && !is_few {
                continue;
            }
            let start = index + usize::from(total.parameters.is_empty() || index >= central);
            for other in totals[start..].iter().filter(|other| total.is_like(other)) {
                self.apart(|this| this.relate(total, other));
            }
            if has_maps && (index < central || totals.len() <= FEW) {
                let later = totals[index + 1..].iter().filter(|it| it.function == total.function);
                later.take(FEW).for_each(|other| self.apart(|this| this.map(total, other)));
            }
        }
    }

    pub(super) fn instance<'t>(&mut self, total: &'t Total) -> Instance<'t> {
        let variables = self.fresh_row(&total.parameters);
        let arguments = terms_of(&variables);
        Instance { total, result: self.result(total, &arguments), variables, arguments }
    }

    /// All tuples of the instance pass the test.
    pub(super) fn each(
        &mut self,
        of: &Instance,
        test: impl FnOnce(&mut Self, &[Expr]) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            let row = this.fresh_row(&of.total.columns);
            let tuple = terms_of(&row);
            all(row, implies(of.has(&tuple), test(this, &tuple)))
        })
    }

    /// Some tuple of the instance passes the test.
    pub(super) fn some(
        &mut self,
        of: &Instance,
        test: impl FnOnce(&mut Self, &[Expr]) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            let row = this.fresh_row(&of.total.columns);
            let tuple = terms_of(&row);
            exists(row, and([of.has(&tuple), test(this, &tuple)]))
        })
    }

    /// States a law for all arguments of the instances, wherever their values occur together.
    pub(super) fn state(&mut self, instances: &[&Instance], law: Expr) {
        let open = instances.iter().filter(|it| !it.variables.is_empty());
        let variables = open.clone().flat_map(|it| it.variables.clone()).collect();
        self.axioms.push(triggered(variables, law, open.map(|it| it.result.clone()).collect()));
    }

    pub(super) fn describe(&mut self, total: &Total) {
        let instance = self.instance(total);
        let laws = match total.function {
            Count => self.laws_of_count(&instance),
            Min => self.laws_of_extremum(&instance, Relation::LessEqual, Functor::Supremum),
            Max => self.laws_of_extremum(&instance, Relation::GreaterEqual, Functor::Infimum),
            _ => self.laws_of_sum(&instance),
        };
        laws.into_iter().for_each(|law| self.state(&[&instance], law));
    }

    fn laws_of_count(&mut self, count: &Instance) -> Vec<Expr> {
        let Instance { total, arguments, result, .. } = count;
        let reach = match self.style {
            Style::Counts => 4,
            Style::Columns => 0,
            Style::Groups => 1,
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
            self.each(this, |_, tuple| or([that.has(tuple), excuse(this.total.weight(tuple))]))
        };
        let laws = [(&one, &other), (&other, &one)].map(|(low, high)| {
            let loses_none = beyond(low, high, &|weight| at_most(weight, ZERO));
            let gains_no_debt = beyond(high, low, &|weight| at_most(ZERO, weight));
            let gains = not(beyond(high, low, &|weight| at_most(weight, ZERO)));
            let [low, high] = [low, high].map(|it| it.result.clone());
            let order = and([at_most(low.clone(), high.clone()), implies(gains, below(low, high))]);
            implies(and([loses_none, gains_no_debt]), order)
        });
        self.state(&[&one, &other], and(laws));
    }
}
