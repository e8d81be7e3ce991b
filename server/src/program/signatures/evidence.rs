//! What the facts and rules of a predicate say about the sort of one argument.

use super::{Position, Search};
use crate::program::{Entry, Program, StatementRef};
use crate::syntax::ast::*;

/// More facts than this are an instance, and are not looked at one by one.
const FEW: usize = 16;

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
        let entry =
            program.entry(predicate).filter(|entry| has_integer_facts(program, entry, argument))?;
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

/// The parameter of a step counts as an integer, as in the fact `time(t).`
fn has_integer_facts(program: &Program, entry: &Entry, argument: usize) -> bool {
    let is_integer = |&at: &StatementRef| {
        let StatementKind::Fact(atom) = &program.statement(at).kind else { return false };
        atom.rows_of(entry.predicate).all(|row| match row[argument].kind {
            TermKind::Constant(name) => {
                program.stage(at).parameter() == Some(name) && program.is_integer_constant(name, at)
            }
            ref other => matches!(other, TermKind::Integer(_)),
        })
    };
    entry.facts_are_integers(argument)
        || entry.facts.len() <= FEW && entry.facts.iter().all(is_integer)
}
