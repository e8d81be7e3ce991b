//! Semantic tokens: what a grammar alone cannot tell about names.

use super::Cancel;
use super::claims::names;
use crate::claims::Source;
use crate::claims::comments::comments_of;
use crate::ide::support::mentions::{Symbol, mentions};
use crate::logic::read;
use crate::program::{Entry, Location};
use crate::syntax::Span;
use crate::workspace::Snapshot;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub span: Span,
    pub kind: TokenKind,
    pub defines: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Predicate,
    /// A predicate that no rule defines.
    Input,
    GlobalVariable,
    LocalVariable,
    Placeholder,
    /// A constant that stands for itself.
    Constant,
    /// This and the rest stand only in claims, which are comments to a grammar.
    Keyword,
    Operator,
    Number,
    String,
}

/// The tokens of the statements and claims that reach into a range, in order.
pub fn tokens(snapshot: &Snapshot, range: Location, cancel: &Cancel) -> Vec<Token> {
    let program = &snapshot.program;
    let statements = program.source(range.file).statements();
    let first = statements.partition_point(|placed| placed.span().end < range.span.start);
    let within =
        program.statements_of(range.file).skip(first).take_while(|it| it.1.start <= range.span.end);
    let token = |symbol| match symbol {
        Symbol::Predicate(it) if program.entry(it).is_none_or(Entry::is_input) => TokenKind::Input,
        Symbol::Predicate(_) => TokenKind::Predicate,
        Symbol::Variable(_, scope) if scope.local.is_some() => TokenKind::LocalVariable,
        Symbol::Variable(..) => TokenKind::GlobalVariable,
        Symbol::Constant(name) if program.placeholder(name, None).is_none() => TokenKind::Constant,
        Symbol::Constant(_) | Symbol::Parameter(..) => TokenKind::Placeholder,
    };
    let all = cancel.guard(within).flat_map(|(at, _)| mentions(program, at));
    let mut found: Vec<_> = all
        .map(|it| Token {
            span: it.location(program).span,
            kind: token(it.symbol),
            defines: it.defines,
        })
        .collect();
    let comments = comments_of(program, range.file).into_iter();
    let is_within = |span: Span| span.start <= range.span.end && range.span.start <= span.end;
    for comment in comments.filter(|it| is_within(it.location.span)) {
        let plain = |span, kind| Token { span, kind, defines: false };
        found.push(plain(comment.word, TokenKind::Keyword));
        found.extend(names::located(&comment).into_iter().map(|(location, named)| {
            plain(location.span, names::symbol(named).map_or(TokenKind::GlobalVariable, token))
        }));
        let Some(claim) = Source::of(comment) else { continue };
        let others = read::tokens::tokens(&claim.formula).into_iter();
        found.extend(others.filter_map(|it| Some(plain(claim.locate(it.span).span, spelled(it)?))));
    }
    // It is stable, so what is known about a name wins over its spelling.
    found.sort_by_key(|token| token.span);
    // In a faulty claim, the two may even cut the text differently.
    found.dedup_by(|next, kept| next.span.start < kept.span.end);
    found
}

/// What its spelling says about a token of a claim.
fn spelled(token: read::tokens::Token) -> Option<TokenKind> {
    use read::tokens::Kind;
    Some(match (token.kind, token.text) {
        (_, "forall" | "exists" | "not" | "and" | "or" | "in" | "not in" | "int" | "subset") => {
            TokenKind::Keyword
        }
        (Kind::Symbol, text) if text.starts_with('#') => TokenKind::Keyword,
        (Kind::Symbol, _) => TokenKind::Operator,
        (Kind::Name, _) => TokenKind::Constant,
        (Kind::Variable, _) => TokenKind::GlobalVariable,
        (Kind::Number, _) => TokenKind::Number,
        (Kind::String, _) => TokenKind::String,
        (Kind::End, _) => return None,
    })
}
