//! Tells what the solver chooses from the domains that the grounder fixes.

use rustc_hash::FxHashSet;

use super::Program;
use crate::syntax::Role;
use crate::syntax::ast::{Head, Predicate, Rule};

/// How many rules are looked at for one answer.
const RULES: usize = 64;

impl Program {
    /// Whether the predicate rests on a choice, a disjunction, or a loop through `not` back to
    /// itself. It is a guess that only decides how a formula is worded.
    pub fn is_chosen(&self, predicate: Predicate) -> bool {
        if let Some(known) = self.findings.chosen.get(&predicate) {
            return *known;
        }
        let answer = self.finds_choice(predicate);
        self.findings.chosen.insert(predicate, answer);
        answer
    }

    fn finds_choice(&self, root: Predicate) -> bool {
        // Each predicate, with whether the way to it has a `not`.
        let mut reached = vec![(root, false)];
        let mut seen = FxHashSet::from_iter(reached.clone());
        let (mut next, mut budget) = (0, RULES);
        while let Some(&(predicate, is_negated)) = reached.get(next).filter(|_| budget > 0) {
            next += 1;
            let rules = self.entry(predicate).map(|entry| self.earliest(&entry.rules, budget));
            for rule in rules.iter().flatten().flat_map(|&at| self.statement(at).rules()) {
                if chooses(rule) {
                    return true;
                }
                budget = budget.saturating_sub(1);
                rule.body_occurrences(&mut |it| {
                    let step = (it.predicate, is_negated || it.role == Role::Negative);
                    reached.extend(seen.insert(step).then_some(step));
                });
            }
        }
        seen.contains(&(root, true))
    }
}

fn chooses(rule: &Rule) -> bool {
    match &rule.head {
        Head::Disjunction(disjuncts) => {
            disjuncts.len() > 1 || disjuncts.iter().any(|it| it.condition.is_some())
        }
        head => matches!(head, Head::Aggregate(_)),
    }
}
