//! What a lens is about.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::ide::support::topic::Topic;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::{Predicate, Term, TermKind};
use crate::syntax::{Role, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subject {
    pub topic: Topic,
    /// Tells the heads of one predicate apart, as `holds(on(X),T)` and `holds(free(X),T)`.
    pub pattern: Option<u32>,
}

impl Subject {
    /// The same for all places where its statement may stand.
    pub fn unplaced(self) -> Self {
        Self { topic: self.topic.unplaced(), ..self }
    }

    /// One for each head of a rule, with the span of its name.
    pub fn of_heads(program: &Program, at: StatementRef) -> Vec<(Self, Span)> {
        let statement = program.statement(at);
        let subject =
            |predicate: Predicate, pattern| Self { topic: Topic::Definition(predicate), pattern };
        let mut all = Vec::new();
        for head in statement.rules().iter().flat_map(|rule| rule.derivations()) {
            for row in &head.atom.rows {
                let predicate = head.atom.predicate(row);
                let is_alone =
                    program.entry(predicate).is_none_or(|it| it.rules.len() + it.facts.len() < 2);
                let pattern = if is_alone { None } else { pattern(program, at, row) };
                all.push((subject(predicate, pattern), head.atom.span));
            }
        }
        if all.is_empty() {
            // An `#external`, or a statement that does not parse.
            let heads = statement.occurrences().into_iter().filter(|it| it.role == Role::Head);
            all.extend(heads.map(|it| (subject(it.predicate, None), it.span)));
        }
        all
    }
}

/// A hash of the outermost symbol of the first argument that has one.
fn pattern(program: &Program, at: StatementRef, row: &[Term]) -> Option<u32> {
    let symbol = |(index, term): (usize, &Term)| match &term.kind {
        TermKind::Constant(name) if program.placeholder(*name, program.part_of(at)).is_some() => {
            None
        }
        TermKind::Constant(name) | TermKind::String(name) | TermKind::Function(name, _) => {
            Some((index, name.as_str(), term.children().len()))
        }
        _ => None,
    };
    let mut hasher = FxHasher::default();
    row.iter().enumerate().find_map(symbol)?.hash(&mut hasher);
    Some(hasher.finish() as u32)
}
