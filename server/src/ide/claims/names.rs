//! The names in `%@` comments, for navigation, renaming and highlighting.

use crate::claims::comments::{Comment, Keyword, comments_of};
use crate::claims::{self, Source, reads};
use crate::ide::support::mentions::Symbol;
use crate::ide::{Cursor, pictures};
use crate::logic::read::Named;
use crate::program::{Location, Program};
use crate::syntax::Name;

/// The assumption or claim under the cursor.
pub fn source_at(program: &Program, cursor: Cursor) -> Option<Source> {
    Source::of(comment_at(program, cursor)?)
}

pub fn comment_at(program: &Program, cursor: Cursor) -> Option<Comment> {
    let all = comments_of(program, cursor.file);
    all.into_iter().find(|comment| comment.location.span.touches(cursor.offset))
}

/// The predicate or constant under the cursor, if that is in a comment.
pub fn symbol_at(program: &Program, cursor: Cursor) -> Option<(Symbol, Location)> {
    let (location, named) = name_at(&comment_at(program, cursor)?, cursor)?;
    Some((symbol(named)?, location))
}

/// Where the comments of a program name a predicate or a constant, in order.
pub fn mentions_of(program: &Program, wanted: Symbol) -> Vec<Location> {
    let all =
        program.files().flat_map(|file| comments_of(program, file)).flat_map(|it| located(&it));
    all.filter(|(_, named)| symbol(*named) == Some(wanted)).map(|it| it.0).collect()
}

/// A variable of a comment.
pub struct Variable {
    /// In order, so a quantifier's comes first.
    pub mentions: Vec<Location>,
    /// The names that it cannot take.
    pub others: Vec<Name>,
}

pub fn variable_at(program: &Program, cursor: Cursor) -> Option<Variable> {
    let comment = comment_at(program, cursor)?;
    let (_, wanted @ Named::Variable(..)) = name_at(&comment, cursor)? else { return None };
    let mut found = Variable { mentions: Vec::new(), others: Vec::new() };
    for (location, named) in located(&comment) {
        match named {
            _ if named == wanted => found.mentions.push(location),
            Named::Variable(name, _) => found.others.push(name),
            _ => {}
        }
    }
    if let (Keyword::Reads, Named::Variable(name, _)) = (comment.keyword, wanted) {
        found.others.extend(reads::vocabulary(&comment).into_iter().filter(|it| *it != name));
    }
    Some(found)
}

pub fn located(comment: &Comment) -> Vec<(Location, Named)> {
    if let Some(source) = Source::of(comment.clone()) {
        let names = claims::names(&source).into_iter();
        return names.map(|(span, named)| (source.locate(span), named)).collect();
    }
    let names = match comment.keyword {
        Keyword::Reads => reads::names(comment),
        Keyword::View => pictures::comments::names(comment),
        _ => Vec::new(),
    };
    names.into_iter().map(|(span, named)| (comment.locate(span), named)).collect()
}

fn name_at(comment: &Comment, cursor: Cursor) -> Option<(Location, Named)> {
    located(comment).into_iter().find(|(location, _)| location.span.touches(cursor.offset))
}

/// `None` for a variable.
pub fn symbol(named: Named) -> Option<Symbol> {
    match named {
        Named::Predicate(predicate) => Some(Symbol::Predicate(predicate)),
        Named::Constant(name) => Some(Symbol::Constant(name)),
        Named::Variable(..) => None,
    }
}
