//! Guesses the atoms of a statement that does not parse.

use super::ast::{Predicate, Sketch};
use super::lexer::{self, Token, TokenKind};
use super::{Name, Occurrence, Role};

pub fn sketch(text: &str) -> Sketch {
    let tokens: Vec<Token> = lexer::significant(text).collect();
    let Some(&first) = tokens.first() else { return Sketch::default() };
    let opening = first.text(text);
    let mut sketch =
        Sketch { constraint: (opening == ":-").then_some(first.span), ..Sketch::default() };
    if matches!(opening, "#const" | "#include" | "#program" | "#script" | "#theory") {
        return sketch;
    }
    let is_rule = matches!(opening, "#external" | "#count" | "#sum" | "#sum+" | "#min" | "#max");
    let mut in_head = is_rule || !opening.starts_with('#');
    // In `#sum{W : p(W) : q(W)}` the head atom follows the first colon, elsewhere it precedes it.
    let (mut colons, mut head_colons, mut parentheses) = (0, 0, 0_usize);
    for (index, token) in tokens.iter().enumerate() {
        match (token.kind, token.text(text)) {
            (TokenKind::Neck, _) => (in_head, parentheses) = (false, 0),
            (TokenKind::Open, "(") => parentheses += 1,
            (TokenKind::Close, ")") => parentheses = parentheses.saturating_sub(1),
            (TokenKind::Colon, _) => colons += 1,
            (TokenKind::Semicolon, _) if parentheses == 0 => colons = 0,
            (TokenKind::Keyword, word) if word != "#external" => head_colons = 1,
            (TokenKind::Identifier, _) if parentheses == 0 => {
                let role =
                    if in_head && colons == head_colons { Role::Head } else { Role::Mention };
                let predicate = predicate_at(text, &tokens, index);
                let found =
                    predicate.map(|predicate| Occurrence { predicate, span: token.span, role });
                sketch.occurrences.extend(found);
            }
            _ => {}
        }
    }
    sketch
}

/// Takes each line for a statement.
pub fn sketch_lines(text: &str) -> Sketch {
    let (mut all, mut start) = (Sketch::default(), 0);
    for line in text.split_inclusive('\n') {
        let shift = |it: Occurrence| Occurrence { span: it.span.shifted(start), ..it };
        all.occurrences.extend(sketch(line).occurrences.into_iter().map(shift));
        start += line.len() as u32;
    }
    all
}

/// The predicate that the identifier at `index` names, unless it looks like part of a term.
fn predicate_at(text: &str, tokens: &[Token], index: usize) -> Option<Predicate> {
    let word = |index: usize| tokens.get(index).map_or("", |token| token.text(text));
    let is_operator = |index: usize| {
        tokens.get(index).is_some_and(|token| token.kind == TokenKind::Operator)
            && word(index) != "|"
    };
    let negated = index > 0 && word(index - 1) == "-";
    if index > 0 && !negated && (is_operator(index - 1) || word(index - 1) == "}") {
        return None;
    }
    let arity = match word(index + 1) {
        "(" => count_arguments(&tokens[index + 2..]),
        "/" if word(0).starts_with('#') => word(index + 2).parse().ok()?,
        "{" => return None,
        _ if is_operator(index + 1) => return None,
        _ => 0,
    };
    Some(Predicate { name: Name::from(word(index)), arity, negated })
}

fn count_arguments(tokens: &[Token]) -> u32 {
    let (mut depth, mut commas) = (0, 0);
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Close if index == 0 => return 0,
            TokenKind::Close | TokenKind::Semicolon if depth == 0 => break,
            TokenKind::Neck | TokenKind::Period => break,
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth -= 1,
            TokenKind::Comma if depth == 0 => commas += 1,
            _ => {}
        }
    }
    commas + 1
}
