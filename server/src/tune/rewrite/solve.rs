//! An equation that filters a product is solved for a variable, which is then looked up.
//!
//! ```text
//! :- p(X), p(Y), p(Z), X+Y+Z = n.   ⇒   :- p(X), p(Y), Z = n-X-Y, p(Z).
//! ```
//!
//! Both equations must hold only of integers, so each needs arithmetic on a side. With a factor, as
//! in `2*Z`, the quotient is added and the equation stays.

use crate::syntax::Name;
use crate::syntax::ast::BinaryOperator::Divide;
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Linear, Literal, Relation, Rule, Term, Terms, bound_by};

/// An equation is solved for so many of its variables, the last ones in the body.
const VARIABLES: usize = 2;

pub fn find(_: &Knowledge, site: &Site) -> Vec<Change> {
    let rule = &site.rule;
    let equations = rule.body.iter().enumerate().filter_map(|(index, literal)| match literal {
        Literal::Compare(left, Relation::Equal, right) => Some((index, left, right)),
        _ => None,
    });
    let mut changes = Vec::new();
    for (index, left, right) in equations.filter(|it| it.1.is_arithmetic() || it.2.is_arithmetic())
    {
        let Some(sum) = Linear::difference(left, right) else { continue };
        let others = rule.without(&[index]);
        let is_alone = |name| [left, right].iter().any(|it| it.as_variable() == Some(name));
        let variables = others.body.variables().into_iter().rev().filter(|&it| !is_alone(it));
        let solved = variables.filter_map(|variable| {
            let (factor, rest) = isolated(&sum, variable)?;
            let is_product = !rest.variables().is_empty() && rest.is_arithmetic();
            (is_product && bound_by(&others.body).contains(&variable)).then_some(())?;
            let (kept, value) = match factor {
                1 => (&others, rest),
                _ => (rule, rest.binary(Divide, Term::Integer(factor))),
            };
            let title = format!("Compute `{variable}` instead of trying each of its values");
            Some(Change::new(title, site, vec![binding(kept, variable, value)]))
        });
        changes.extend(solved.take(VARIABLES));
    }
    changes
}

/// A positive `c` and a term `t` without the variable, such that `sum = 0` is `c*variable = t`.
pub fn isolated(sum: &Linear, variable: Name) -> Option<(i32, Term)> {
    let (own, rest) = sum.split(|term| term.mentions(variable));
    let [(Term::Variable(_), factor)] = own.summands[..] else { return None };
    Some((factor.abs(), if factor > 0 { rest.negated() } else { rest }.term()))
}

/// The rule with `variable = value`, which stands before the atoms that can now look it up.
pub fn binding(rule: &Rule, variable: Name, value: Term) -> Rule {
    let mut rule = rule.clone();
    let is_ready = |length: &usize| {
        let bound = bound_by(&rule.body[..*length]);
        value.variables().iter().all(|it| bound.contains(it))
    };
    let place = (0..rule.body.len()).find(is_ready).unwrap_or(rule.body.len());
    rule.body.insert(place, Literal::equal(Term::Variable(variable), value));
    rule
}
