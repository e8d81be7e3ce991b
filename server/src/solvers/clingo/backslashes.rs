//! Mends the strings in the JSON of a clingo before 5.6, which leaves `\"` and `\\` as they are.
//!
//! Read as JSON, `p("a\"b")` then comes out as `p("a"b")`. That cannot be undone by looking at it,
//! but each string of an answer is one of the program's.

use rustc_hash::FxHashSet;

use crate::syntax::lexer::{self, TokenKind};

/// The strings of a program, with their quotes.
pub struct Strings {
    plain: FxHashSet<String>,
    /// As each comes out, and as it is.
    escaped: Vec<(String, String)>,
}

impl Strings {
    pub fn of(program: &str) -> Self {
        let strings = lexer::significant(program).filter(|it| it.kind == TokenKind::String);
        let (escaped, plain): (FxHashSet<_>, _) =
            strings.map(|it| it.text(program).to_owned()).partition(|it| it.contains('\\'));
        Self { plain, escaped: escaped.into_iter().map(|it| (garbled(&it), it)).collect() }
    }

    /// `None` if two strings of the program would come out alike here.
    pub fn mend(&self, mut atom: &str) -> Option<String> {
        let mut mended = String::new();
        while let Some(start) = atom.find('"') {
            mended.push_str(&atom[..start]);
            atom = &atom[start..];
            let plain = &atom[..atom[1..].find('"').map_or(atom.len(), |end| end + 2)];
            let fits = |shape: &str| {
                atom.strip_prefix(shape)
                    .is_some_and(|it| it.is_empty() || it.starts_with([',', ')']))
            };
            let escaped = self.escaped.iter().map(|(shape, string)| (&**shape, &**string));
            let known = self.plain.contains(plain).then_some((plain, plain));
            let mut readings = escaped.chain(known).filter(|(shape, _)| fits(shape));
            // A script may have made the string.
            let (shape, string) = readings.next().unwrap_or((plain, plain));
            if readings.next().is_some() {
                return None;
            }
            mended.push_str(string);
            atom = &atom[shape.len()..];
        }
        Some(mended + atom)
    }
}

fn garbled(string: &str) -> String {
    let mut characters = string.chars().peekable();
    let mut garbled = String::new();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|it| character == '\\' && matches!(it, '"' | '\\'));
        garbled.push(escaped.unwrap_or(character));
    }
    garbled
}
