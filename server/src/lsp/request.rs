//! What a request works with, and how its places are translated.

use std::sync::Arc;
use std::time::Duration;

use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::{self as lsp, Position, Range, Url};

use super::abilities::Abilities;
use super::documents::uri_of;
use super::session::Session;
use crate::ide::claims::{Claim, showing};
use crate::ide::diagnostics::Diagnostic;
use crate::ide::{Cancel, Cursor, Settings};
use crate::program::{FileId, Location};
use crate::syntax::Span;
use crate::workspace::{Snapshot, View};

/// An open document as it was when the request arrived.
pub struct Context {
    pub snapshot: Arc<Snapshot>,
    pub file: FileId,
    pub settings: Settings,
    pub abilities: Abilities,
    pub cancel: Cancel,
    /// Its place in the order of requests, whose threads may start in any other.
    pub arrival: u64,
    pub session: Arc<Session>,
}

impl Context {
    pub fn new(
        view: View,
        settings: Settings,
        abilities: Abilities,
        session: &Arc<Session>,
    ) -> Self {
        let (cancel, session) = (Cancel::default(), Arc::clone(session));
        let View { snapshot, file } = view;
        Self { snapshot, file, settings, abilities, cancel, arrival: 0, session }
    }

    /// What the solvers have found wrong with this version of the program.
    pub fn findings(&self) -> Vec<Diagnostic> {
        [self.session.marks(&self.snapshot), showing::warnings(&self.snapshot, &self.claims())]
            .concat()
    }

    pub fn claims(&self) -> Vec<Claim> {
        self.session.verdicts.claims(&self.snapshot)
    }

    pub fn cursor(&self, position: Position) -> Cursor {
        Cursor { file: self.file, offset: self.span(Range::new(position, position)).start }
    }

    pub fn span(&self, range: Range) -> Span {
        self.abilities.encoding.span(self.snapshot.program.source(self.file).text(), range)
    }

    /// For a span of the document.
    pub fn range(&self, span: Span) -> Range {
        self.range_of(Location { file: self.file, span })
    }

    pub fn range_of(&self, Location { file, span }: Location) -> Range {
        self.abilities.encoding.range(self.snapshot.program.source(file).text(), span)
    }

    pub fn uri(&self, file: FileId) -> Option<Url> {
        uri_of(self.snapshot.file(file))
    }

    pub fn location(&self, location: Location) -> Option<lsp::Location> {
        Some(lsp::Location::new(self.uri(location.file)?, self.range_of(location)))
    }
}

/// The `timeLimit` of a request that always has one. `None` asks for its default.
pub fn limit_of(seconds: Option<f64>) -> Option<Duration> {
    Duration::try_from_secs_f64(seconds?.min(1e6)).ok().filter(|it| !it.is_zero())
}

/// The error of a request that was understood and cannot be met. Clients show its message.
pub fn failure(message: impl Into<String>) -> Error {
    const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);
    Error { code: REQUEST_FAILED, message: message.into().into(), data: None }
}
