//! The rules that have no bearing on whether there is an answer set.
//!
//! clingo hardly pays for them in a program that it refutes at once, but it does in a relaxed one.

use rustc_hash::FxHashSet;

use super::switches::Switch;
use crate::derive::Subject;
use crate::program::StatementRef;
use crate::syntax::Role;
use crate::syntax::ast::{Head, Predicate, Statement, StatementKind};

/// The rules on which none of the switches `in_force` depends. They only add to each answer set of the rest.
pub fn idle<'s>(
    subject: &Subject,
    in_force: impl Iterator<Item = &'s Switch>,
    lifted: &FxHashSet<StatementRef>,
) -> FxHashSet<StatementRef> {
    let used = |at| subject.program.statement(at).occurrences().into_iter().map(|it| it.predicate);
    let (mut idle, mut open) = (FxHashSet::default(), Vec::<Predicate>::new());
    for switch in in_force {
        match switch {
            Switch::Forbids(at, _) | Switch::Applies(at, _) => open.extend(used(*at)),
            Switch::Consistent(it) => open.extend([*it, it.complement()]),
            Switch::Expects(literal) => open.extend(literal.atom.predicate()),
        }
    }
    for (at, statement) in subject.rules() {
        match only_adds(subject, statement, lifted.contains(&at)) {
            Some(true) => _ = idle.insert(at),
            Some(false) => open.extend(used(at)),
            None => {}
        }
    }
    let mut seen = FxHashSet::default();
    while let Some(predicate) = open.pop() {
        let entry = subject.program.entry(predicate).filter(|_| seen.insert(predicate));
        for &at in entry.iter().flat_map(|it| &it.rules) {
            idle.remove(&at);
            open.extend(used(at));
        }
    }
    idle
}

/// Whether the rule derives or offers atoms without a loop through `not` or an aggregate. `None` for
/// a statement that can neither do that nor forbid anything.
fn only_adds(subject: &Subject, statement: &Statement, is_lifted: bool) -> Option<bool> {
    let StatementKind::Rule(rule) = &statement.kind else { return None };
    let is_plain = match &rule.head {
        Head::Aggregate(it) => is_lifted || it.guards().next().is_none(),
        Head::Disjunction(_) if is_lifted => return None,
        Head::Disjunction(all) => {
            matches!(&**all, [it] if it.condition.is_none() && it.literal.positive_atom().is_some())
        }
        Head::Theory(_) => false,
        Head::Directive(_) => return None,
    };
    let all = statement.occurrences();
    let mut indirect = all.iter().filter(|it| !matches!(it.role, Role::Head | Role::Positive));
    let loops = indirect.any(|used| {
        let mut heads = all.iter().filter(|it| it.role == Role::Head);
        heads.any(|head| subject.dependencies.share_cycle(head.predicate, used.predicate))
    });
    Some(is_plain && !loops)
}
