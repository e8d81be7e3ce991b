//! Enters statements into the index and takes them out again.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Entry, FileId, PredicateId, Program, StatementRef};
use crate::syntax::ast::{Atom, Predicate, SignatureKind, Statement, StatementKind};
use crate::syntax::{Change, Placed, Role, SourceFile};

/// What an edit changed in a program, for those who keep results about it.
#[derive(Clone, Debug, Default)]
pub struct Delta {
    /// A reference may be both removed and added, for two different statements.
    pub removed: Vec<(StatementRef, Arc<Statement>)>,
    pub added: Vec<(StatementRef, Arc<Statement>)>,
    /// The edges of the dependency graph that appeared, vanished or changed their roles.
    pub edges: Vec<(Predicate, Predicate)>,
    /// Whether a `#const`, a `#program`, a `#script` or the set of placeholders changed, any of which can alter
    /// the meaning of statements that were not touched.
    pub context: bool,
}

/// The lists of an entry.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum List {
    Facts,
    Rules,
    Uses,
}

impl List {
    fn of(statement: &Statement, role: Role) -> Self {
        match role {
            Role::Head if clean_fact(statement).is_some() => Self::Facts,
            Role::Head => Self::Rules,
            _ => Self::Uses,
        }
    }

    fn within(self, entry: &mut Entry) -> &mut Vec<StatementRef> {
        match self {
            Self::Facts => &mut entry.facts,
            Self::Rules => &mut entry.rules,
            Self::Uses => &mut entry.uses,
        }
    }
}

fn clean_fact(statement: &Statement) -> Option<&Atom> {
    match &statement.kind {
        StatementKind::Fact(atom) if statement.error.is_none() => Some(atom),
        _ => None,
    }
}

impl Program {
    pub(super) fn index_all(&mut self) {
        for file in self.files() {
            let source = Arc::clone(&self.files[file.0 as usize].source);
            for placed in source.statements() {
                let at = StatementRef { file, id: placed.id };
                self.list(at, &placed.statement);
                self.count_in(&placed.statement, &mut Delta::default());
            }
        }
    }

    /// Lets go of a file that is about to change. The program is of no use until [`Self::apply`].
    pub fn release(&mut self, file: FileId) {
        self.files[file.0 as usize].source = Arc::default();
    }

    /// Moves to the next version of a file. The change must leave its `#include`s alone.
    pub fn apply(&mut self, file: FileId, source: Arc<SourceFile>, change: &Change) -> Delta {
        self.files[file.0 as usize].source = source;
        let refer =
            |placed: &Placed| (StatementRef { file, id: placed.id }, Arc::clone(&placed.statement));
        let removed: Vec<_> = change.removed.iter().map(refer).collect();
        let added: Vec<_> = change.added.iter().map(refer).collect();
        let mut delta = Delta::default();

        let shrunk = self.unlist(&removed);
        // Counting in before counting out lets what both versions share pass for unchanged.
        for (at, statement) in &added {
            self.list(*at, statement);
            self.count_in(statement, &mut delta);
        }
        for (_, statement) in &removed {
            self.count_out(statement, &mut delta);
        }
        for predicate in shrunk {
            self.forget_if_unused(predicate);
        }
        self.findings = Arc::default();
        delta.context |= self.settle_tests();
        Delta { removed, added, ..delta }
    }

    fn entry_mut(&mut self, predicate: Predicate) -> &mut Entry {
        let id = *self.ids.entry(predicate).or_insert_with(|| {
            self.free_ids.pop().unwrap_or_else(|| {
                self.entries.push(None);
                PredicateId(self.entries.len() as u32 - 1)
            })
        });
        let slot = &mut self.entries[id.0 as usize];
        Arc::make_mut(slot.get_or_insert_with(|| Arc::new(Entry::new(id, predicate))))
    }

    fn list(&mut self, at: StatementRef, statement: &Statement) {
        statement.for_each_occurrence(&mut |occurrence| {
            let entry = self.entry_mut(occurrence.predicate);
            let list = List::of(statement, occurrence.role).within(entry);
            if list.last() != Some(&at) {
                list.push(at);
            }
            if let Some(fact) = clean_fact(statement) {
                entry.count_rows(fact, 1);
            }
        });
        match &statement.kind {
            StatementKind::Const(constant) => self.constants.declare(constant.name, at),
            StatementKind::Part(_) => self.parts.push(at),
            StatementKind::Script => self.scripts.push(at),
            StatementKind::Include(_) => self.includes.push(at),
            StatementKind::Signature(SignatureKind::Defined, predicate, _) => {
                self.entry_mut(*predicate).declarations += 1;
            }
            _ => {}
        }
        if statement.error.is_some() {
            self.faulty.insert(at);
        }
    }

    /// Passes once over each list that loses statements. Returns the predicates of those lists.
    fn unlist(&mut self, removed: &[(StatementRef, Arc<Statement>)]) -> Vec<Predicate> {
        let gone: FxHashSet<_> = removed.iter().map(|(at, _)| *at).collect();
        let mut lists = FxHashSet::default();
        for (at, statement) in removed {
            statement.for_each_occurrence(&mut |occurrence| {
                lists.insert((occurrence.predicate, List::of(statement, occurrence.role)));
                if let Some(fact) = clean_fact(statement) {
                    self.entry_mut(occurrence.predicate).count_rows(fact, -1);
                }
            });
            match &statement.kind {
                StatementKind::Const(constant) => self.constants.retract(constant.name, *at),
                StatementKind::Signature(SignatureKind::Defined, predicate, _) => {
                    self.entry_mut(*predicate).declarations -= 1;
                }
                _ => {}
            }
            self.faulty.remove(at);
        }
        for &(predicate, list) in &lists {
            list.within(self.entry_mut(predicate)).retain(|at| !gone.contains(at));
        }
        self.parts.retain(|at| !gone.contains(at));
        self.scripts.retain(|at| !gone.contains(at));
        self.includes.retain(|at| !gone.contains(at));
        lists.into_iter().map(|(predicate, _)| predicate).collect()
    }

    fn count_in(&mut self, statement: &Statement, delta: &mut Delta) {
        delta.context |= self.constants.count(statement, 1);
        for rule in statement.rules() {
            rule.for_each_edge(&mut |head, occurrence| {
                let target = self.ids[&occurrence.predicate];
                if self.entry_mut(head).add_edge(target, occurrence.role) {
                    delta.edges.push((head, occurrence.predicate));
                }
            });
        }
    }

    fn count_out(&mut self, statement: &Statement, delta: &mut Delta) {
        delta.context |= self.constants.count(statement, -1);
        for rule in statement.rules() {
            rule.for_each_edge(&mut |head, occurrence| {
                let target = self.ids[&occurrence.predicate];
                if self.entry_mut(head).remove_edge(target, occurrence.role) {
                    delta.edges.push((head, occurrence.predicate));
                }
            });
        }
    }

    fn forget_if_unused(&mut self, predicate: Predicate) {
        let unused =
            self.entry(predicate).filter(|entry| entry.is_input() && entry.uses.is_empty());
        if let Some(id) = unused.map(|entry| entry.id) {
            self.ids.remove(&predicate);
            self.entries[id.0 as usize] = None;
            self.free_ids.push(id);
        }
    }
}
