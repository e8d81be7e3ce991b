//! What makes a model of the other program's completion one of its answer sets.

use itertools::Itertools;

use super::obligations::Translation;
use super::pair::Direction;
use super::shared;
use super::way::Goal;
use crate::analysis::CycleKind;
use crate::program::{Program, StatementRef};
use crate::prove::definition::Definition;
use crate::syntax::Role;
use crate::syntax::ast::{BodyItem, Predicate};

impl Translation<'_> {
    /// No atom supports itself, on the cycles where the completion would let it.
    pub fn foundations(self) -> Result<Vec<Goal>, String> {
        let Direction { to, other_name, .. } = self.direction;
        let program = &to.snapshot.program;
        let mut goals = Vec::new();
        for cycle in to.snapshot.analysis.cycles(program) {
            let members = cycle.predicates.iter().filter_map(|&it| to.definition(it)).collect_vec();
            // A private cycle has the least set of atoms by its plan.
            if cycle.kind == CycleKind::Harmless
                || members.iter().all(|it| self.plan.is_private(it.predicate))
                || members.iter().all(|it| self.is_unchanged(it))
            {
                continue;
            }
            for definition in members {
                let predicate = definition.predicate;
                let is_plain =
                    |&at: &StatementRef| recurses_plainly(program, at, &cycle.predicates);
                if definition.cycle.is_empty() || !definition.statements().iter().all(is_plain) {
                    return Err(format!(
                        "Rules on the cycle of {predicate} have changed, and in the {other_name} program \
                         its recursion meets an aggregate, a conditional literal or a disjunction."
                    ));
                }
                let meaning = format!(
                    "has no atom of {predicate} that only supports itself in the {other_name} one"
                );
                goals.push(Goal::new(self.of(definition.foundedness()), meaning));
            }
        }
        Ok(goals)
    }

    /// Whether both programs have the very same rules for a predicate, over the same atoms.
    fn is_unchanged(self, definition: &Definition) -> bool {
        let Direction { from, to, .. } = self.direction;
        let statements = definition.statements().into_iter();
        let mut predicates =
            statements.flat_map(|at| shared::predicates_in(&to.snapshot.program, at));
        shared::is_alike(from, to, definition.predicate)
            && predicates.all(|it| self.plan.name(it) == it)
    }
}

/// Whether a statement needs atoms of the cycle only as plain literals, or under `not`.
fn recurses_plainly(program: &Program, at: StatementRef, cycle: &[Predicate]) -> bool {
    program.statement(at).rules().iter().all(|rule| {
        let has_conditional = rule.body.iter().any(|item| matches!(item, BodyItem::Conditional(_)));
        let mut is_plain = true;
        rule.body_occurrences(&mut |it| {
            let is_nested =
                it.role == Role::Aggregate || has_conditional && it.role != Role::Positive;
            is_plain &= !(is_nested && cycle.contains(&it.predicate));
        });
        is_plain
    })
}
