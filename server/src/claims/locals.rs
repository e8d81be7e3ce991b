//! A free variable that occurs only inside one aggregate. A rule would make it local, but in a
//! formula it is universal, as all free variables are.

use itertools::Itertools;

use super::Source;
use super::doubts::{Doubt, Spelling};
use crate::logic::Term;
use crate::logic::read::tokens::{Token, tokens};
use crate::logic::read::{self, Named};
use crate::syntax::{Name, Span};

const AGGREGATES: [&str; 5] = ["#count", "#sum", "#sum+", "#min", "#max"];

/// A constraint has none, since it is read as a rule.
pub fn doubts(source: &Source) -> Vec<Doubt> {
    let text = &source.formula;
    let (Ok(written), names) = read::read(text, &Term::Symbol) else { return Vec::new() };
    let all = tokens(text);
    let doubt = |name: Name| {
        let is_it =
            |(_, named): &&(Span, Named)| matches!(named, Named::Variable(it, _) if *it == name);
        let places = names.iter().filter(is_it).map(|(span, _)| *span).collect_vec();
        let is_inside = |inside: &&[Token]| places.iter().all(|it| has(inside, *it));
        let inside = aggregates(&all).filter(is_inside).last()?;
        // The period and the end are the last two tokens.
        let whole = span_of(all.get(..all.len().checked_sub(2)?)?)?;
        let spelling = |title, text| Spelling { title, location: source.locate(whole), text };
        let spellings = vec![
            spelling(
                format!("Make {name} local to the aggregate"),
                local(text, whole, inside, name),
            ),
            spelling(
                format!("Claim it for each {name}"),
                format!("forall {name} ({})", &text[whole.range()]),
            ),
        ];
        let message = format!(
            "the claim is read for each `{name}` separately, although a rule would make `{name}` local to the aggregate; write `exists {name}` inside it, or `forall {name}` in front"
        );
        Some(Doubt {
            annotation: source.location,
            location: source.locate(*places.first()?),
            message,
            spellings,
        })
    };
    written.free.iter().filter_map(|&var| doubt(written.sentence.variables.name(var)?)).collect()
}

/// The formula with `exists` before each condition that needs it.
fn local(text: &str, whole: Span, aggregate: &[Token], name: Name) -> String {
    let mut edited = text[..whole.end as usize].to_owned();
    let mentions = |tokens: &[Token]| tokens.iter().any(|token| name == token.text);
    for element in split(aggregate, ";").into_iter().rev() {
        // A colon in `exists N:int` comes later than that of the element.
        let Some(colon) = element.iter().position(|token| token.text == ":") else { continue };
        let (tuple, condition) = (&element[..colon], &element[colon + 1..]);
        let Some(span) = span_of(condition).filter(|_| mentions(condition) && !mentions(tuple))
        else {
            continue;
        };
        let parts = parts(condition);
        let spelled = parts.iter().filter_map(|part| {
            let is_loose = ["or", "->", "<->"].iter().any(|word| split(part, word).len() > 1);
            let part = &text[span_of(part)?.range()];
            Some(if is_loose && parts.len() > 1 { format!("({part})") } else { part.into() })
        });
        let condition = spelled.collect_vec().join(" and ");
        edited.replace_range(span.range(), &format!("exists {name} ({condition})"));
    }
    edited.split_off(whole.start as usize)
}

/// Cuts a condition at its commas, but not at those in `exists X, Y`.
fn parts<'a, 't>(condition: &'a [Token<'t>]) -> Vec<&'a [Token<'t>]> {
    let (mut parts, mut start, mut end) = (Vec::new(), 0, 0);
    for piece in split(condition, ",") {
        end += piece.len();
        let so_far = condition[start..end].iter().rev();
        let mut before_binders = so_far.skip_while(|token| {
            token.kind == read::tokens::Kind::Variable
                || [",", ":", "int", "!"].contains(&token.text)
        });
        if !before_binders.next().is_some_and(|token| matches!(token.text, "forall" | "exists")) {
            parts.push(&condition[start..end]);
            start = end + 1;
        }
        end += 1;
    }
    parts
}

/// What stands between the braces of each aggregate, the outer ones first.
fn aggregates<'a, 't>(all: &'a [Token<'t>]) -> impl Iterator<Item = &'a [Token<'t>]> {
    let starts = all.iter().positions(|token| AGGREGATES.contains(&token.text));
    starts.filter_map(|start| split(all.get(start + 2..)?, "}").into_iter().next())
}

/// Cuts at a separator outside brackets.
fn split<'a, 't>(tokens: &'a [Token<'t>], separator: &str) -> Vec<&'a [Token<'t>]> {
    let mut depth = 0;
    let is_cut = |token: &Token| {
        let is_cut = depth == 0 && token.text == separator;
        depth += i32::from(matches!(token.text, "(" | "{"));
        depth -= i32::from(matches!(token.text, ")" | "}"));
        is_cut
    };
    tokens.split(is_cut).collect()
}

fn has(tokens: &[Token], span: Span) -> bool {
    tokens.iter().any(|token| token.span == span)
}

fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(Span { start: tokens.first()?.span.start, end: tokens.last()?.span.end })
}
