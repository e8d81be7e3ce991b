//! What comments say about statements: documentation, and which diagnostics are allowed.

use std::borrow::Cow;

use itertools::Itertools;

use super::headings::without_heading;
use crate::program::{Entry, Location, Program, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::Predicate;
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::workspace::Code;

const PRAGMA: &str = "gringo-ls:";
const CLAIM_OPENING: &str = "%@";
const DOC_OPENING: &str = "%*!";

/// So many rules of a predicate are searched for comments of their own.
const COMPARED_RULES: usize = 8;

/// A `%*! p(X,Y) … *%` comment, or a plain one.
#[derive(Debug, Default)]
pub struct Documentation {
    /// Empty for a plain comment.
    pub parameters: Vec<String>,
    pub text: String,
}

pub fn allow_comment(code: Code) -> String {
    format!("% {PRAGMA} allow({})", code.name())
}

pub fn is_allowed(program: &Program, at: StatementRef, code: Code) -> bool {
    let gap = gap_above(program, at);
    let lists_code = |comment: &str| {
        let list = pragma(comment)?.strip_prefix("allow")?.trim_start().strip_prefix('(')?;
        Some(list.split_once(')')?.0.split(',').any(|name| name.trim() == code.name()))
    };
    gap.text.contains(PRAGMA)
        && gap.comments().any(|it| lists_code(&gap.text[it.range()]) == Some(true))
}

/// The prose of the comments right above a statement, without the heading of a section.
pub fn comment_above(program: &Program, at: StatementRef) -> Option<String> {
    let gap = gap_above(program, at);
    let block = gap.block().into_iter().map(|span| &gap.text[span.range()]);
    let comments = block.filter(|it| pragma(it).is_none() && !it.starts_with(CLAIM_OPENING));
    let lines = comments.flat_map(|it| inside(it).lines()).collect_vec();
    let text = without_heading(&lines)
        .iter()
        .copied()
        .map(undecorated)
        .filter(|line| is_prose(line))
        .join("\n");
    (!text.is_empty()).then_some(text)
}

/// Where the comments right above a statement start.
pub fn block_start(program: &Program, at: StatementRef) -> Option<u32> {
    let first = gap_above(program, at).block().into_iter().next()?;
    Some(program.source(at.file).gap_before(at.id).start + first.start)
}

/// The prose above a statement on one line.
pub fn caption(program: &Program, at: StatementRef) -> Option<String> {
    comment_above(program, at).map(|text| text.split_whitespace().join(" "))
}

/// The predicate's documentation comment, wherever it stands, or else the comment above its first
/// rule or its `#defined`.
pub fn documentation(program: &Program, entry: &Entry) -> Option<Documentation> {
    doc_comment(program, entry.predicate).map(|(_, documentation)| documentation).or_else(|| {
        let at = program.first_definition(entry).or_else(|| program.defined_directive(entry))?;
        Some(Documentation { text: comment_above(program, at)?, ..Documentation::default() })
    })
}

/// What the user says about a predicate, or about the case that has just these statements. It may
/// be empty.
pub fn about(program: &Program, entry: &Entry, case: Option<&[StatementRef]>) -> String {
    let has_later_comment = || {
        let first = program.first_definition(entry);
        let mut rules = program.earliest(&entry.rules, COMPARED_RULES).into_iter();
        rules.any(|at| Some(at) != first && comment_above(program, at).is_some())
    };
    let documentation = match case.and_then(<[_]>::first) {
        Some(&first) => match comment_above(program, first) {
            Some(text) => return text,
            None => doc_comment(program, entry.predicate).map(|(_, it)| it),
        },
        // Where several rules have comments, each speaks only of its own.
        None if has_later_comment() => doc_comment(program, entry.predicate).map(|(_, it)| it),
        None => documentation(program, entry),
    };
    match documentation.unwrap_or_default() {
        Documentation { parameters, text } if parameters.is_empty() => text,
        Documentation { parameters, text } => {
            format!("{}({})\n{text}", entry.predicate.name, parameters.join(", "))
        }
    }
}

/// With the location of the predicate's name in it.
pub fn doc_comment(program: &Program, predicate: Predicate) -> Option<(Location, Documentation)> {
    let shortest = DOC_OPENING.len() + predicate.name.len() + "*%".len();
    program.files().find_map(|file| {
        let source = program.source(file);
        let (span, documentation) =
            source.gaps().filter(|gap| gap.range().len() >= shortest).find_map(|gap| {
                let (span, documentation) = doc_comment_in(&source.slice(gap), predicate)?;
                Some((span.shifted(gap.start), documentation))
            })?;
        Some((Location { file, span }, documentation))
    })
}

fn doc_comment_in(gap: &str, predicate: Predicate) -> Option<(Span, Documentation)> {
    Lexer::new(gap).find_map(|token| {
        let comment = token.text(gap);
        let body = comment.strip_prefix(DOC_OPENING)?.strip_suffix("*%")?;
        let documentation = documents(body.trim(), predicate)?;
        let start = token.span.range().start + comment.find(predicate.name.as_str())?;
        Some((Span::new(start, start + predicate.name.len()), documentation))
    })
}

/// Reads `p(X,Y) text` or `p/2 text`.
fn documents(body: &str, predicate: Predicate) -> Option<Documentation> {
    let body = if predicate.negated { body.strip_prefix('-')? } else { body };
    let rest = body.strip_prefix(predicate.name.as_str())?;
    let (parameters, arity, text) = if let Some(rest) = rest.strip_prefix('(') {
        let (parameters, text) = split_arguments(rest)?;
        let arity = parameters.len();
        (parameters, arity, text)
    } else if let Some(rest) = rest.strip_prefix('/') {
        let text = rest.trim_start_matches(|it: char| it.is_ascii_digit());
        (Vec::new(), rest[..rest.len() - text.len()].parse().ok()?, text)
    } else if rest.starts_with(|it: char| it.is_alphanumeric() || "_'".contains(it)) {
        return None;
    } else {
        (Vec::new(), 0, rest)
    };
    let lines = text.trim_start_matches(['.', ':']).trim().lines();
    let text = lines.map(str::trim).join("\n");
    (arity == predicate.arity as usize).then_some(Documentation { parameters, text })
}

/// The arguments up to the closing parenthesis, and the text after it.
fn split_arguments(text: &str) -> Option<(Vec<String>, &str)> {
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
    for (index, character) in text.char_indices() {
        match character {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            ',' | ')' if depth == 0 => {
                let argument = text[start..index].trim();
                arguments.extend((!argument.is_empty()).then(|| argument.to_owned()));
                start = index + 1;
                if character == ')' {
                    return Some((arguments, &text[start..]));
                }
            }
            _ => {}
        }
    }
    None
}

struct Gap<'a> {
    text: Cow<'a, str>,
    follows_statement: bool,
}

fn gap_above(program: &Program, at: StatementRef) -> Gap<'_> {
    let source = program.source(at.file);
    let text = source.slice(source.gap_before(at.id));
    Gap { text, follows_statement: source.position(at.id) > 0 }
}

impl Gap<'_> {
    /// The plain comments that no empty line parts from the statement below.
    fn block(&self) -> Vec<Span> {
        let mut block = self.comments().collect_vec();
        let mut below = self.text.len();
        let parting = block.iter().rposition(|span| {
            let between = &self.text[span.range().end..below];
            below = span.range().start;
            between.matches('\n').count() > 1 || self.text[span.range()].starts_with(DOC_OPENING)
        });
        block.split_off(parting.map_or(0, |index| index + 1))
    }

    /// A comment on the line of the previous statement belongs to that one, and is left out.
    fn comments(&self) -> impl Iterator<Item = Span> {
        let first_break = self.text.find(['\n', '\r']).unwrap_or(self.text.len());
        let start = if self.follows_statement { first_break } else { 0 };
        let comments = Lexer::new(&self.text).filter(|token| token.kind == TokenKind::Comment);
        comments.map(|token| token.span).filter(move |span| span.range().start >= start)
    }
}

fn inside(comment: &str) -> &str {
    comment.strip_prefix("%*").and_then(|rest| rest.strip_suffix("*%")).unwrap_or(comment)
}

fn pragma(comment: &str) -> Option<&str> {
    Some(undecorated(inside(comment)).strip_prefix(PRAGMA)?.trim_start())
}

fn undecorated(line: &str) -> &str {
    line.trim_matches(|it: char| it == '%' || it.is_whitespace())
}

/// Neither a ruler nor a statement that is commented out.
fn is_prose(line: &str) -> bool {
    let is_code = line.ends_with(['.', ',']) && (line.contains(":-") || line.starts_with('#'));
    let name = line.split_once('(').map(|(name, _)| name);
    let is_fact = line.ends_with(").") && name.is_some_and(|name| !name.contains(' '));
    line.contains(char::is_alphanumeric) && !is_code && !is_fact
}
