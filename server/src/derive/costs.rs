//! Turns objectives into rules, so that an answer set has its costs as atoms.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::helpers::{Helpers, applied};
use super::text::Text;
use crate::logic::evaluate::Value;
use crate::syntax::ast::{Direction, Head, Rule, StatementKind, TermKind};
use crate::syntax::{Span, plain_literals};

/// The helper that holds of the weight, the priority and the other terms of each tuple that counts.
pub const COST: &str = "cost";

/// The sum at each priority that has a tuple.
pub type Costs = BTreeMap<i32, i64>;

impl Helpers {
    /// The rules for a `#show` of a term or for an objective, which apply only where the `guards`
    /// hold.
    pub fn output_as_rules(self, text: &Text, guards: &[String]) -> Option<String> {
        let StatementKind::Objective(direction, rules) = &text.statement.kind else {
            return self.show_as_rule(text, guards);
        };
        let sign = if *direction == Direction::Maximize { "-" } else { "" };
        let rule = |rule: &Rule| {
            let Head::Directive(cost) = &rule.head else { return None };
            let mut terms = cost.terms.iter().map(|term| match term.kind {
                TermKind::Integer(integer) => format!("({integer})"),
                _ => format!("({})", text.slice(term.span)),
            });
            let (weight, priority) = terms.next_tuple()?;
            let tuple = [format!("{sign}{weight}"), priority, applied("", &terms.collect_vec())];
            let body = guards.iter().cloned().chain([body(text, rule)]).join("; ");
            Some(format!("{} :- {body}.", applied(&self.name(COST), &tuple)))
        };
        Some(rules.iter().filter_map(rule).join("\n"))
    }

    /// Those that the atoms of such rules come to. clingo ignores what is no integer.
    pub fn costs<'a>(self, atoms: impl IntoIterator<Item = &'a Value>) -> Costs {
        let mut costs = Costs::new();
        for atom in atoms.into_iter().filter(|atom| self.word(atom) == Some(COST)) {
            if let [Value::Integer(weight), Value::Integer(priority), _] = atom.arguments() {
                *costs.entry(*priority).or_default() += i64::from(*weight);
            }
        }
        costs
    }

    /// Constraints that demand these costs, and 0 at all other priorities.
    pub fn costing_just(self, costs: &Costs) -> String {
        let [cost, level] = [COST, "level"].map(|word| self.name(word));
        let levels = costs.iter().map(|(priority, sum)| format!("{level}({priority},{sum})."));
        let sum = format!("#sum{{ W,T : {cost}(W,P,T) }}");
        format!(
            "{}\n:- {level}(P,S), {sum} != S.\n\
             :- {cost}(_,P,_), |P| >= 0, not {level}(P,_), {sum} != 0.\n",
            levels.format(" ")
        )
    }
}

/// The body of a weak constraint, or the condition of an element.
fn body(text: &Text, rule: &Rule) -> String {
    let span = match text.whole().starts_with(":~") {
        true => Some(text.sides().1),
        false => plain_literals(&rule.body).map(|literal| literal.span).reduce(Span::to),
    };
    span.filter(|_| !rule.body.is_empty()).map_or("#true".into(), |span| text.slice(span))
}
