//! Recognises the everyday safe rule without taking it apart.

use crate::syntax::ast::*;
use crate::syntax::{Name, Region, plain_literals};

/// Beyond so many variables, looking them up in a list is slower than the full check.
const FEW: usize = 64;

/// Whether each variable is, in its scope, an argument of a positive atom as it stands.
pub fn is_plainly_safe(rule: &Rule) -> bool {
    let body = plain_literals(&rule.body);
    let mut bound = Bound(Vec::new());
    bound.add(body.clone());
    let is_in_body = |literal| body.clone().take(FEW).any(|other| std::ptr::eq(other, literal));

    let mut is_safe = true;
    rule.regions(&mut |region| match region {
        Region::Term(term) => is_safe &= bound.covers(term),
        Region::Literal(literal) => {
            is_safe &= literal.terms().all(|term| {
                bound.covers(term) || (is_projected(literal, term) && is_in_body(literal))
            });
        }
        Region::Local(scope) => {
            let outer = bound.0.len();
            bound.add(scope.condition);
            is_safe &= scope.terms().all(|term| bound.covers(term));
            bound.0.truncate(outer);
        }
    });
    is_safe
}

/// Whether the argument is the `_` of `p(_)` or `not p(_)`.
fn is_projected(literal: &Literal, argument: &Term) -> bool {
    matches!(argument.kind, TermKind::Anonymous) && literal.atom().is_some_and(|atom| !atom.negated)
}

struct Bound(Vec<Name>);

impl Bound {
    fn add<'a>(&mut self, literals: impl IntoIterator<Item = &'a Literal>) {
        let atoms = literals.into_iter().filter_map(Literal::positive_atom);
        for argument in atoms.filter(|atom| atom.rows.len() == 1).flat_map(Atom::terms) {
            if let TermKind::Variable(name) = argument.kind
                && self.0.len() < FEW
                && !self.0.contains(&name)
            {
                self.0.push(name);
            }
        }
    }

    fn covers(&self, term: &Term) -> bool {
        !term.any(&|inner| match inner.kind {
            TermKind::Variable(name) => !self.0.contains(&name),
            TermKind::Anonymous => true,
            _ => false,
        })
    }
}
