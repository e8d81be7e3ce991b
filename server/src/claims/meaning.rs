//! What the text of an assumption or a claim says: a formula, or that a constraint never fires.

use super::constants::OwnConstants;
use super::{Kind, MARK, Source};
use crate::completion::Completer;
use crate::logic::read::{self, Fault, Named};
use crate::logic::{Sentence, Term};
use crate::program::Program;
use crate::syntax::ast::{Predicate, Statement, TermKind};
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{Name, Region, SourceFile, Span};

/// The span of a fault is one of the formula.
pub fn sentence(source: &Source, completer: Completer) -> Result<Sentence, Fault> {
    let (text, keyword) = (&source.formula, source.kind.keyword());
    let whole = |message| Fault { span: Span::new(0, text.len()), message };
    let written = completer.program.source(source.location.file).slice(source.keyword);
    if written != keyword {
        return Err(whole(format!("`%@ {written}` means nothing: did you mean `%@ {keyword}`?")));
    }
    if text.trim().is_empty() {
        return Err(whole(format!("a formula must follow `{keyword}`")));
    }
    if let Some(span) = second_mark(text) {
        let message = "after a second `%@` the line is a comment: remove one of them, or give this a line of its own";
        return Err(Fault { span, message: message.into() });
    }
    let names = names(source);
    let own = OwnConstants::of(completer.program, source, &names)?;
    let meanings = own.meanings();
    let sentence = match is_constraint(text) {
        true => constraint(text, completer, &meanings)?,
        false => read::read(text, &|name| completer.constant(name, &meanings)).0?.closed(),
    };
    if !read::tokens::ends_with_period(text) {
        let noun = if source.kind == Kind::Claim { "claim" } else { "assumption" };
        let message =
            format!("the {noun} lacks its period; a longer one goes on in the next `%@` line");
        return Err(whole(message));
    }
    for (span, named) in names {
        match named {
            Named::Predicate(it) if completer.program.entry(it).is_none() => {
                return Err(Fault { span, message: unknown(completer.program, it) });
            }
            _ => {}
        }
    }
    Ok(own.at_every_step(sentence))
}

fn second_mark(text: &str) -> Option<Span> {
    let mut comments = Lexer::new(text).filter(|token| token.kind == TokenKind::Comment);
    comments.find(|comment| comment.text(text).starts_with(MARK)).map(|comment| comment.span)
}

/// The names in the formula, in order and with their spans in it.
pub fn names(source: &Source) -> Vec<(Span, Named)> {
    let text = &source.formula;
    if !is_constraint(text) {
        return read::read(text, &Term::Symbol).1;
    }
    let file = SourceFile::new(text);
    let mut found = file.statements().first().map(|it| names_in(&it.statement)).unwrap_or_default();
    let start = file.statements().first().map_or(0, |placed| placed.start);
    found.iter_mut().for_each(|(span, _)| *span = span.shifted(start));
    found.sort_by_key(|(span, _)| *span);
    found
}

fn is_constraint(text: &str) -> bool {
    text.trim_start().starts_with(":-")
}

fn constraint(text: &str, completer: Completer, own: &[(Name, Term)]) -> Result<Sentence, Fault> {
    let file = SourceFile::new(text);
    let whole = |message: &str| Fault { span: Span::new(0, text.len()), message: message.into() };
    if let Some((placed, error)) =
        file.statements().iter().find_map(|it| Some((it, it.statement.error.as_ref()?)))
    {
        return Err(Fault {
            span: error.span.shifted(placed.start),
            message: error.message.clone(),
        });
    }
    match file.statements() {
        [only] if only.statement.rules().len() == 1 => {
            completer.never_fires(&only.statement.rules()[0], own).map_err(|why| whole(&why))
        }
        _ => Err(whole("each constraint needs a `%@` line of its own")),
    }
}

fn names_in(statement: &Statement) -> Vec<(Span, Named)> {
    let atoms = statement.occurrences().into_iter();
    let mut found: Vec<_> = atoms.map(|it| (it.span, Named::Predicate(it.predicate))).collect();
    for rule in statement.rules() {
        let (globals, mut locals) = (rule.global_variables(), 0);
        rule.regions(&mut |region| {
            locals += usize::from(matches!(region, Region::Local(_)));
            region.walk(&mut |term| {
                let (name, named) = match term.kind {
                    TermKind::Constant(name) => (name, Named::Constant(name)),
                    TermKind::Variable(name) if globals.contains(&name) => {
                        (name, Named::Variable(name, 0))
                    }
                    TermKind::Variable(name) => (name, Named::Variable(name, locals)),
                    _ => return,
                };
                found.push((Span { end: term.span.start + name.len() as u32, ..term.span }, named));
            });
        });
    }
    found
}

pub fn unknown(program: &Program, predicate: Predicate) -> String {
    let distance = |other: Predicate| {
        let spelling = strsim::osa_distance(&predicate.name, &other.name);
        (spelling + usize::from(other.arity != predicate.arity), other)
    };
    let nearest = program.entries().map(|entry| distance(entry.predicate)).min();
    match nearest.filter(|(distance, _)| *distance <= predicate.name.len().div_ceil(4)) {
        Some((_, other)) => format!("the program has no {predicate}: did you mean {other}?"),
        None => format!("the program has no {predicate}"),
    }
}
