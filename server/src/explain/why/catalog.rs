//! Finds the facts and clauses that may give an atom. Each predicate is read when it is first asked for.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::derive::{Steps, Subject};
use crate::explain::rules::{Clause, clauses};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::syntax::Role;
use crate::syntax::ast::{Predicate, StatementKind, Term, TermKind};

/// The clauses without a predicate are those of `#show`.
#[derive(Default)]
pub struct Catalog(FxHashMap<Option<Predicate>, Page>);

#[derive(Default)]
pub struct Page {
    pub facts: FxHashMap<Value, StatementRef>,
    pub clauses: Vec<Rc<Clause>>,
}

impl Catalog {
    pub fn page(&mut self, subject: &Subject, predicate: Option<Predicate>) -> &Page {
        self.0.entry(predicate).or_insert_with(|| read(subject, predicate))
    }

    /// The clauses of one rule, each with the predicate of its head.
    pub fn clauses_of(
        &mut self,
        subject: &Subject,
        at: StatementRef,
    ) -> Vec<(Predicate, Rc<Clause>)> {
        let occurrences = subject.program.statement(at).occurrences().into_iter();
        let heads = occurrences.filter(|it| it.role == Role::Head).map(|it| it.predicate);
        let mut all = Vec::new();
        for predicate in heads.unique() {
            let clauses = self.page(subject, Some(predicate)).clauses.iter();
            all.extend(clauses.filter(|it| it.at == at).map(|it| (predicate, Rc::clone(it))));
        }
        all
    }
}

fn read(subject: &Subject, predicate: Option<Predicate>) -> Page {
    let (program, mut page) = (subject.program, Page::default());
    let statements = match predicate {
        Some(it) => program.in_order(program.entry(it).into_iter().flat_map(|it| it.definitions())),
        None => subject.rules().map(|(at, _)| at).collect(),
    };
    for at in statements {
        match (&program.statement(at).kind, predicate, subject.steps(at)) {
            (StatementKind::Fact(atom), Some(predicate), Steps::Once) => {
                for row in atom.rows_of(predicate).filter_map(|row| values(subject, row)) {
                    page.facts.entry(Value::atom(predicate, row)).or_insert(at);
                }
            }
            _ => page.clauses.extend(clauses(subject, at, predicate).into_iter().map(Rc::new)),
        }
    }
    page
}

/// For the precomputed terms of a fact. An instance has too many to make a clause of each.
fn values(subject: &Subject, terms: &[Term]) -> Option<Vec<Value>> {
    let value = |term: &Term| {
        Some(match &term.kind {
            TermKind::Integer(value) => Value::Integer(*value),
            TermKind::String(text) => Value::String(*text),
            TermKind::Infimum => Value::Infimum,
            TermKind::Supremum => Value::Supremum,
            TermKind::Constant(name) => {
                subject.constants.get(name).cloned().unwrap_or_else(|| Value::symbol(*name))
            }
            TermKind::Function(name, terms) => Value::function(*name, values(subject, terms)?),
            _ => return None,
        })
    };
    terms.iter().map(value).collect()
}
