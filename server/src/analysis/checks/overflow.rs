//! `price(3000000000).`

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::{BinaryOperator, Term, TermKind};

/// No shorter numeral is past 32 bits.
const DIGITS: usize = 10;

pub fn check(probe: &Probe) {
    probe.statement.walk(&mut |term| {
        let outcome = match &term.kind {
            &TermKind::Integer(value) if term.span.range().len() >= DIGITS => {
                wraps(&probe.text(term.span)).then(|| format!("clingo reads it as {value}"))
            }
            TermKind::Binary(operator, operands) if overflows(*operator, operands) => {
                Some("clingo lets it wrap around".into())
            }
            _ => None,
        };
        if let Some(outcome) = outcome {
            let message = format!("{} does not fit 32 bits: {outcome}", probe.quote(term.span));
            probe.report(probe.finding(Code::Overflow, term.span, message));
        }
    });
}

/// A numeral in another base is taken for a mask, which may use the sign bit.
fn wraps(numeral: &str) -> bool {
    let radix = |(prefix, radix)| Some((numeral.strip_prefix(prefix)?, radix));
    let is_too_long = |error: std::num::ParseIntError| {
        use std::num::IntErrorKind::*;
        matches!(error.kind(), PosOverflow | NegOverflow)
    };
    match [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find_map(radix) {
        Some((digits, radix)) => u32::from_str_radix(digits, radix).is_err_and(is_too_long),
        None => numeral.parse::<i32>().is_err_and(is_too_long),
    }
}

/// `2**31` alone is spared, since `2**31 - 1` and `-2**31` come out right.
fn overflows(operator: BinaryOperator, [left, right]: &[Term; 2]) -> bool {
    use BinaryOperator::*;
    let Some(right) = right.as_integer() else { return false };
    left.as_integer().is_some_and(|left| {
        let may_grow = match operator {
            Power => right > 0 && (left, right) != (2, 31),
            _ => matches!(operator, Add | Subtract | Multiply),
        };
        may_grow && operator.apply(left, right).is_none()
    })
}
