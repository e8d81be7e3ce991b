//! The errors, warnings and hints of a program.

mod cycles;
pub mod files;
mod predicates;
mod slips;
mod statements;

use crate::analysis::Repair;
use crate::claims::{Spelling, doubts};
use crate::ide::claims;
use crate::ide::support::comments;
use crate::logic::Level;
use crate::program::{Location, Program, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::Predicate;
use crate::workspace::{Code, Severity, Snapshot};

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub location: Location,
    /// Plain text, with code in backticks.
    pub message: String,
    pub related: Vec<(Location, String)>,
    /// `None` if it is about a whole file.
    pub statement: Option<StatementRef>,
    pub cause: Option<Cause>,
}

/// What a quick fix needs to know.
#[derive(Clone, Debug)]
pub enum Cause {
    MissingPeriod,
    Undefined {
        predicate: Predicate,
        lookalike: Option<Predicate>,
    },
    /// A cycle that is an ordinary recursive definition.
    Recursion,
    Mendable(Repair),
    /// The ways to write a claim that could be meant in more than one.
    Ambiguous(Vec<Spelling>),
}

impl Diagnostic {
    pub fn new(code: Code, location: Location, message: String) -> Self {
        let severity = code.default_severity();
        Self {
            code,
            severity,
            location,
            message,
            related: Vec::new(),
            statement: None,
            cause: None,
        }
    }

    fn within(
        program: &Program,
        at: StatementRef,
        span: Span,
        code: Code,
        message: String,
    ) -> Self {
        Self { statement: Some(at), ..Self::new(code, program.locate(at, span), message) }
    }
}

/// In source order, without those that the configuration or a comment silences.
pub fn diagnostics(snapshot: &Snapshot) -> Vec<Diagnostic> {
    let mut all = files::diagnostics(snapshot);
    all.extend(statements::diagnostics(snapshot));
    all.extend(cycles::diagnostics(snapshot));
    all.extend(predicates::diagnostics(snapshot));
    all.extend(slips::diagnostics(snapshot));
    let claims = claims::diagnostics(snapshot).into_iter();
    all.extend(claims.map(|(location, message)| Diagnostic::new(Code::Claim, location, message)));
    all.extend(snapshot.complete(Level::Raw, doubts).into_iter().map(|doubt| Diagnostic {
        cause: Some(Cause::Ambiguous(doubt.spellings)),
        ..Diagnostic::new(Code::DoubtfulClaim, doubt.location, doubt.message)
    }));
    let config = &snapshot.setting.config;
    all.retain(|it| !(config.allows_recursion && matches!(it.cause, Some(Cause::Recursion))));
    all.retain_mut(|diagnostic| {
        let configured = config.severity(diagnostic.code);
        // What is milder than others of its code stays so.
        let is_mild = diagnostic.severity > diagnostic.code.default_severity();
        diagnostic.severity =
            if is_mild { diagnostic.severity.max(configured) } else { configured };
        let is_allowed = |at| comments::is_allowed(&snapshot.program, at, diagnostic.code);
        diagnostic.severity != Severity::Off && !diagnostic.statement.is_some_and(is_allowed)
    });
    all.sort_by(|a, b| (a.location, a.code, &a.message).cmp(&(b.location, b.code, &b.message)));
    all
}
