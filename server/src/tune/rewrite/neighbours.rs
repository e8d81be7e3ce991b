//! A bound on a distance is turned into the few values that can meet it.
//!
//! ```text
//! next(X,Y,U,V) :- cell(X,Y), cell(U,V), |X-U| + |Y-V| = 1.
//!   ⇒   next(X,Y,U,V) :- cell(X,Y), U = X-1..X+1, V = Y-1..Y+1, cell(U,V), |X-U| + |Y-V| = 1.
//! ```
//!
//! The comparison stays, and implies what is added. It must bound a sum of absolute values by an
//! integer, or set a product of them to a number other than 0.

use super::solve::{binding, isolated};
use crate::syntax::ast::BinaryOperator::{Add, Multiply, Subtract};
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Linear, Relation, Rule, Term, Terms};

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let changes = site.rule.readings().filter_map(|(index, side, relation, bound)| {
        let is_integer = knowledge.is_integer(bound, &site.rule.without(&[index]).body);
        let is_upper = matches!(relation, Relation::Less | Relation::LessEqual) && is_integer;
        (bound.is_plain() && (relation == Relation::Equal || is_upper)).then_some(())?;
        let distances = match relation == Relation::Equal && matches!(bound, Term::Integer(1..)) {
            true => factors(side).or_else(|| summands(side))?,
            false => summands(side)?,
        };
        let is_exact = relation == Relation::Equal && side.magnitude_of() == distances.first();
        let mut rule = site.rule.clone();
        for distance in distances.iter().rev() {
            rule = near(&rule, distance, bound, is_exact)?;
        }
        Some(Change::new(format!("Try only the neighbours that `{side}` allows"), site, vec![rule]))
    });
    changes.collect()
}

/// `A` and `B`, for `|A| + 2*|B|`.
fn summands(term: &Term) -> Option<Vec<Term>> {
    let sum = Linear::of(term).filter(|it| it.constant >= 0 && !it.summands.is_empty())?;
    sum.summands
        .iter()
        .map(|(it, factor)| it.magnitude_of().filter(|_| *factor > 0).cloned())
        .collect()
}

/// `A` and `B`, for `|A| * |B|` or `|A * B|`.
fn factors(term: &Term) -> Option<Vec<Term>> {
    match (term.magnitude_of().unwrap_or(term), term.magnitude_of()) {
        (Term::Binary(Multiply, pair), outer) => {
            let inner = |it: &Term| it.magnitude_of().or(outer.map(|_| it)).cloned();
            pair.iter().map(inner).collect()
        }
        _ => None,
    }
}

/// The rule with the values of the last variable of `distance` that keep it within the bound.
fn near(rule: &Rule, distance: &Term, bound: &Term, is_exact: bool) -> Option<Rule> {
    let variable = rule.body.variables().into_iter().rfind(|&it| distance.mentions(it))?;
    let (1, centre) = isolated(&Linear::of(distance)?, variable)? else { return None };
    let mut equations = rule.readings().filter(|it| it.2 == Relation::Equal);
    let is_computed = equations.any(|(_, left, ..)| left.as_variable() == Some(variable));
    (!is_computed && !centre.variables().is_empty() && !bound.mentions(variable)).then_some(())?;
    let step = |operator| centre.clone().binary(operator, bound.clone());
    let values = match bound {
        _ if !is_exact => step(Subtract).interval(step(Add)),
        Term::Integer(by) => {
            centre.binary(Add, Term::Pool(vec![Term::Integer(-by), Term::Integer(*by)]))
        }
        _ => {
            let signs = Term::Pool(vec![Term::Integer(-1), Term::Integer(1)]);
            centre.binary(Add, signs.binary(Multiply, bound.clone()))
        }
    };
    Some(binding(rule, variable, values))
}
