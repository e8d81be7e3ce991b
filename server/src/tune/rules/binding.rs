//! Which variables some literals bind. It errs towards fewer, and `analysis` has the last word.

use super::{Literal, Relation, Term, Terms};
use crate::syntax::Name;
use crate::syntax::ast::BinaryOperator::{Add, Subtract};

pub fn bound_by(literals: &[Literal]) -> Vec<Name> {
    let atoms = literals.iter().filter_map(Literal::positive);
    let mut bound: Vec<_> = atoms.flat_map(|it| &it.arguments).flat_map(matched).collect();
    loop {
        let known = bound.len();
        for literal in literals {
            let Literal::Compare(left, Relation::Equal, right) = literal else { continue };
            for (pattern, value) in [(left, right), (right, left)] {
                if value.variables().iter().all(|it| bound.contains(it)) {
                    let new = matched(pattern).into_iter().filter(|it| !bound.contains(it));
                    bound.extend(Vec::from_iter(new));
                }
            }
        }
        if bound.len() == known {
            return bound;
        }
    }
}

/// The variables that get a value when the term is matched.
fn matched(term: &Term) -> Vec<Name> {
    match (term, term.children()) {
        (Term::Variable(name), _) => vec![*name],
        (Term::Function(..), arguments) => arguments.iter().flat_map(matched).collect(),
        (Term::Binary(Add | Subtract, _), [Term::Variable(name), Term::Integer(_)]) => vec![*name],
        _ => Vec::new(),
    }
}

/// The literals, after those of `context` that it takes to bind all their variables.
pub fn with_binders(literals: &[Literal], context: &[Literal]) -> Option<Vec<Literal>> {
    let mut all = literals.to_vec();
    loop {
        let (bound, variables) = (bound_by(&all), all.variables());
        if variables.iter().all(|it| bound.contains(it)) {
            return Some(all);
        }
        let binds = |literal: &&Literal, variable: Name| match literal {
            Literal::Compare(left, Relation::Equal, right) => {
                [left, right].iter().any(|side| side.as_variable() == Some(variable))
            }
            _ => bound_by(std::slice::from_ref(literal)).contains(&variable),
        };
        let strangers =
            |it: &&Literal| it.variables().iter().filter(|it| !variables.contains(it)).count();
        let mut unbound = variables.iter().filter(|it| !bound.contains(it));
        let binder = unbound.find_map(|&variable| {
            let unused = context.iter().filter(|it| !all.contains(it));
            unused.filter(|it| binds(it, variable)).min_by_key(strangers)
        });
        all.insert(0, binder?.clone());
    }
}
