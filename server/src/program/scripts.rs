//! What can be told of a `#script` without running it.

use super::Program;
use crate::syntax::lexer::{Lexer, TokenKind};

impl Program {
    /// Whether a script may define `main`, which then decides what is grounded and solved.
    pub fn has_main_script(&self) -> bool {
        self.scripts.iter().any(|&at| {
            let text = self.source(at.file).slice(self.location(at).span);
            let is_lua = Lexer::new(&text).any(|token| token.text(&text) == "lua");
            let code = Lexer::new(&text).find(|token| token.kind == TokenKind::Code);
            code.is_some_and(|code| names_main(code.text(&text), if is_lua { LUA } else { PYTHON }))
        })
    }
}

/// What opens and what closes a comment or a string. The first that fits counts.
type Marks = &'static [(&'static str, &'static str)];

const PYTHON: Marks =
    &[("#", "\n"), ("\"\"\"", "\"\"\""), ("'''", "'''"), ("\"", "\""), ("'", "'")];
const LUA: Marks = &[("--[[", "]]"), ("--", "\n"), ("[[", "]]"), ("\"", "\""), ("'", "'")];

/// A function can be defined in many ways, so any use of the name counts, but for prose. A string
/// that is just the name may be a key among the globals.
fn names_main(mut code: &str, marks: Marks) -> bool {
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    while let Some(first) = code.chars().next() {
        let (word, rest) = match marks.iter().find(|(open, _)| code.starts_with(open)) {
            Some((open, close)) => {
                let is_quote = open.starts_with(['"', '\'']);
                match enclosed(&code[open.len()..], close, is_quote) {
                    Some((inner, rest)) => (if is_quote { inner } else { "" }, rest),
                    None => ("", &code[open.len()..]),
                }
            }
            None if is_letter(first) => {
                code.split_at(code.find(|it| !is_letter(it)).unwrap_or(code.len()))
            }
            None => ("", &code[first.len_utf8()..]),
        };
        if word == "main" {
            return true;
        }
        code = rest;
    }
    false
}

/// The text before a closing mark, and that after it. A plain string ends on its line.
fn enclosed<'a>(text: &'a str, close: &str, is_quote: bool) -> Option<(&'a str, &'a str)> {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            _ if text[at..].starts_with(close) => {
                return Some((&text[..at], &text[at + close.len()..]));
            }
            '\\' if is_quote => _ = characters.next(),
            '\n' if close.len() == 1 => return None,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn main_counts_in_code_and_not_in_prose() {
        let has_main = |language, code| {
            Program::from_text(&format!("#script ({language})\n{code}\n#end.")).has_main_script()
        };
        for code in [
            "def main(p): pass",
            "from a import main",
            "globals()['main'] = f",
            "x = '#'; main = f",
        ] {
            assert!(has_main("python", code), "{code}");
        }
        for code in ["# the main idea", "'''The\nmain idea'''", "print('a \\' main')", "domain = 1"]
        {
            assert!(!has_main("python", code), "{code}");
        }
        assert!(has_main("lua", "n = #t; function main(p) end"));
        assert!(!has_main("lua", "-- main\n--[[\nmain ]] x = 'the main one'"));
    }
}
