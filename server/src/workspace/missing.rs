//! What a program expects from outside.

use itertools::Itertools;

use super::snapshot::Snapshot;
use crate::program::{Entry, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::{Predicate, SignatureKind, StatementKind};

/// Both lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Missing {
    /// The predicates that a rule reads or `#defined` announces, and no file defines or starts.
    pub inputs: Vec<Predicate>,
    /// The placeholders that need a number, and have no value.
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
    /// What it cannot do without. `#defined` says that a predicate may have no atoms.
    pub fn missing(&self) -> Missing {
        let mut missing = self.expected();
        missing.inputs.retain(|&it| !self.is_optional(it));
        missing
    }

    /// Those that `#defined` announces, and no file gives.
    pub fn optional_inputs(&self) -> Vec<Predicate> {
        self.expected().inputs.into_iter().filter(|&it| self.is_optional(it)).collect()
    }

    fn is_optional(&self, input: Predicate) -> bool {
        self.program.entry(input).is_some_and(Entry::is_declared)
    }

    /// All that an instance could give.
    pub fn expected(&self) -> Missing {
        let inputs = self.program.entries().filter(|entry| self.awaits(entry));
        let unset = self.program.placeholders().into_iter().filter(|(_, it)| it.is_missing);
        Missing {
            inputs: inputs.map(|entry| entry.predicate).sorted().collect(),
            constants: unset.map(|(name, _)| name).collect(),
        }
    }

    fn awaits(&self, entry: &Entry) -> bool {
        let reads = |&at: &StatementRef| match self.program.statement(at).kind {
            StatementKind::Signature(kind, ..) => kind == SignatureKind::Defined,
            StatementKind::Broken(_) => false,
            _ => true,
        };
        (entry.is_input() || self.program.is_unstarted(entry))
            && !self.program.is_incremental_query(entry.predicate)
            && entry.uses.iter().any(reads)
    }
}
