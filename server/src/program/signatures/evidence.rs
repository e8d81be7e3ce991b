//! What the facts and rules of a predicate say about the sort of one argument.

use super::{Position, Search};
use crate::program::Program;
use crate::syntax::ast::*;

/// The terms on which the argument is an integer.
#[derive(Debug)]
pub struct Evidence {
    /// Whether some fact or rule yields an integer by itself.
    pub is_founded: bool,
    /// For each other rule, the positions of its body of which one must be an integer.
    pub needs: Vec<Vec<Position>>,
}

impl Evidence {
    /// `None` if the argument may be something else, whatever holds of other predicates.
    pub fn gather(program: &Program, (predicate, argument): Position) -> Option<Self> {
        let entry = program.entry(predicate).filter(|entry| entry.facts_are_integers(argument))?;
        if entry.is_input() && program.is_open(predicate) {
            return None;
        }
        let mut evidence = Self { is_founded: !entry.facts.is_empty(), needs: Vec::new() };
        for &at in &entry.rules {
            let statement = program.statement(at);
            let ([rule], None) = (statement.rules(), &statement.error) else { return None };
            let external = match &rule.head {
                Head::Directive(directive) => directive.atom.as_ref().map(|atom| (atom, &[][..])),
                _ => None,
            };
            for (atom, condition) in
                rule.derivations().map(|it| (it.atom, it.condition)).chain(external)
            {
                for row in atom.rows_of(predicate) {
                    let is_integer = |name| program.is_integer_constant(name, at);
                    let mut search = Search::new(rule, condition, row, &is_integer);
                    if search.is_integer(&row[argument]) {
                        evidence.is_founded = true;
                    } else if search.sources.is_empty() {
                        return None;
                    } else {
                        evidence.needs.push(search.sources);
                    }
                }
            }
        }
        evidence.is_founded |= program.is_incremental_query(predicate);
        Some(evidence)
    }
}
