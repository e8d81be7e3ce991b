//! `X^2`, which is an exclusive or.

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::Span;
use crate::syntax::ast::{BinaryOperator, TermKind, UnaryOperator};
use crate::syntax::lexer::{self, Token, TokenKind};

/// It goes by tokens, since `^` binds so loosely that `X^2 + Y^2` has no term `X^2`.
pub fn check(probe: &Probe) {
    let (mut has_xor, mut has_other_bits) = (false, false);
    probe.statement.walk(&mut |term| match term.kind {
        TermKind::Binary(BinaryOperator::Xor, _) => has_xor = true,
        TermKind::Binary(BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Power, _)
        | TermKind::Unary(UnaryOperator::Complement, _) => has_other_bits = true,
        _ => {}
    });
    if !has_xor || has_other_bits {
        return;
    }
    let text = probe.text(Span { start: 0, end: probe.statement.len });
    let tokens: Vec<Token> = lexer::significant(&text).collect();
    // A theory gives `^` its own meaning.
    if tokens.iter().any(|token| token.text(&text) == "&") {
        return;
    }
    for window in tokens.windows(3) {
        let [base, operator, exponent] = [0, 1, 2].map(|index| window[index].text(&text));
        let is_mask = |index: usize| {
            window[index].kind == TokenKind::Number && window[index].text(&text).starts_with('0')
        };
        let is_power = ["2", "10"].contains(&base) || ["2", "3"].contains(&exponent);
        if operator == "^" && is_power && !is_mask(0) && !is_mask(2) {
            let message = "`^` is an exclusive or of bits: a power is written `**`".into();
            let finding = probe.finding(Code::XorPower, window[1].span, message);
            probe.report(finding.respelled("**".into()));
        }
    }
}
