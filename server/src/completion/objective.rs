//! Weak constraints, `#minimize` and `#maximize`. They are no part of the completion.

use itertools::Itertools;

use super::{Claim, ClaimKind, Completer, constant_value};
use crate::logic::{Formula, Term};
use crate::program::StatementRef;
use crate::syntax::ast::{self, AggregateFunction, Direction, Head, Rule, TermKind};

impl Completer<'_> {
    /// One sum per priority. A priority that varies stays in the tuple, after the weight.
    pub(super) fn objective(
        &self,
        at: StatementRef,
        direction: Direction,
        rules: &[Rule],
    ) -> Vec<Claim> {
        let costs = rules.iter().filter_map(|rule| {
            let Head::Directive(cost) = &rule.head else { return None };
            let mut tuple = cost.terms.to_vec();
            let caption = self.priority(at, tuple.get(1)?).inspect(|_| drop(tuple.remove(1)));
            Some((
                caption.unwrap_or_else(|| " with the second term as the priority".into()),
                rule,
                tuple,
            ))
        });
        let costs = costs.collect_vec();
        let verb = if direction == Direction::Minimize { "minimize " } else { "maximize " };
        let sum = |caption: &String| {
            self.claim(ClaimKind::Whole, |translator| {
                translator.enter(at);
                let alike = costs.iter().filter(|(other, ..)| other == caption);
                let elements = alike.map(|(_, rule, tuple)| translator.cost(rule, tuple)).collect();
                Formula::Opaque(
                    vec![verb.into(), caption.clone()],
                    vec![Term::Aggregate(AggregateFunction::Sum, elements)],
                )
            })
        };
        costs.iter().map(|(caption, ..)| caption).unique().map(sum).collect()
    }

    /// The words that follow a sum, if its priority is fixed.
    fn priority(&self, at: StatementRef, priority: &ast::Term) -> Option<String> {
        let part = self.program.part_of(at);
        let is_parameter = |term: &ast::Term| matches!(term.kind, TermKind::Constant(name) if part.is_some_and(|it| it.has_parameter(name)));
        match priority.kind {
            TermKind::Integer(0) => Some(String::new()),
            _ => (priority.is_precomputed() && !priority.any(&is_parameter))
                .then(|| format!(" at priority {}", constant_value(self.program, priority))),
        }
    }
}
