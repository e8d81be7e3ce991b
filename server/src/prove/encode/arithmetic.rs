//! Clingo's operations on integers, without its bound of 32 bits.

use super::Encoder;
use super::expr::Op::{Add, Multiply, Quotient, Remainder, Subtract};
use super::expr::*;
use super::terms::Choice;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

const ZERO: Expr = Expr::Integer(0);
const ONE: Expr = Expr::Integer(1);
const TWO: Expr = Expr::Integer(2);

/// A power up to this one is written as a product.
const EXPONENT: i64 = 4;

pub fn unary(operator: UnaryOperator, operand: Expr) -> Expr {
    match (operator, operand) {
        (UnaryOperator::Minus, Expr::Integer(integer)) => Expr::Integer(-integer),
        (UnaryOperator::Minus, operand) => apply(Subtract, ZERO, operand),
        (UnaryOperator::Complement, operand) => apply(Subtract, Expr::Integer(-1), operand),
        (UnaryOperator::Absolute, operand) => {
            let negative = unary(UnaryOperator::Minus, operand.clone());
            choose(below(operand.clone(), ZERO), negative, operand)
        }
    }
}

impl Encoder<'_> {
    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Expr,
        right: Expr,
        choice: &mut Choice,
    ) -> Expr {
        let is_zero = |operand: &Expr| equal(operand.clone(), ZERO);
        match operator {
            BinaryOperator::Add => apply(Add, left, right),
            BinaryOperator::Subtract => apply(Subtract, left, right),
            BinaryOperator::Multiply => apply(Multiply, left, right),
            BinaryOperator::Divide | BinaryOperator::Remainder => {
                choice.conditions.push(not(is_zero(&right)));
                let op = if operator == BinaryOperator::Divide { Quotient } else { Remainder };
                towards_zero(op, left, right)
            }
            BinaryOperator::Power => {
                choice.conditions.push(not(and([is_zero(&left), below(right.clone(), ZERO)])));
                match right {
                    Expr::Integer(times @ 0..=EXPONENT) => {
                        (0..times).fold(ONE, |product, _| apply(Multiply, product, left.clone()))
                    }
                    _ => self.recursive("power", [left, right], Self::power),
                }
            }
            BinaryOperator::And => self.common_bits(left, right),
            BinaryOperator::Or | BinaryOperator::Xor => {
                let common = self.common_bits(left.clone(), right.clone());
                let times = if operator == BinaryOperator::Or { ONE } else { TWO };
                apply(Subtract, apply(Add, left, right), apply(Multiply, times, common))
            }
        }
    }

    fn common_bits(&mut self, left: Expr, right: Expr) -> Expr {
        self.recursive("common bits", [left, right], |this, left, right| {
            let [halves, bits] = [Quotient, Remainder]
                .map(|op| [&left, &right].map(|operand| apply(op, operand.clone(), TWO)));
            let [left_half, right_half] = halves;
            let higher = apply(Multiply, TWO, this.common_bits(left_half, right_half));
            let lowest = choose(and(bits.map(|bit| equal(bit, ONE))), ONE, ZERO);
            let ends = [(&left, &right), (&right, &left)];
            ends.into_iter().fold(apply(Add, higher, lowest), |rest, (this, other)| {
                let rest = choose(equal(this.clone(), Expr::Integer(-1)), other.clone(), rest);
                choose(equal(this.clone(), ZERO), ZERO, rest)
            })
        })
    }

    /// In clingo every negative power is 0.
    fn power(&mut self, base: Expr, exponent: Expr) -> Expr {
        let lower = [base.clone(), apply(Subtract, exponent.clone(), ONE)];
        let product = apply(Multiply, base, self.recursive("power", lower, Self::power));
        let natural = choose(equal(exponent.clone(), ZERO), ONE, product);
        choose(below(exponent, ZERO), ZERO, natural)
    }

    /// Applies a function whose first use states the equation that defines it.
    fn recursive(
        &mut self,
        name: &str,
        operands: [Expr; 2],
        define: fn(&mut Self, Expr, Expr) -> Expr,
    ) -> Expr {
        const SORTS: [Sort; 2] = [Sort::Integer; 2];
        let is_new = !self.is_declared(name);
        let result = self.call(name, &SORTS, Sort::Integer, operands.into());
        if is_new {
            let row = self.apart(|this| this.fresh_row(&SORTS));
            let [left, right] = [row[0], row[1]].map(Expr::from);
            let general = self.call(name, &SORTS, Sort::Integer, vec![left.clone(), right.clone()]);
            let equation = equal(general.clone(), define(self, left, right));
            self.axioms.push(triggered(row, equation, vec![general]));
        }
        result
    }
}

/// Clingo rounds towards zero, which is what Euclid does for a dividend that is not negative.
fn towards_zero(op: Op, dividend: Expr, divisor: Expr) -> Expr {
    let minus = |operand| unary(UnaryOperator::Minus, operand);
    let mirrored = minus(apply(op, minus(dividend.clone()), divisor.clone()));
    choose(below(dividend.clone(), ZERO), mirrored, apply(op, dividend, divisor))
}
