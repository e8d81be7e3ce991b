//! What claims need of the translation. They stand outside every part.

use super::Completer;
use super::quirks::quirks;
use super::translate::Translator;
use crate::logic::{Formula, Sentence, Term};
use crate::syntax::ast::{self, BodyItem, Rule, TermKind};
use crate::syntax::{Name, Span};

impl Completer<'_> {
    /// A constant as a term of a formula: itself, or a placeholder.
    pub fn constant(&self, name: Name) -> Term {
        let term = ast::Term { kind: TermKind::Constant(name), span: Span::default() };
        let mut translator = Translator::new(self.program, self.level);
        let horizon = translator.horizon().filter(|_| self.program.horizon() == Some(name));
        horizon.unwrap_or_else(|| translator.term(&term))
    }

    /// That the body of a rule holds for no values. It relies on no signature. The error says what
    /// has no exact formula.
    pub fn never_fires(&self, rule: &Rule) -> Result<Sentence, String> {
        let mut gaps: Vec<String> = quirks(rule, &|_, _| false).collect();
        if rule.body.iter().any(|item| matches!(item, BodyItem::Theory(..))) {
            gaps.push("a theory atom has no formula".into());
        }
        rule.walk(&mut |term| {
            if let TermKind::Call(name, _) = term.kind {
                gaps.push(format!("a script computes the values of `@{name}`"));
            }
        });
        if let Some(gap) = gaps.into_iter().next() {
            return Err(gap);
        }
        let mut translator = Translator::new(self.program, self.level);
        let (globals, body) = translator.with_globals(rule, |translator| translator.body(rule));
        let formula = Formula::all(globals, body.negated());
        let sentence = Sentence { formula, variables: translator.variables };
        Ok(crate::logic::simplify(sentence, self.level, &|_, _| false))
    }
}
