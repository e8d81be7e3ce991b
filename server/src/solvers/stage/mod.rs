//! Makes one text of a program's buffers, files and constants, and maps places in it back.

mod guard;
mod messages;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

pub use messages::{Message, MessageKind};

use super::Failure;
use crate::program::{FileId, Location, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::StatementKind;
use crate::syntax::lexer::{Fault, Lexer, Token, TokenKind};
use crate::workspace::{Snapshot, check_constant};
use guard::Hazard;

/// A program as clingo gets it.
#[derive(Clone, Debug, Default)]
pub struct Staged {
    text: String,
    /// In the order of the text.
    pieces: Vec<Piece>,
    constants: BTreeMap<String, String>,
    /// Where scripts find their files.
    pub directory: Option<PathBuf>,
    pub(super) scripts: Scripts,
    /// Why a file is not in the text. Its `#include` is then left to clingo.
    pub(super) gap: Option<String>,
}

/// A stretch of the text, up to the next one.
#[derive(Clone, Copy, Debug)]
struct Piece {
    start: usize,
    origin: Origin,
}

#[derive(Clone, Copy, Debug)]
enum Origin {
    Copied(Location),
    /// It stands for the text at this place.
    Replaced(Location),
    Added,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scripts {
    pub any: bool,
    pub lua: bool,
    /// The folders of the files with Python in them.
    pub python: Option<BTreeSet<PathBuf>>,
}

type Rewrite<'a> = dyn FnMut(StatementRef) -> Option<String> + 'a;

/// clingo starts each file in this part, and returns to it after an `#include`.
const BASE: &str = "\n#program base.\n";

/// Whether running the program may run code.
pub fn has_script(snapshot: &Snapshot) -> bool {
    snapshot.program.statements().any(|(at, _)| may_run_code(snapshot, at))
}

/// clingo reads on after a syntax error, and may find a directive in the rest of the statement.
fn may_run_code(snapshot: &Snapshot, at: StatementRef) -> bool {
    let placed = snapshot.program.placed(at);
    let text = || snapshot.program.source(at.file).slice(placed.span());
    match placed.statement.kind {
        StatementKind::Script => true,
        StatementKind::Broken(_) => ["#script", "#include"].iter().any(|it| text().contains(it)),
        _ => false,
    }
}

fn unreadable(location: Option<Location>, cause: &str) -> Failure {
    Failure::Rejected(vec![Message { kind: MessageKind::Error, text: cause.into(), location }])
}

/// Fails if a file ends inside a comment or a script, which would swallow the text after it.
fn check_end(snapshot: &Snapshot, file: FileId) -> Result<(), Failure> {
    let source = snapshot.program.source(file);
    let Some(last) = source.statements().last().filter(|it| it.statement.error.is_some()) else {
        return Ok(());
    };
    match Lexer::new(&source.slice(last.span())).last() {
        Some(Token {
            kind: TokenKind::Invalid(it @ (Fault::OpenComment | Fault::OpenScript)),
            span,
        }) => Err(unreadable(
            Some(Location { file, span: span.shifted(last.start) }),
            guard::cause(it),
        )),
        _ => Ok(()),
    }
}

impl Staged {
    /// The program as it is.
    pub fn new(snapshot: &Snapshot) -> Result<Self, Failure> {
        Self::rewritten(snapshot, |_| None)
    }

    /// The program with other text for the statements for which `rewrite` gives some. That may be
    /// any number of whole statements, which stand in the part of the one that they replace.
    /// `rewrite` sees each statement once, except for the `#include`s of files.
    pub fn rewritten(
        snapshot: &Snapshot,
        mut rewrite: impl FnMut(StatementRef) -> Option<String>,
    ) -> Result<Self, Failure> {
        let mut staged = Self {
            constants: snapshot.setting.constants.clone().into_iter().collect(),
            directory: snapshot.solving_directory().map(Path::to_owned),
            gap: snapshot.layout.failures.first().map(|failure| failure.message.clone()),
            ..Self::default()
        };
        let mut seen = snapshot.layout.roots.iter().copied().collect();
        for &root in &snapshot.layout.roots {
            staged.inline(snapshot, root, &mut seen, &mut rewrite)?;
        }
        Ok(staged)
    }

    /// Appends generated statements, which start in the part `base`.
    pub fn add(&mut self, statements: &str) {
        self.push(Origin::Added, statements);
        self.text.push_str(BASE);
    }

    /// Does what clingo's `-c` does, in place of an earlier value.
    pub fn set_constant(&mut self, name: &str, value: &str) -> Result<(), String> {
        check_constant(name, value)?;
        self.constants.insert(name.to_owned(), value.to_owned());
        Ok(())
    }

    /// All that clingo reads.
    pub fn text(&self) -> String {
        guard::without_ends(self.preamble() + &self.text)
    }

    /// The text, if clingo may get it.
    pub(super) fn admit(&self, may_run_code: bool) -> Result<String, Failure> {
        match &self.gap {
            _ if may_run_code => {}
            _ if self.scripts.any => return Err(Failure::Script),
            Some(why) => return Err(Failure::Incomplete(why.clone())),
            None => {}
        }
        let text = self.text();
        guard::check(&text, may_run_code).map(|()| text).map_err(|hazard| match hazard {
            Hazard::Code => Failure::Script,
            Hazard::Unreadable(span, cause) => {
                let start = span.range().start.checked_sub(self.preamble().len());
                unreadable(start.and_then(|it| self.origin(it, it + span.range().len())), cause)
            }
        })
    }

    fn preamble(&self) -> String {
        let mut text = String::new();
        for (name, value) in &self.constants {
            // The value may end in a comment.
            _ = writeln!(text, "#const {name} = {value}\n. [override]");
        }
        if let Some(folders) = &self.scripts.python {
            let folders: Vec<_> = folders.iter().map(|it| it.to_string_lossy()).collect();
            // A JSON list of strings is a Python list too, and `#end` must not occur in it.
            let folders = serde_json::json!(folders).to_string().replace('#', "\\x23");
            _ = writeln!(text, "#script (python)\n__import__('sys').path += {folders}\n#end.")
        }
        text
    }

    fn inline(
        &mut self,
        snapshot: &Snapshot,
        file: FileId,
        seen: &mut FxHashSet<FileId>,
        rewrite: &mut Rewrite,
    ) -> Result<(), Failure> {
        let source = snapshot.program.source(file);
        if source.is_oversized() {
            let name = snapshot.file(file).short_name();
            return Err(Failure::Incomplete(format!("{name} is larger than the limit on files")));
        }
        check_end(snapshot, file)?;
        let place = |start, end| Location { file, span: Span { start, end } };
        let mut done = source.gaps().next().map_or(0, |gap| gap.start);
        for (at, placed) in snapshot.program.statements_of(file) {
            let is_include = matches!(placed.statement.kind, StatementKind::Include(_));
            let target = is_include.then(|| snapshot.layout.targets.get(&at)).flatten();
            let Some(text) = target.map(|_| String::new()).or_else(|| rewrite(at)) else {
                self.note_script(snapshot, at);
                continue;
            };
            let span = placed.span();
            self.copy(snapshot, place(done, span.start));
            self.push(Origin::Replaced(place(span.start, span.end)), &text);
            self.text.push('\n');
            done = span.end;
            let included = target.and_then(|key| snapshot.layout.position(key));
            if let Some(included) = included.filter(|&it| seen.insert(it)) {
                self.inline(snapshot, included, seen, rewrite)?;
            }
        }
        let end = source.text().len_bytes() as u32;
        self.copy(snapshot, place(done, end));
        self.push(Origin::Replaced(place(end, end)), BASE);
        Ok(())
    }

    fn note_script(&mut self, snapshot: &Snapshot, at: StatementRef) {
        if !may_run_code(snapshot, at) {
            return;
        }
        let text = snapshot.program.source(at.file).slice(snapshot.program.placed(at).span());
        self.scripts.any = true;
        match text.split(['(', ')']).nth(1).map(str::trim) {
            Some("lua") => self.scripts.lua = true,
            Some("python") => {
                let folder = snapshot.file(at.file).folder().map(Path::to_owned);
                self.scripts.python.get_or_insert_default().extend(folder);
            }
            _ => {}
        }
    }

    fn copy(&mut self, snapshot: &Snapshot, from: Location) {
        self.push(Origin::Copied(from), &snapshot.program.source(from.file).slice(from.span));
    }

    fn push(&mut self, origin: Origin, text: &str) {
        self.pieces.push(Piece { start: self.text.len(), origin });
        self.text.push_str(text);
    }

    /// Where a range of the text comes from.
    fn origin(&self, start: usize, end: usize) -> Option<Location> {
        let piece = self.pieces[..self.pieces.partition_point(|it| it.start <= start)].last()?;
        match piece.origin {
            Origin::Copied(Location { file, span }) => {
                let back = |offset: usize| span.end.min(span.start + (offset - piece.start) as u32);
                let (start, end) =
                    (self.text.floor_char_boundary(start), self.text.ceil_char_boundary(end));
                Some(Location {
                    file,
                    span: Span { start: back(start), end: back(end.max(start)) },
                })
            }
            Origin::Replaced(location) => Some(location),
            Origin::Added => None,
        }
    }
}
