//! Text that is no token of clingo.

use super::{Finding, Stuck, quoted};
use crate::syntax::Span;
use crate::syntax::lexer::{DIRECTIVES, Fault, INNER_KEYWORDS, TokenKind};

pub(super) fn explain(stuck: &Stuck) -> Option<Finding> {
    let token = stuck.token()?;
    let TokenKind::Invalid(fault) = token.kind else { return None };
    let word = token.text(stuck.text);
    Some(match fault {
        Fault::Character => (token.span, character(word)),
        Fault::UnknownKeyword => (token.span, keyword(word)),
        Fault::Escape => {
            (token.span, r#"a string knows only the escapes `\\`, `\"` and `\n`"#.into())
        }
        Fault::OpenString => (token.span, "this string is not closed on its line".into()),
        Fault::OpenScript => {
            (stuck.tokens[0].span, "this script is not closed with `#end.`".into())
        }
        Fault::OpenComment => {
            let opening = Span { end: token.span.start + 2, ..token.span };
            let hint = if word.contains("*%") {
                ": comments nest, and a `%` inside one hides the rest of its line"
            } else {
                ""
            };
            (opening, format!("this comment is not closed with `*%`{hint}"))
        }
    })
}

fn character(word: &str) -> String {
    match word.chars().next().unwrap_or_default() {
        '\'' | '‘' | '’' | '“' | '”' => "strings stand in straight double quotes".into(),
        '_' => "a name needs a letter after its underscores".into(),
        letter if letter.is_alphabetic() => {
            format!(
                "names hold only ASCII letters: `{letter}` is allowed in strings and comments alone"
            )
        }
        other if other.is_ascii_graphic() => format!("`{other}` has no meaning in clingo"),
        other => format!(
            "the character U+{:04X} is allowed in strings and comments alone",
            u32::from(other)
        ),
    }
}

fn keyword(word: &str) -> String {
    let known = DIRECTIVES.iter().chain(&INNER_KEYWORDS);
    let nearest = known.map(|keyword| (strsim::damerau_levenshtein(word, keyword), keyword)).min();
    match nearest {
        _ if word == "#" => "`#` opens a directive: a comment starts with `%`".into(),
        Some((..=2, keyword)) => {
            format!("unknown directive {}: did you mean `{keyword}`?", quoted(word))
        }
        _ => format!("unknown directive {}", quoted(word)),
    }
}
