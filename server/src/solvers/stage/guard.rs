//! Checks the very text that clingo will get. Our statements are not enough for that: clingo reads
//! on after an error, and may then take the inside of a string or a comment for code.

use memchr::memchr2;

use crate::syntax::Span;
use crate::syntax::lexer::{Fault, Lexer, Token, TokenKind};

/// The first ends a C string, and the second a file on Windows.
const ENDS: [char; 2] = ['\0', '\u{1A}'];

pub enum Hazard {
    Code,
    /// With the cause. clingo would refuse the text or misread it.
    Unreadable(Span, &'static str),
}

/// The text with spaces for what would cut it short in its comments.
pub fn without_ends(mut text: String) -> String {
    if first_end(&text).is_some() {
        let comments = Lexer::new(&text).filter(|token| token.kind == TokenKind::Comment);
        for range in comments.map(|token| token.span.range()).collect::<Vec<_>>() {
            text.replace_range(range.clone(), &text[range].replace(ENDS, " "));
        }
    }
    text
}

fn first_end(text: &str) -> Option<usize> {
    memchr2(ENDS[0] as u8, ENDS[1] as u8, text.as_bytes())
}

/// Fails if some clingo would not read all of the text or, unless it `may_run_code`, might run a
/// script or open a file.
pub fn check(text: &str, may_run_code: bool) -> Result<(), Hazard> {
    if let Some(at) = first_end(text) {
        let cause = "a control character stands here, at which some clingos stop reading";
        return Err(Hazard::Unreadable(Span::new(at, at + 1), cause));
    }
    let mut words = ["#script", "#include"].into_iter().flat_map(|it| text.match_indices(it));
    if may_run_code || !words.any(|(at, _)| starts_code(&text[at..])) {
        return Ok(());
    }
    // Where each token is valid, clingo sees the same strings and comments as we do.
    Lexer::new(text).try_for_each(|Token { kind, span }| match kind {
        TokenKind::Keyword if starts_code(&text[span.range().start..]) => Err(Hazard::Code),
        TokenKind::Invalid(fault) => Err(Hazard::Unreadable(span, cause(fault))),
        _ => Ok(()),
    })
}

/// `#include <incmode>` opens no file.
fn starts_code(text: &str) -> bool {
    text.starts_with("#script")
        || text.strip_prefix("#include").is_some_and(|rest| !rest.trim_start().starts_with('<'))
}

pub fn cause(fault: Fault) -> &'static str {
    match fault {
        Fault::Character => "clingo does not know this character",
        Fault::UnknownKeyword => "clingo does not know this keyword",
        Fault::Escape => "a string has a backslash before something other than \\, \" or n",
        Fault::OpenString => "a string is not closed",
        Fault::OpenComment => "a comment is not closed",
        Fault::OpenScript => "a script has no #end",
    }
}
