//! A total adds up over groups of its tuples.

use itertools::Itertools;

use super::Encoder;
use super::expr::*;
use super::totals::{Instance, RANGES, Total};
use crate::syntax::ast::AggregateFunction::{Count, Sum};

const ZERO: Expr = Expr::Integer(0);

/// Among so many totals of a kind, each two may be the halves of a third.
const HALVED: usize = 4;

/// So many orders of the columns are tried.
const ORDERS: usize = 6;

/// The names of some groups.
enum Index<'a> {
    Range([Expr; 2]),
    Counted(&'a Total),
}

impl Index<'_> {
    fn has(&self, name: &Expr) -> Expr {
        match self {
            Self::Range([low, high]) => {
                let ends = [at_most(low.clone(), value(name)), at_most(value(name), high.clone())];
                and([is(Functor::Number, name), and(ends)])
            }
            Self::Counted(total) => total.contains(&[], std::slice::from_ref(name)),
        }
    }
}

impl Encoder<'_> {
    /// The totals are counts and sums.
    pub(super) fn describe_groups(&mut self, totals: &[&Total]) {
        for &whole in totals {
            let alike = totals.iter().filter(|it| whole.is_like(it)).take(HALVED).collect_vec();
            for pair in alike.iter().combinations_with_replacement(2) {
                let (one, other) = (**pair[0], **pair[1]);
                if one != whole && other != whole && (one != other || !one.parameters.is_empty()) {
                    self.apart(|this| this.halve(whole, one, other));
                }
            }
        }
        let closed = totals.iter().copied().filter(|it| it.parameters.is_empty()).collect_vec();
        let ranges = self.ranges.iter().take(RANGES).cloned().map(Index::Range);
        let counts = closed.iter().filter(|it| (it.function, it.columns.len()) == (Count, 1));
        let indices = ranges.chain(counts.map(|it| Index::Counted(it))).collect_vec();
        for (&whole, &group) in closed.iter().cartesian_product(totals) {
            for index in &indices {
                let names_groups = match (index, &group.parameters[..]) {
                    (Index::Counted(names), &[sort]) => {
                        *names != whole && (sort == Sort::Term || names.columns == [sort])
                    }
                    (Index::Range(_), parameters) => parameters.len() == 1,
                    _ => false,
                };
                if names_groups && whole.is_like(group) {
                    self.apart(|this| this.average(whole, group, index));
                }
            }
            for subtotals in closed.iter().filter(|it| **it != whole) {
                self.apart(|this| this.add_up(whole, group, subtotals));
            }
        }
    }

    /// If each tuple of a set is in just one of two others, which have no more, their totals add up.
    fn halve(&mut self, whole: &Total, one: &Total, other: &Total) {
        let [whole, one, other] = [whole, one, other].map(|it| self.instance(it));
        let is_shared_out = self.each(&whole, |_, it| iff(one.has(it), not(other.has(it))));
        let are_within = [&one, &other].map(|half| self.each(half, |_, it| whole.has(it)));
        let sum = apply(Op::Add, one.result.clone(), other.result.clone());
        let law = implies(and([is_shared_out, and(are_within)]), equal(whole.result.clone(), sum));
        self.state(&[&whole, &one, &other], law);
    }

    /// Without negative weights, groups that cover a set add up to at least its total, so the largest
    /// reaches the average. Groups within it that do not overlap add up to at most its total, so the
    /// smallest does not exceed the average.
    fn average(&mut self, whole: &Total, group: &Total, index: &Index) {
        let number = match index {
            Index::Range([low, high]) => {
                apply(Op::Add, apply(Op::Subtract, high.clone(), low.clone()), Expr::Integer(1))
            }
            Index::Counted(total) => self.result(total, &[]),
        };
        let whole = self.instance(whole);
        let is_natural = |tuple: &[Expr]| at_most(ZERO, group.weight(tuple));
        let covers =
            self.each(&whole, |this, it| this.some_group(group, index, |_, one| one.has(it)));
        let has_debt =
            self.some_group(group, index, |this, one| this.some(one, |_, it| not(is_natural(it))));
        let strays =
            self.some_group(group, index, |this, one| this.some(one, |_, it| not(whole.has(it))));
        let overlaps = self.some_group(group, index, |this, one| {
            this.some_group(group, index, |this, other| {
                let meet = this.some(one, |_, it| other.has(it));
                and([not(all_equal(&one.arguments, &other.arguments)), meet])
            })
        });
        let fits = and([self.each(&whole, |_, it| is_natural(it)), not(strays), not(overlaps)]);
        let all_like = |one: &Instance| apply(Op::Multiply, one.result.clone(), number.clone());
        let largest =
            self.some_group(group, index, |_, one| at_most(whole.result.clone(), all_like(one)));
        let smallest =
            self.some_group(group, index, |_, one| at_most(all_like(one), whole.result.clone()));
        let laws = [implies(and([covers, not(has_debt)]), largest), implies(fits, smallest)];
        self.axioms.extend(laws.map(|law| implies(below(ZERO, number.clone()), law)));
    }

    fn some_group(
        &mut self,
        group: &Total,
        index: &Index,
        test: impl FnOnce(&mut Self, &Instance) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            let name = this.fresh(match index {
                Index::Range(_) => Sort::Integer,
                Index::Counted(names) => names.columns[0],
            });
            let holds = this.group_named(group, &[name.term()], test);
            exists(vec![name], and([index.has(&name.term()), holds]))
        })
    }

    /// `#sum{S,G : S = #count{X : in(X,G)}, group(G)}` is `#count{X,G : in(X,G), group(G)}`.
    ///
    /// If the subtotals have one tuple for each of some groups, whose weight is the total of that
    /// group, they add up to the total of all members, each with the name of its group.
    fn add_up(&mut self, whole: &Total, group: &Total, subtotals: &Total) {
        let (keys, width) = (group.parameters.len(), whole.columns.len());
        if keys == 0
            || (subtotals.function, subtotals.columns.len()) != (Sum, 1 + keys)
            || (whole.function, width) != (group.function, group.columns.len() + keys)
        {
            return;
        }
        let (whole, subtotals) = (self.instance(whole), self.instance(subtotals));
        let weights = usize::from(group.function == Sum);
        for order in (weights..width).permutations(width - weights).take(ORDERS) {
            let order = (0..weights).chain(order).collect_vec();
            let joined = |member: &[Expr], name: &[Expr]| {
                let row = [member, name].concat();
                order.iter().map(|&at| row[at].clone()).collect_vec()
            };
            let are_totals = self.each(&subtotals, |this, row| {
                this.group_named(group, &row[1..], |this, one| {
                    let members = this.each(one, |_, it| whole.has(&joined(it, &row[1..])));
                    and([equal(value(&row[0]), one.result.clone()), members])
                })
            });
            let are_members = self.each(&whole, |this, tuple| {
                let row = order.iter().zip(tuple).sorted_by_key(|it| it.0).map(|it| it.1.clone());
                let row = row.collect_vec();
                let (member, name) = row.split_at(width - keys);
                this.group_named(group, name, |_, one| {
                    let subtotal = [&[number(one.result.clone())], name].concat();
                    and([one.has(member), subtotals.has(&subtotal)])
                })
            });
            let same = equal(whole.result.clone(), subtotals.result.clone());
            self.axioms.push(implies(and([are_totals, are_members]), same));
        }
    }

    /// The terms are of the sorts that name a group, and that group passes the test.
    fn group_named(
        &mut self,
        total: &Total,
        name: &[Expr],
        test: impl FnOnce(&mut Self, &Instance) -> Expr,
    ) -> Expr {
        let (is_sorted, _) = super::narrowed(&total.parameters, name);
        let result = self.result(total, name);
        let group = Instance { total, variables: Vec::new(), arguments: name.to_vec(), result };
        and([is_sorted, test(self, &group)])
    }
}
