//! What makes a model of the other program's completion one of its answer sets.

use itertools::Itertools;

use super::obligations::{Goal, Translation};
use super::pair::Direction;
use crate::analysis::CycleKind;
use crate::program::{Program, StatementRef};
use crate::prove::definition::Definition;
use crate::prove::theory::Theory;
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
            if cycle.kind == CycleKind::Harmless || members.iter().all(|it| self.is_unchanged(it)) {
                continue;
            }
            for definition in members {
                let predicate = definition.predicate;
                let is_plain =
                    |&at: &StatementRef| recurses_plainly(program, at, &cycle.predicates);
                if definition.cycle.is_empty() || !definition.statements().iter().all(is_plain) {
                    return Err(format!(
                        "The rules of {predicate} have changed, and in the {other_name} program its \
                         recursion meets an aggregate, a conditional literal or a disjunction."
                    ));
                }
                let meaning = format!(
                    "has no atom of {predicate} that only supports itself in the {other_name} one"
                );
                goals.push(Goal { sentence: self.of(definition.foundedness()), meaning });
            }
        }
        Ok(goals)
    }

    /// Whether both programs have the very same rules for a predicate, over the same atoms.
    fn is_unchanged(self, definition: &Definition) -> bool {
        let Direction { from, to, .. } = self.direction;
        let rules = |theory: &Theory, definition: &Definition| {
            let program = &theory.snapshot.program;
            let rule = |at: StatementRef| {
                (
                    program.source(at.file).slice(program.placed(at).span()).into_owned(),
                    program.stage(at),
                )
            };
            definition
                .statements()
                .into_iter()
                .map(rule)
                .sorted_by(|a, b| a.0.cmp(&b.0))
                .collect_vec()
        };
        let occurrences = definition
            .statements()
            .into_iter()
            .flat_map(|at| to.snapshot.program.statement(at).occurrences());
        from.parameters.fixed == to.parameters.fixed
            && from
                .definition(definition.predicate)
                .is_some_and(|own| own.is_exact && rules(from, own) == rules(to, definition))
            && occurrences.map(|it| it.predicate).all(|it| self.plan.name(it) == it)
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
