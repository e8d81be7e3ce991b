//! Finds the `%@` comments, and joins the lines that belong together.

use itertools::Itertools;

use crate::logic::read::tokens::ends_with_period;
use crate::program::{FileId, Location, Program};
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{Name, SourceFile, Span};

pub const MARK: &str = "%@";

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
            Self::Assume => "assume",
            Self::Claim => "claim",
        }
    }

    /// Other tools write `%@author` and the like, which are none of our business.
    fn nearest(word: &str) -> Option<Self> {
        let is_near = |kind: &Self| strsim::osa_distance(&word.to_lowercase(), kind.keyword()) <= 1;
        [Self::Assume, Self::Claim].into_iter().find(is_near)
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

    /// `line` is a whole comment.
    fn open(file: FileId, span: Span, line: &str) -> Option<Self> {
        let offset = |rest: &str| span.end - rest.len() as u32;
        let start = line[MARK.len()..].trim_start();
        let (word, rest) = split_word(start);
        let (kind, keyword) =
            (Kind::nearest(word)?, Span { start: offset(start), end: offset(rest) });
        let (name, after_name) = split_word(rest.trim_start());
        let named = after_name.trim_start().strip_prefix(':');
        let named = named.filter(|it| !name.is_empty() && !it.starts_with('-'));
        let (name, formula) = (named.map(|_| Name::from(name)), named.unwrap_or(rest).trim_start());
        Some(Self {
            kind,
            name,
            location: Location { file, span },
            keyword,
            formula: formula.into(),
        })
    }

    /// Takes in the next line, unless the formula has ended or the line starts another.
    fn extend(&mut self, text: &SourceFile, span: Span, line: &str) -> bool {
        let between = text.slice(Span { start: self.location.span.end, end: span.start });
        let (word, rest) = split_word(line[MARK.len()..].trim_start());
        let starts_another = matches!(word, "assume" | "claim") && !rest.starts_with('(');
        let last_line = self.formula.rsplit(['\n', '\r']).next().unwrap_or_default();
        let continues =
            between.trim().is_empty() && !starts_another && !ends_with_period(last_line);
        if continues {
            self.formula.extend([&between, "  ", &line[MARK.len()..]]);
            self.location.span.end = span.end;
        }
        continues
    }
}

/// In the order in which the program is read.
pub fn sources(program: &Program) -> Vec<Source> {
    program.files().flat_map(|file| sources_of(program, file)).collect()
}

pub fn sources_of(program: &Program, file: FileId) -> Vec<Source> {
    let (text, mut found) = (program.source(file), Vec::<Source>::new());
    for span in marked_comments(text) {
        let line = text.slice(span);
        if !found.last_mut().is_some_and(|last| last.extend(text, span, &line)) {
            found.extend(Source::open(file, span, &line));
        }
    }
    found
}

/// It runs on each keystroke, so only the stretches around a `%@` are lexed.
fn marked_comments(source: &SourceFile) -> Vec<Span> {
    let (text, mut found) = (source.text(), Vec::new());
    let (mut origin, mut lexed) = (0, 0);
    for chunk in text.chunks().take_while(|_| !source.is_oversized()) {
        for at in memchr::memchr_iter(b'@', chunk.as_bytes()).map(|index| origin + index) {
            if at > lexed && text.byte(at - 1) == b'%' {
                let stretch = stretch_at(source, at as u32);
                let slice = source.slice(stretch);
                let comments = Lexer::new(&slice).filter(|it| it.kind == TokenKind::Comment);
                found.extend(comments.filter_map(|comment| {
                    let start = stretch.start + comment.span.start;
                    let line = comment.text(&slice).trim_end();
                    line.starts_with(MARK).then_some(Span { start, end: start + line.len() as u32 })
                }));
                lexed = stretch.end as usize;
            }
        }
        origin += chunk.len();
    }
    found
}

/// The statement or the gap that holds an offset.
fn stretch_at(source: &SourceFile, offset: u32) -> Span {
    let statements = source.statements();
    let next = statements.partition_point(|placed| placed.start <= offset);
    match statements[..next].last().map(|placed| placed.span()) {
        Some(span) if offset < span.end => span,
        before => Span {
            start: before.map_or(0, |span| span.end),
            end: statements.get(next).map_or(source.text().len_bytes() as u32, |it| it.start),
        },
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).unwrap_or(text.len()),
    )
}
