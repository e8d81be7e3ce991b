//! The user's statements as material for generated ones.

use std::borrow::Cow;

use super::helpers::Helpers;
use crate::logic::evaluate::Value;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::{DirectiveKind, Head, Rule, Statement, StatementKind};
use crate::syntax::lexer::{self, TokenKind};
use crate::syntax::{Name, Span};

/// Stands for the minus sign in the name of a predicate that is split off.
pub(super) const NEGATED: &str = "minus_";

/// A statement's text in one step, with some of its names replaced.
#[derive(Clone)]
pub struct Text<'a> {
    pub at: StatementRef,
    pub statement: &'a Statement,
    pub step: Option<i32>,
    source: Cow<'a, str>,
    edits: Vec<(Span, String)>,
}

impl<'a> Text<'a> {
    pub fn new(program: &'a Program, at: StatementRef) -> Self {
        let source = program.source(at.file).slice(program.placed(at).span());
        Self { at, statement: program.statement(at), step: None, source, edits: Vec::new() }
    }

    /// With the number of a step for its parameter, and helpers for the classical negations of the
    /// `split` names.
    pub(super) fn prepared(
        mut self,
        helpers: Helpers,
        step: Option<(Name, i32)>,
        split: &[Name],
    ) -> Self {
        if let Some((parameter, value)) = step {
            self.step = Some(value);
            self.set_constant(parameter, &Value::Integer(value));
        }
        self.statement.for_each_occurrence(&mut |it| {
            if it.predicate.negated && split.contains(&it.predicate.name) {
                let sign = lexer::significant(&self.source[..it.span.range().start]).last();
                let name = helpers.name(&format!("{NEGATED}{}", it.predicate.name));
                self.replace(sign.map_or(it.span, |sign| sign.span.to(it.span)), name);
            }
        });
        self
    }

    /// Puts a value wherever a constant still stands.
    pub fn set_constant(&mut self, name: Name, value: &Value) {
        let text = value.to_string();
        let text = if text.starts_with('-') { format!("({text})") } else { text };
        self.statement.walk(&mut |term| {
            if term.as_constant() == Some(name) {
                self.replace(term.span, text.clone());
            }
        });
    }

    /// Whether the statement bears only on what clingo prints, or on the order of its search.
    pub fn is_steering(&self) -> bool {
        use DirectiveKind::{Cost, Heuristic, Project, Show};
        let steers = |rule: &Rule| matches!(&rule.head, Head::Directive(it) if matches!(it.kind, Show | Project | Heuristic | Cost));
        matches!(self.statement.kind, StatementKind::Signature(..) | StatementKind::ShowNothing)
            || self.statement.rules().iter().any(steers)
    }

    /// The first replacement of a span stays.
    pub fn replace(&mut self, span: Span, text: String) {
        if let Err(index) = self.edits.binary_search_by_key(&span, |edit| edit.0) {
            self.edits.insert(index, (span, text));
        }
    }

    pub fn is_edited(&self) -> bool {
        !self.edits.is_empty()
    }

    pub fn rule(&self) -> Option<&'a Rule> {
        if let StatementKind::Rule(rule) = &self.statement.kind { Some(rule) } else { None }
    }

    pub fn slice(&self, span: Span) -> String {
        let (mut text, mut done) = (String::new(), span.range().start);
        for (edit, new) in &self.edits {
            if done <= edit.range().start && edit.end <= span.end {
                text.extend([&self.source[done..edit.range().start], new]);
                done = edit.range().end;
            }
        }
        text + &self.source[done..span.range().end]
    }

    pub fn whole(&self) -> String {
        self.slice(Span::new(0, self.source.len()))
    }

    /// The spans of the head and the body, without the `:-` and the period.
    pub fn sides(&self) -> (Span, Span) {
        sides(&self.source, self.rule())
    }

    /// The colon that follows a span, if one does.
    pub fn colon_after(&self, span: Span) -> Option<Span> {
        let next = lexer::significant(&self.source[span.range().end..]).next()?;
        (next.kind == TokenKind::Colon).then(|| next.span.shifted(span.end))
    }

    /// The span of an aggregate from its function or its opening brace to the closing one.
    pub fn without_guards(&self, aggregate: Span) -> Span {
        let source = &self.source[aggregate.range()];
        let words = ["#count", "#sum", "#sum+", "#min", "#max", "{", "}"];
        let marks = lexer::significant(source).filter(|token| words.contains(&token.text(source)));
        let inner = marks.map(|token| token.span).reduce(Span::to);
        inner.map_or(aggregate, |span| span.shifted(aggregate.start))
    }

    /// A rule with this head, whose body is these literals and the statement's own.
    pub fn with_body(&self, head: &str, literals: &[String]) -> String {
        let own =
            self.rule().filter(|rule| !rule.body.is_empty()).map(|_| self.slice(self.sides().1));
        let body: Vec<&str> = literals.iter().chain(&own).map(String::as_str).collect();
        let neck =
            if ["#edge", "#external", "#show"].iter().any(|it| head.trim_start().starts_with(it)) {
                ":"
            } else {
                ":-"
            };
        format!(
            "{head} {neck} {}.\n",
            if body.is_empty() { "#true".into() } else { body.join("; ") }
        )
    }

    /// A fact, a rule, an `#external` or an `#edge` that applies only where these literals hold.
    pub fn guarded(&self, literals: &[String]) -> String {
        let (head, body) = self.sides();
        let end = self.source.len();
        let brackets = self.slice(Span::new(end.min(body.range().end + 1), end));
        self.with_body(&self.slice(head), literals) + &brackets
    }
}

/// The body of a directive follows a colon.
fn sides(source: &str, rule: Option<&Rule>) -> (Span, Span) {
    let is_directive = rule.is_some_and(|rule| matches!(rule.head, Head::Directive(_)));
    let neck = if is_directive { TokenKind::Colon } else { TokenKind::Neck };
    let last = lexer::significant(source).filter(|it| it.kind == TokenKind::Period).last();
    let end = last.map_or(Span::new(source.len(), source.len()), |period| period.span);
    let neck = lexer::significant(source).find(|it| it.kind == neck).map_or(end, |it| it.span);
    (Span { start: 0, end: neck.start }, Span { start: neck.end.min(end.start), end: end.start })
}
