//! What a check reports.

use crate::analysis::Code;
use crate::program::StatementRef;
use crate::syntax::Span;

/// Spans are relative to their statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: Code,
    pub at: StatementRef,
    pub span: Span,
    pub message: String,
    pub premise: Premise,
    /// Whether it is true, but as often meant as not.
    pub is_hint: bool,
    pub related: Option<(StatementRef, Span, String)>,
    pub repair: Option<Repair>,
}

/// What must hold of a program for a finding to be true. Each one includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Premise {
    None,
    /// Every file that it includes was read.
    Read,
    /// It has neither inputs nor scripts, so it waits for no facts.
    Closed,
    /// It is declared whole, so it waits for no constants either.
    Whole,
}

/// Replaces a span of the finding's statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub title: String,
    pub span: Span,
    pub text: String,
}

impl Finding {
    pub fn new(code: Code, at: StatementRef, span: Span, message: String) -> Self {
        let (premise, is_hint) = (Premise::None, false);
        Self { code, at, span, message, premise, is_hint, related: None, repair: None }
    }

    pub fn given(self, premise: Premise) -> Self {
        Self { premise, ..self }
    }

    pub fn beside(self, at: StatementRef, span: Span, message: &str) -> Self {
        Self { related: Some((at, span, message.into())), ..self }
    }

    pub fn repaired(self, title: String, span: Span, text: String) -> Self {
        Self { repair: Some(Repair { title, span, text }), ..self }
    }

    /// Offers other text for the finding's own span.
    pub fn respelled(self, text: String) -> Self {
        let span = self.span;
        self.repaired(format!("Change to {text}"), span, text)
    }
}
