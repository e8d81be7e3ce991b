//! Turns `#show` into rules, and leaves a program only the answer sets in question.

use std::fmt::Write;

use itertools::Itertools;

use super::helpers::{Helpers, schema};
use super::subject::Subject;
use super::text::Text;
use crate::logic::evaluate::Value;
use crate::syntax::ast::{DirectiveKind, Head, Predicate, SignatureKind, StatementKind};

/// The helper that holds of the atoms and terms that an answer set shows.
pub const SHOWN: &str = "shown";

/// Which answer set a question is about.
#[derive(Default)]
pub enum Answer {
    /// An optimal one, if there is an objective.
    #[default]
    Any,
    /// One that shows just this, at no higher costs.
    Showing(Vec<Value>, Vec<i64>),
    /// The one with just these atoms.
    Having(Vec<Value>),
}

impl Helpers {
    /// The rule for a `#show` of a term, which applies only where the `guards` hold.
    pub fn show_as_rule(self, text: &Text, guards: &[String]) -> Option<String> {
        let Head::Directive(directive) = &text.rule()?.head else { return None };
        let term = directive.terms.first().filter(|_| directive.kind == DirectiveKind::Show)?;
        Some(text.with_body(&format!("{}(({}))", self.name(SHOWN), text.slice(term.span)), guards))
    }

    /// The rules for a `#show` of each of these predicates.
    pub fn showing(self, predicates: &[Predicate]) -> String {
        let atoms = predicates.iter().map(|&predicate| schema(predicate));
        atoms.map(|atom| format!("{}({atom}) :- {atom}.\n", self.name(SHOWN))).join("")
    }

    /// Constraints that demand to be shown just this.
    pub fn showing_just(self, terms: &[Value]) -> String {
        let shown = Predicate { name: self.name(SHOWN).into(), arity: 1, negated: false };
        let atoms = terms.iter().map(|term| Value::atom(shown, [term.clone()])).collect_vec();
        self.exactly(&[shown], &atoms)
    }

    /// Constraints that demand these atoms, and leave the predicates no others.
    pub fn exactly<'a>(
        self,
        predicates: &[Predicate],
        atoms: impl IntoIterator<Item = &'a Value> + Clone,
    ) -> String {
        let wanted = self.name("wanted");
        let mut text = atoms.clone().into_iter().map(|it| format!("{wanted}({it}).\n")).join("");
        for atom in atoms.into_iter().filter_map(Value::predicate).unique().map(schema) {
            _ = writeln!(text, ":- {wanted}({atom}), not {atom}.");
        }
        for atom in predicates.iter().map(|&predicate| schema(predicate)) {
            _ = writeln!(text, ":- {atom}, not {wanted}({atom}).");
        }
        text
    }
}

impl Subject<'_> {
    /// The predicates whose atoms clingo prints.
    pub fn shown_predicates(&self) -> Vec<Predicate> {
        let listed = self.program.statements().filter_map(|(_, it)| match it.statement.kind {
            StatementKind::Signature(SignatureKind::Show, predicate, _) => Some(Some(predicate)),
            StatementKind::ShowNothing => Some(None),
            _ => None,
        });
        let (listed, mut predicates) = (listed.collect_vec(), self.predicates());
        predicates.retain(|&it| listed.is_empty() || listed.contains(&Some(it)));
        predicates
    }

    /// The constraints that leave only the answer sets in question. [`Answer::Showing`] needs each
    /// `#show` of a term [as a rule](Helpers::show_as_rule).
    pub fn pin(&self, answer: &Answer) -> String {
        let varies = |predicate: &Predicate| self.dependencies.varies(*predicate);
        match answer {
            Answer::Any => String::new(),
            Answer::Showing(terms, _) => {
                self.helpers.showing(&self.shown_predicates()) + &self.helpers.showing_just(terms)
            }
            Answer::Having(atoms) => {
                let predicates = self.predicates().into_iter().filter(varies).collect_vec();
                let atoms = atoms.iter().filter(|it| it.predicate().as_ref().is_some_and(varies));
                self.helpers.exactly(&predicates, atoms)
            }
        }
    }
}
