//! Which `#program` part a statement belongs to.

use super::{Program, StatementRef};
use crate::syntax::ast::{Part, StatementKind};

impl Program {
    /// The part of a statement, unless that is `base`.
    ///
    /// As in clingo, an included file starts in the part of its `#include`, and `base` resumes
    /// after it.
    pub fn part_of(&self, at: StatementRef) -> Option<&Part> {
        if self.parts.is_empty() {
            return None;
        }
        let included = self.files.iter().filter_map(|member| member.included_by);
        let switches = self.parts.iter().copied().chain(included);
        let earlier =
            switches.filter(|&other| other.file == at.file && self.order(other) < self.order(at));
        let Some(switch) = earlier.max_by_key(|&other| self.order(other)) else {
            return self.part_of(self.files[at.file.0 as usize].included_by?);
        };
        match &self.statement(switch).kind {
            StatementKind::Part(part) if part.name != "base" || !part.parameters.is_empty() => {
                Some(part)
            }
            _ => None,
        }
    }

    /// Whether any statement could belong to a part other than `base`.
    pub fn has_parts(&self) -> bool {
        !self.parts.is_empty()
    }
}
