//! What claims need of the translation.

use super::Completer;
use super::quirks::quirks;
use super::translate::Translator;
use crate::logic::{Formula, Sentence, Term};
use crate::syntax::Name;
use crate::syntax::ast::{BodyItem, Rule, TermKind};

impl Completer<'_> {
    /// A constant as a term of a formula: itself, or a placeholder. `own` has those to which the
    /// claim gives another meaning.
    pub fn constant(&self, name: Name, own: &[(Name, Term)]) -> Term {
        let mut translator = Translator::new(self.program, self.level);
        translator.claimed = own;
        translator.constant(name)
    }

    /// That the body of a rule holds for no values. It relies on no signature. The error says what
    /// has no exact formula.
    pub fn never_fires(&self, rule: &Rule, own: &[(Name, Term)]) -> Result<Sentence, String> {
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
        translator.claimed = own;
        let (globals, body) = translator.with_globals(rule, |translator| translator.body(rule));
        let formula = Formula::all(globals, body.negated());
        let sentence = Sentence { formula, variables: translator.variables };
        Ok(crate::logic::simplify(sentence, self.level, &|_, _| false))
    }
}
