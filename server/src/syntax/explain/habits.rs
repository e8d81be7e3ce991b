//! Habits from Prolog and other languages, and directives in the wrong form.

use super::{Finding, Stuck};
use crate::syntax::lexer::TokenKind;

pub(super) fn explain(stuck: &Stuck) -> Option<Finding> {
    let token = stuck.token()?;
    let message = foreign(stuck).or_else(|| directive(stuck))?;
    Some((token.span, message.into()))
}

fn foreign(stuck: &Stuck) -> Option<&'static str> {
    let (before, found) = (stuck.previous(), stuck.token()?);
    let after = &stuck.text[found.span.range().end..];
    let is_number = before.is_some_and(|token| token.kind == TokenKind::Number);
    let lacks_hash = || {
        let opening = stuck.open_bracket().filter(|token| token.text(stuck.text) == "{");
        let lead = opening.map_or("", |token| stuck.text[..token.span.range().start].trim_end());
        let name = lead.rsplit([' ', '\n', '=', '<', '>', ',', '-']).next().unwrap_or(lead);
        ["count", "sum", "min", "max", "minimize", "maximize"].contains(&name)
    };
    Some(match (stuck.word(before), found.text(stuck.text)) {
        ("" | ":-" | "," | ";", "!") => "negation is written `not`",
        (":-" | "," | ";", "\\") if after.starts_with('+') => "negation is written `not`",
        ("=", "<") => "\"at most\" is written `<=`",
        ("=", ">") => "\"at least\" is written `>=`",
        ("\\", "=") => "\"not equal\" is written `!=`",
        (_, "is") => "arithmetic needs no `is`: write `=`",
        (_, "mod" | "rem") => "the remainder of a division is written `\\`, as in `X \\ 2`",
        (_, "div") => "division is written `/`, and drops the remainder",
        (_, "and") => "\"and\" is written as a comma",
        (_, "v" | "or") => {
            "a disjunction in a head is written with `;`; in a body it takes two rules"
        }
        ("(" | ",", "[") if stuck.word(stuck.open_bracket()) == "(" => {
            "clingo has no lists: write a tuple such as `(1, 2)`"
        }
        ("", "/") if after.starts_with(['/', '*']) => {
            "a comment starts with `%`, or stands in `%* *%`"
        }
        ("", "?") if after.starts_with('-') => {
            "clingo has no queries: `#show` selects what it prints"
        }
        (_, ".") if is_number && stuck.word(stuck.open_bracket()) == "(" => {
            "a `)` is missing before this period, which is no decimal point: clingo has only integers"
        }
        _ if compares_aggregates(stuck) => {
            "two aggregates cannot be compared directly: name one, as in `N = #count{…}, N < #count{…}`"
        }
        _ if lacks_hash() => "the name of an aggregate starts with `#`, as in `#count{ X : p(X) }`",
        _ => return None,
    })
}

/// Whether an aggregate starts right after the relation that follows another.
fn compares_aggregates(stuck: &Stuck) -> bool {
    let [.., close, relation] = stuck.tokens[..stuck.index] else { return false };
    close.text(stuck.text) == "}"
        && ["=", "==", "!=", "<>", "<", "<=", ">", ">="].contains(&relation.text(stuck.text))
        && ["{", "#count", "#sum", "#sum+", "#min", "#max"].contains(&stuck.word(stuck.token()))
}

/// Only for a fault right at the start, where the form is the likely cause.
fn directive(stuck: &Stuck) -> Option<&'static str> {
    Some(match (stuck.word(stuck.tokens.first().copied()), stuck.index) {
        ("#const", 2) => "a constant is declared as `#const n = 3.`",
        ("#defined", 2..) => "this is written as `#defined p/1.`",
        ("#program", 2) => "a part opens with `#program name.` or `#program name(t).`",
        ("#show", 2) if stuck.token()?.kind == TokenKind::Number => {
            "this is written as `#show p/1.`"
        }
        ("#external" | "#show" | "#project" | "#heuristic" | "#edge", 2..)
            if stuck.word(stuck.token()) == ":-" && stuck.is_on_first_line() =>
        {
            "the body of a directive follows `:`, not `:-`"
        }
        _ => return None,
    })
}

impl Stuck<'_> {
    fn is_on_first_line(&self) -> bool {
        self.token().is_some_and(|token| !self.text[..token.span.range().start].contains('\n'))
    }
}
