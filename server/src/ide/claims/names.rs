//! The names in claims, for navigation, renaming and highlighting.

use crate::claims::{self, Source};
use crate::ide::Cursor;
use crate::ide::support::mentions::Symbol;
use crate::logic::read::Named;
use crate::program::{Location, Program};
use crate::syntax::Name;

/// The assumption or claim under the cursor.
pub fn source_at(program: &Program, cursor: Cursor) -> Option<Source> {
    let all = claims::sources_of(program, cursor.file);
    all.into_iter().find(|source| source.location.span.touches(cursor.offset))
}

/// The predicate or constant under the cursor, if that is in a claim.
pub fn symbol_at(program: &Program, cursor: Cursor) -> Option<(Symbol, Location)> {
    let (location, named) = name_at(&source_at(program, cursor)?, cursor)?;
    Some((symbol(named)?, location))
}

/// Where the claims of a program name a predicate or a constant, in order.
pub fn mentions_of(program: &Program, wanted: Symbol) -> Vec<Location> {
    let all = claims::sources(program).into_iter().flat_map(|source| located(&source));
    all.filter(|(_, named)| symbol(*named) == Some(wanted)).map(|it| it.0).collect()
}

/// A variable of a claim.
pub struct Variable {
    /// In order, so a quantifier's comes first.
    pub mentions: Vec<Location>,
    /// The names of the claim's other variables.
    pub others: Vec<Name>,
}

pub fn variable_at(program: &Program, cursor: Cursor) -> Option<Variable> {
    let source = source_at(program, cursor)?;
    let (_, wanted @ Named::Variable(..)) = name_at(&source, cursor)? else { return None };
    let mut found = Variable { mentions: Vec::new(), others: Vec::new() };
    for (location, named) in located(&source) {
        match named {
            _ if named == wanted => found.mentions.push(location),
            Named::Variable(name, _) => found.others.push(name),
            _ => {}
        }
    }
    Some(found)
}

pub fn located(source: &Source) -> Vec<(Location, Named)> {
    claims::names(source).into_iter().map(|(span, named)| (source.locate(span), named)).collect()
}

fn name_at(source: &Source, cursor: Cursor) -> Option<(Location, Named)> {
    located(source).into_iter().find(|(location, _)| location.span.touches(cursor.offset))
}

/// `None` for a variable.
pub fn symbol(named: Named) -> Option<Symbol> {
    match named {
        Named::Predicate(predicate) => Some(Symbol::Predicate(predicate)),
        Named::Constant(name) => Some(Symbol::Constant(name)),
        Named::Variable(..) => None,
    }
}
