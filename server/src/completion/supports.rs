//! The reasons for which atoms hold, one by one and not simplified, for those who reason about them.

use itertools::Itertools;

use super::sources::{Selection, Source};
use super::translate::{Force, Translator};
use super::{Completer, Extent};
use crate::logic::{Element, Formula, Sentence, Term, Var, Variables};
use crate::program::{Entry, StatementRef};
use crate::syntax::ast::{Conditional, Head, Rule};

pub struct Support {
    pub statements: Vec<StatementRef>,
    /// Whether it only allows the atom, as a choice does.
    pub is_optional: bool,
    /// The arguments of the atom. They are free in the formula.
    pub parameters: Vec<Var>,
    pub sentence: Sentence,
}

impl Completer<'_> {
    /// One for the table of facts, and one for each rule.
    pub fn supports(&self, entry: &Entry) -> Vec<Support> {
        let support = |source: &Source| {
            let mut translator = Translator::new(self.program, self.level);
            let parameters = translator.parameters(entry.predicate.arity);
            let formula = self.support(&mut translator, source, entry.predicate, &parameters);
            let statements = match source {
                Source::Table(rows, _) => rows.iter().map(|row| row.0).dedup().collect(),
                Source::Statement(at) => vec![*at],
                Source::Horizon | Source::Elided(..) => Vec::new(),
            };
            let sentence = Sentence { formula, variables: translator.variables };
            Support {
                statements,
                is_optional: self.force(source) == Force::May,
                parameters,
                sentence,
            }
        };
        self.sources(entry, Selection::All, Extent::Full).iter().map(support).collect()
    }

    /// When a `#show t : body.` or a cost in statement `at` yields the value of the one parameter.
    pub fn yields(&self, at: StatementRef, rule: &Rule) -> Support {
        let mut translator = Translator::new(self.program, self.level);
        let parameters = translator.parameters(1);
        translator.enter(at);
        let (globals, formula) = translator.with_globals(rule, |translator| {
            let Head::Directive(directive) = &rule.head else { return Formula::FALSE };
            let value = Term::row(translator.terms(&directive.terms));
            let is_value = Formula::Member(Term::Variable(parameters[0]), value);
            Formula::and([is_value, translator.body(rule)])
        });
        let formula = Formula::exists(globals, formula);
        let sentence = Sentence { formula, variables: translator.variables };
        Support { statements: vec![at], is_optional: false, parameters, sentence }
    }

    /// The tuples that a rule of an objective adds: the weight, the priority, and the rest.
    pub fn cost(&self, at: StatementRef, rule: &Rule) -> Option<(Element, Variables)> {
        let Head::Directive(directive) = &rule.head else { return None };
        let mut translator = Translator::new(self.program, self.level);
        translator.enter(at);
        Some((translator.cost(rule, &directive.terms), translator.variables))
    }

    /// A rule with a disjunction in its head, as `join` puts its body and its disjuncts together.
    pub fn disjunctive(
        &self,
        at: StatementRef,
        rule: &Rule,
        disjuncts: &[Conditional],
        join: impl FnOnce(Formula, Vec<Formula>, &mut Variables) -> Formula,
    ) -> Sentence {
        let mut translator = Translator::new(self.program, self.level);
        translator.enter(at);
        let (globals, formula) = translator.with_globals(rule, |translator| {
            let body = translator.body(rule);
            let heads = disjuncts.chunks(1).map(|it| translator.disjunction(it)).collect();
            join(body, heads, &mut translator.variables)
        });
        Sentence { formula: Formula::all(globals, formula), variables: translator.variables }
    }
}
