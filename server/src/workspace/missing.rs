//! What a program expects from outside.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::snapshot::Snapshot;
use crate::program::{Entry, StatementRef};
use crate::syntax::ast::{Predicate, SignatureKind, StatementKind, Term, TermKind};
use crate::syntax::{Name, Role};

/// Both lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Missing {
    /// The predicates that a rule reads or `#defined` announces, and no file defines.
    pub inputs: Vec<Predicate>,
    /// The placeholders that have no value.
    pub constants: Vec<Name>,
}

impl Missing {
    pub fn is_empty(&self) -> bool {
        self.inputs.is_empty() && self.constants.is_empty()
    }

    /// Such as `node/1` and `n`.
    pub fn names(&self) -> Vec<String> {
        let inputs = self.inputs.iter().map(Predicate::to_string);
        inputs.chain(self.constants.iter().map(Name::to_string)).collect()
    }
}

impl Snapshot {
    pub fn missing(&self) -> Missing {
        let inputs = self.program.entries().filter(|entry| self.awaits(entry));
        let mut constants = self.settable_constants();
        constants.retain(|&name| self.program.default_of(name).is_none());
        Missing { inputs: inputs.map(|entry| entry.predicate).sorted().collect(), constants }
    }

    /// The constants that `-c` is meant to set or has set, sorted.
    pub fn settable_constants(&self) -> Vec<Name> {
        let program = &self.program;
        let mut found: BTreeSet<_> = program.declared_constants().collect();
        for (at, placed) in program.statements() {
            let mut visit = |term: &Term| {
                if let TermKind::Constant(name) = term.kind
                    && !found.contains(&name)
                    && program.placeholder(name, None).is_some()
                    && program.part_of(at).is_none_or(|part| !part.has_parameter(name))
                {
                    found.insert(name);
                }
            };
            if let StatementKind::Const(constant) = &placed.statement.kind {
                constant.value.walk(&mut visit);
            }
            for rule in placed.statement.rules() {
                rule.regions(&mut |region| region.walk(&mut visit));
            }
        }
        found.into_iter().collect()
    }

    /// Whether the program has no way to start a predicate without facts from another file: it is
    /// missing, or all its rules are like `edge(X,Y) :- edge(Y,X).`
    pub fn may_be_given(&self, entry: &Entry) -> bool {
        let needs_itself = |&at: &StatementRef| {
            let all = self.program.statement(at).occurrences();
            all.iter().any(|it| it.predicate == entry.predicate && it.role == Role::Positive)
        };
        match entry.is_input() {
            true => !entry.uses.is_empty(),
            false => entry.facts.is_empty() && entry.rules.iter().all(needs_itself),
        }
    }

    fn awaits(&self, entry: &Entry) -> bool {
        let reads = |&at: &StatementRef| match self.program.statement(at).kind {
            StatementKind::Signature(kind, ..) => kind == SignatureKind::Defined,
            StatementKind::Broken(_) => false,
            _ => true,
        };
        entry.is_input()
            && !self.program.is_incremental_query(entry.predicate)
            && entry.uses.iter().any(reads)
    }
}
