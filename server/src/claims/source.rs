//! The `%@` comments that are assumptions or claims.

use itertools::Itertools;

use super::comments::{Comment, Keyword, comments_of, split_word};
use crate::program::{FileId, Location, Program};
use crate::syntax::{Name, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Assume,
    Claim,
}

/// The text of an assumption or a claim.
#[derive(Clone, Debug)]
pub struct Source {
    pub kind: Kind,
    pub name: Option<Name>,
    /// From its first `%@` to the end of its last line.
    pub location: Location,
    /// The first word, which may be a misspelling of its kind.
    pub keyword: Span,
    /// From the formula's start to the end, with the marks of later lines as spaces.
    pub formula: String,
}

impl Kind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Assume => Keyword::Assume.text(),
            Self::Claim => Keyword::Claim.text(),
        }
    }
}

impl Source {
    /// The place of a span of the formula.
    pub fn locate(&self, span: Span) -> Location {
        Location { span: span.shifted(self.formula_start()), ..self.location }
    }

    pub fn formula_start(&self) -> u32 {
        self.location.span.end - self.formula.len() as u32
    }

    pub fn on_one_line(&self) -> String {
        self.formula.split(['\n', '\r']).map(str::trim).filter(|it| !it.is_empty()).join(" ")
    }

    /// `None` if the comment has another keyword.
    pub fn of(Comment { keyword, location, word, body }: Comment) -> Option<Self> {
        let kind = match keyword {
            Keyword::Assume => Kind::Assume,
            Keyword::Claim => Kind::Claim,
            _ => return None,
        };
        let (name, after_name) = split_word(body.trim_start_matches([' ', '\t']));
        let named = after_name.trim_start_matches([' ', '\t']).strip_prefix(':');
        let named = named.filter(|it| !name.is_empty() && !it.starts_with('-'));
        let formula = named.unwrap_or(&body).trim_start_matches([' ', '\t']).into();
        Some(Self { kind, name: named.map(|_| Name::from(name)), location, keyword: word, formula })
    }
}

/// In the order in which the program is read.
pub fn sources(program: &Program) -> Vec<Source> {
    program.files().flat_map(|file| sources_of(program, file)).collect()
}

pub fn sources_of(program: &Program, file: FileId) -> Vec<Source> {
    comments_of(program, file).into_iter().filter_map(Source::of).collect()
}
