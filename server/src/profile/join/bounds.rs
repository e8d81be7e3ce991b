//! The ranges that comparisons give variables which nothing else binds, as in `0 < X < Y < 5`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::logic::evaluate::Value;
use crate::profile::model::term::{Term, Var};
use crate::profile::model::{Kind, Literal};
use crate::syntax::ast::{BinaryOperator, Relation, UnaryOperator};

/// The sum of the multiples of variables and of a number. It is at least 0.
#[derive(Default)]
struct Inequality(FxHashMap<Var, i128>, i128);

const ROUNDS: usize = 16;

/// A range for one of the `wanted` variables.
pub fn range(literals: &[Rc<Literal>], wanted: &[Var]) -> Option<Literal> {
    let inequalities: Vec<_> = literals.iter().flat_map(|it| inequalities(&it.kind)).collect();
    // The greatest value of each variable, and under `false` that of its negative.
    let mut most = FxHashMap::<(Var, bool), i128>::default();
    for Inequality(factors, number) in (0..ROUNDS).flat_map(|_| &inequalities) {
        for (&var, &factor) in factors.iter().filter(|it| *it.1 != 0) {
            let others = factors.iter().filter(|it| *it.0 != var && *it.1 != 0);
            let others = others.map(|(&var, &it)| Some(it.abs() * most.get(&(var, it > 0))?));
            let Some(room) = others.sum::<Option<i128>>() else { continue };
            let bound = (room + number).div_euclid(factor.abs()).clamp(-(1 << 32), 1 << 32);
            most.entry((var, factor < 0)).and_modify(|it| *it = bound.min(*it)).or_insert(bound);
        }
    }
    wanted.iter().find_map(|&var| {
        let ends = [-most.get(&(var, false))?, *most.get(&(var, true))?];
        let [low, high] = ends.map(|end| i32::try_from(end).ok().map(Term::number));
        let span = literals.iter().find(|it| it.variables().contains(&var))?.span;
        Some(Literal { kind: Kind::Range(var, low?, high?), span })
    })
}

fn inequalities(kind: &Kind) -> Vec<Inequality> {
    let at_most = |low: &Term, high: &Term, gap: i128| {
        let mut sum = Inequality(FxHashMap::default(), -gap);
        sum.add(high, 1).and(sum.add(low, -1)).map(|()| sum)
    };
    let found = match kind {
        Kind::Range(var, low, high) => {
            [at_most(low, &Term::Variable(*var), 0), at_most(&Term::Variable(*var), high, 0)]
        }
        Kind::Comparison(left, relation, right) => match relation {
            Relation::Less => [at_most(left, right, 1), None],
            Relation::LessEqual => [at_most(left, right, 0), None],
            Relation::Greater => [at_most(right, left, 1), None],
            Relation::GreaterEqual => [at_most(right, left, 0), None],
            Relation::Equal => [at_most(left, right, 0), at_most(right, left, 0)],
            Relation::NotEqual => [None, None],
        },
        _ => [None, None],
    };
    found.into_iter().flatten().collect()
}

impl Inequality {
    /// `None` unless the term is linear.
    fn add(&mut self, term: &Term, factor: i32) -> Option<()> {
        match (term, term.children()) {
            (Term::Value(Value::Integer(it)), _) => self.1 += i128::from(*it) * i128::from(factor),
            (Term::Variable(var), _) => *self.0.entry(*var).or_default() += i128::from(factor),
            (Term::Unary(UnaryOperator::Minus, it), _) => self.add(it, factor.checked_neg()?)?,
            (Term::Binary(BinaryOperator::Add, _), [left, right]) => {
                self.add(left, factor).and(self.add(right, factor))?;
            }
            (Term::Binary(BinaryOperator::Subtract, _), [left, right]) => {
                self.add(left, factor).and(self.add(right, factor.checked_neg()?))?;
            }
            (
                Term::Binary(BinaryOperator::Multiply, _),
                [Term::Value(number), other] | [other, Term::Value(number)],
            ) => self.add(other, factor.checked_mul(number.integer()?)?)?,
            _ => return None,
        }
        Some(())
    }
}
