//! Why an answer set shows no atom of a predicate.

use super::Survey;
use crate::syntax::ast::{Predicate, SignatureKind, StatementKind};

impl Survey<'_> {
    pub fn absence(&self, predicate: Predicate) -> String {
        let is_term = predicate.name.is_empty() || self.terms.contains_key(&predicate);
        if !is_term && self.program.entry(predicate).is_none_or(|it| it.definitions().count() == 0)
        {
            let defined = self.program.entries().filter(|it| it.definitions().next().is_some());
            let all = defined.map(|it| it.predicate).chain(self.terms.keys().copied());
            let distance = |it: &Predicate| strsim::osa_distance(&it.name, &predicate.name);
            let near = all.filter(|it| distance(it) <= predicate.name.len() / 3);
            return match near.min_by_key(|it| (distance(it), it.arity != predicate.arity, *it)) {
                Some(meant) => format!("nothing defines `{predicate}`, but there is `{meant}`"),
                None => format!("nothing defines `{predicate}`"),
            };
        }
        match !is_term && self.hides(predicate) {
            true => format!("`{predicate}` is not shown; add `#show {predicate}.`"),
            false => "no such atom is true here".into(),
        }
    }

    fn hides(&self, predicate: Predicate) -> bool {
        let selections = self.program.statements().filter_map(|(_, it)| match it.statement.kind {
            StatementKind::ShowNothing => Some(false),
            StatementKind::Signature(SignatureKind::Show, shown, _) => Some(shown == predicate),
            _ => None,
        });
        selections.max() == Some(false)
    }
}
