//! Finds the `%@` comments, and joins the lines that belong together.

use crate::logic::read::tokens::ends_with_period;
use crate::program::{FileId, Location, Program};
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{SourceFile, Span};

pub const MARK: &str = "%@";

/// The first word of a `%@` comment. Other tools write `%@author` and the like, which are none of
/// our business.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Assume,
    Claim,
    /// The author's words for a predicate.
    Reads,
    /// How a predicate is drawn.
    View,
}

/// The `%@` lines from a keyword to a period.
#[derive(Clone, Debug)]
pub struct Comment {
    pub keyword: Keyword,
    /// From its first `%@` to the end of its last line.
    pub location: Location,
    /// The first word, which may be a misspelling of the keyword.
    pub word: Span,
    /// From after that word to the end, with the marks of later lines as spaces.
    pub body: String,
}

impl Keyword {
    pub const ALL: [Self; 4] = [Self::Claim, Self::Assume, Self::Reads, Self::View];

    pub fn text(self) -> &'static str {
        match self {
            Self::Assume => "assume",
            Self::Claim => "claim",
            Self::Reads => "reads",
            Self::View => "view",
        }
    }

    /// `read` and `views` are also plain English, so they count only where a colon follows.
    fn nearest(word: &str, rest: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|keyword| {
            let may_slip = matches!(keyword, Self::Assume | Self::Claim) || rest.contains(':');
            word == keyword.text()
                || may_slip && strsim::osa_distance(&word.to_lowercase(), keyword.text()) <= 1
        })
    }

    /// Whether a line that starts so is a new comment, and not a formula that goes on with a
    /// predicate of that name.
    fn opens(word: &str, rest: &str) -> bool {
        let next = split_word(rest.trim_start().trim_start_matches('-')).0;
        match Self::ALL.into_iter().find(|keyword| keyword.text() == word) {
            Some(Self::Assume | Self::Claim) => !rest.starts_with('('),
            Some(_) => !["", "and", "or", "in", "not"].contains(&next),
            None => false,
        }
    }
}

impl Comment {
    /// The place of a span of the body.
    pub fn locate(&self, span: Span) -> Location {
        let start = self.location.span.end - self.body.len() as u32;
        Location { span: span.shifted(start), ..self.location }
    }

    /// What to say if the first word only resembles the keyword.
    pub fn misspelling(&self, program: &Program) -> Option<String> {
        let (written, keyword) =
            (program.source(self.location.file).slice(self.word), self.keyword);
        let keyword = keyword.text();
        (written != keyword)
            .then(|| format!("`%@ {written}` means nothing: did you mean `%@ {keyword}`?"))
    }

    /// `line` is a whole comment.
    fn open(file: FileId, span: Span, line: &str) -> Option<Self> {
        let offset = |rest: &str| span.end - rest.len() as u32;
        let start = line[MARK.len()..].trim_start();
        let (word, rest) = first_word(line);
        Some(Self {
            keyword: Keyword::nearest(word, rest)?,
            location: Location { file, span },
            word: Span { start: offset(start), end: offset(rest) },
            body: rest.into(),
        })
    }

    /// Takes in the next line, unless the body has ended or the line starts another.
    fn extend(&mut self, text: &SourceFile, span: Span, line: &str) -> bool {
        let between = text.slice(Span { start: self.location.span.end, end: span.start });
        let (word, rest) = first_word(line);
        let last_line = self.body.rsplit(['\n', '\r']).next().unwrap_or_default();
        let continues = between.trim().is_empty()
            && !Keyword::opens(word, rest)
            && !ends_with_period(last_line);
        if continues {
            self.body.extend([&between, "  ", &line[MARK.len()..]]);
            self.location.span.end = span.end;
        }
        continues
    }
}

/// Those with one keyword, in the order in which the program is read.
pub fn comments(program: &Program, keyword: Keyword) -> Vec<Comment> {
    let all = program.files().flat_map(|file| comments_of(program, file));
    all.filter(|comment| comment.keyword == keyword).collect()
}

pub fn comments_of(program: &Program, file: FileId) -> Vec<Comment> {
    let (text, mut found) = (program.source(file), Vec::<Comment>::new());
    for span in marked_comments(text) {
        let line = text.slice(span);
        if !found.last_mut().is_some_and(|last| last.extend(text, span, &line)) {
            found.extend(Comment::open(file, span, &line));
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

/// An editor that continues comments invites `%@ %@ assume`, which counts as a misspelling.
fn first_word(mut line: &str) -> (&str, &str) {
    while let Some(rest) = line.strip_prefix(MARK) {
        line = rest.trim_start();
    }
    split_word(line)
}

pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).unwrap_or(text.len()),
    )
}
