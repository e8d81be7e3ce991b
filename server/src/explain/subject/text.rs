//! The user's statements as material for generated ones.

use std::borrow::Cow;

use super::{NEGATED, Subject};
use crate::program::StatementRef;
use crate::syntax::ast::{Head, Rule, Statement, StatementKind, Term, TermKind};
use crate::syntax::lexer::{self, TokenKind};
use crate::syntax::{Name, Span};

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
    pub fn new(
        subject: &Subject<'a>,
        at: StatementRef,
        step: Option<(Name, i32)>,
        split: &[Name],
    ) -> Self {
        let program = subject.program;
        let (statement, span) = (program.statement(at), program.placed(at).span());
        let source = program.source(at.file).slice(span);
        let mut text = Self { at, statement, step: step.map(|it| it.1), source, edits: Vec::new() };
        if let Some((parameter, value)) = step {
            let mut replace = |term: &Term| {
                if matches!(term.kind, TermKind::Constant(name) if name == parameter) {
                    text.replace(term.span, value.to_string());
                }
            };
            statement.rules().iter().for_each(|rule| rule.walk(&mut replace));
            if let StatementKind::Fact(atom) = &statement.kind {
                atom.terms().for_each(|term| term.walk(&mut replace));
            }
        }
        statement.for_each_occurrence(&mut |it| {
            if it.predicate.negated && split.contains(&it.predicate.name) {
                let sign = lexer::significant(&text.source[..it.span.range().start]).last();
                let name = subject.helper(&format!("{NEGATED}{}", it.predicate.name));
                text.replace(sign.map_or(it.span, |sign| sign.span.to(it.span)), name);
            }
        });
        text
    }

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
        let neck = if head.starts_with("#edge") { ":" } else { ":-" };
        format!(
            "{head} {neck} {}.\n",
            if body.is_empty() { "#true".into() } else { body.join("; ") }
        )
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
