//! Relates two totals by a map between their tuples, which drops or reorders columns and may scale
//! the weight. The prover has to show that it is one.

use itertools::Itertools;

use super::Encoder;
use super::expr::*;
use super::totals::{Instance, Total};
use crate::syntax::ast::AggregateFunction::Sum;

/// So many ways to pick the columns are tried, and so many factors.
const PROJECTIONS: usize = 6;
const FACTORS: usize = 3;

/// For each column of the narrower tuples, the column of the wider ones that it comes from.
type Projection = Vec<usize>;

impl Encoder<'_> {
    pub(super) fn map(&mut self, one: &Total, other: &Total) {
        let (wide, narrow) =
            if one.columns.len() < other.columns.len() { (other, one) } else { (one, other) };
        let weights = usize::from(wide.function == Sum);
        let picks = (weights..wide.columns.len()).permutations(narrow.columns.len() - weights);
        let projections = picks.take(PROJECTIONS).map(|it| (0..weights).chain(it).collect_vec());
        let mut scales = vec![[None, None]];
        scales.extend(self.factors(narrow).into_iter().map(|it| [Some(it), None]));
        scales.extend(self.factors(wide).into_iter().map(|it| [None, Some(it)]));
        let (wide, narrow) = (self.instance(wide), self.instance(narrow));
        for (projection, scale) in projections.cartesian_product(&scales) {
            let is_identity = projection.iter().copied().eq(0..wide.total.columns.len());
            if !is_identity || *scale != [None, None] {
                let law = self.law_of_map(&wide, &narrow, &projection, scale);
                self.state(&[&wide, &narrow], law);
            }
        }
    }

    /// At most one side has a factor in the `scale`.
    ///
    /// A one-to-one map into a finite set leaves that set no smaller, and is onto just if the two are
    /// of one size. A map onto a set leaves it no larger. If it is both, the weights of two sums pair
    /// off, and a common factor carries over to the totals; the factor 0 makes both sides 0.
    fn law_of_map(
        &mut self,
        wide: &Instance,
        narrow: &Instance,
        projection: &Projection,
        scale: &[Option<Expr>; 2],
    ) -> Expr {
        let image = |tuple: &[Expr]| projection.iter().map(|&at| tuple[at].clone()).collect_vec();
        let times = |side: usize, amount: Expr| match &scale[side] {
            Some(factor) => apply(Op::Multiply, factor.clone(), amount),
            None => amount,
        };
        let is_sum = wide.total.function == Sum;
        let fits = |from: &[Expr], to: &[Expr]| {
            let (mut from, mut to) = (image(from), to.to_vec());
            if is_sum {
                (from[0], to[0]) = (times(0, value(&from[0])), times(1, value(&to[0])));
            }
            all_equal(&from, &to)
        };
        let is_into = self.each(wide, |this, from| this.some(narrow, |_, to| fits(from, to)));
        let is_onto = self.each(narrow, |this, to| this.some(wide, |_, from| fits(from, to)));
        let is_one_to_one = match projection.len() == wide.total.columns.len() {
            true => TRUE,
            false => self.each(wide, |this, one| {
                this.each(wide, |_, other| {
                    implies(all_equal(&image(one), &image(other)), all_equal(one, other))
                })
            }),
        };
        let (from, to) = (times(0, wide.result.clone()), times(1, narrow.result.clone()));
        if is_sum {
            return implies(and([is_into, is_one_to_one, is_onto]), equal(from, to));
        }
        let embeds = and([
            at_most(from.clone(), to.clone()),
            or([is_onto.clone(), below(from.clone(), to.clone())]),
        ]);
        and([implies(and([is_into, is_one_to_one]), embeds), implies(is_onto, at_most(to, from))])
    }

    /// The numbers that the weights of a sum may be multiples of: those that its set multiplies by.
    fn factors(&self, total: &Total) -> Vec<Expr> {
        let set = self.symbols.iter().find(|it| it.name == total.set && total.function == Sum);
        let is_constant = |expr: &&Expr| match expr {
            Expr::Apply(Op::Named(_), arguments) => arguments.is_empty(),
            other => matches!(other, Expr::Integer(_)),
        };
        let mut found = Vec::new();
        for definition in set.iter().filter_map(|it| it.definition.as_ref()) {
            definition.walk(&mut |part| match part {
                Expr::Apply(Op::Multiply, operands) => {
                    found.extend(operands.iter().filter(is_constant).cloned())
                }
                Expr::Apply(Op::Subtract, operands) if operands[0] == Expr::Integer(0) => {
                    found.push(Expr::Integer(-1))
                }
                _ => {}
            });
        }
        found.into_iter().unique().take(FACTORS).collect()
    }
}
