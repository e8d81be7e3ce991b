//! What the shape of a formula says about the values of its variables.

use itertools::Itertools;

use crate::logic::{Element, Formula, Quantifier, Term, Var, Variables};
use crate::syntax::ast::{BinaryOperator, Predicate, Relation, UnaryOperator};

pub type Link<'a> = (&'a Term, Relation, &'a Term);

/// The comparisons of a comparison or a chain.
pub fn links(formula: &Formula) -> Vec<Link<'_>> {
    match formula {
        Formula::Compare(left, relation, right) => vec![(left, *relation, right)],
        Formula::Chain(first, rest) => {
            let lefts = std::iter::once(first).chain(rest.iter().map(|(_, term)| term));
            lefts.zip(rest).map(|(left, (relation, right))| (left, *relation, right)).collect()
        }
        _ => Vec::new(),
    }
}

/// The conjuncts without which the body of a quantifier has no bearing on its truth.
pub fn guards(quantifier: Quantifier, body: &Formula) -> Vec<&Formula> {
    match (quantifier, body) {
        (Quantifier::All, Formula::Implies(sides)) => {
            sides[0].conjuncts().iter().chain(guards(quantifier, &sides[1])).collect()
        }
        (Quantifier::All, Formula::Not(inner)) => inner.conjuncts().iter().collect(),
        (Quantifier::All, Formula::Or(parts)) => {
            parts.iter().flat_map(|part| guards(quantifier, part)).collect()
        }
        (Quantifier::All, _) => Vec::new(),
        _ => body.conjuncts().iter().collect(),
    }
}

/// The terms that the conjuncts put below and above a variable, each with whether it is strictly so.
pub fn bounds<'a>(conjuncts: &[&'a Formula], var: Var) -> [Vec<(&'a Term, bool)>; 2] {
    let (mut lower, mut upper) = (Vec::new(), Vec::new());
    for conjunct in conjuncts {
        if let Formula::Member(term, Term::Interval(ends)) = conjunct
            && term.is(var)
        {
            lower.push((&ends[0], false));
            upper.push((&ends[1], false));
        }
        let both_ways = |(left, relation, right): Link<'a>| {
            [(left, relation, right), (right, relation.flipped(), left)]
        };
        let links = links(conjunct).into_iter().flat_map(both_ways);
        for (_, relation, other) in links.filter(|(this, ..)| this.is(var)) {
            match relation {
                Relation::Less => upper.push((other, true)),
                Relation::LessEqual => upper.push((other, false)),
                Relation::Greater => lower.push((other, true)),
                Relation::GreaterEqual => lower.push((other, false)),
                Relation::Equal | Relation::NotEqual => {}
            }
        }
    }
    [lower, upper]
}

/// Whether the value of the term tells that of the variable, as it does when clingo matches it.
pub fn reveals(term: &Term, var: Var) -> bool {
    use BinaryOperator::{Add, Multiply, Subtract};
    match term {
        Term::Variable(other) => *other == var,
        Term::Function(_, terms) => terms.iter().any(|term| reveals(term, var)),
        Term::Unary(UnaryOperator::Minus, operand) => reveals(operand, var),
        Term::Binary(operator @ (Add | Subtract | Multiply), operands) => match &**operands {
            [Term::Integer(number), other] | [other, Term::Integer(number)] => {
                (*number != 0 || *operator != Multiply) && reveals(other, var)
            }
            _ => false,
        },
        _ => false,
    }
}

/// Whether an element has finitely many tuples, in a finite set of atoms.
pub fn is_finite(element: &Element, variables: &Variables) -> bool {
    unconfined(&element.condition, element.bound.clone(), variables).is_empty()
}

/// Those of the `open` variables that may have infinitely many values where the formula holds.
fn unconfined(formula: &Formula, mut open: Vec<Var>, variables: &Variables) -> Vec<Var> {
    let before = open.clone();
    let is_closed = |term: &Term| !before.iter().any(|&var| term.mentions(var));
    match formula {
        Formula::Atom(_, terms) => open.retain(|&var| !terms.iter().any(|it| reveals(it, var))),
        Formula::Member(left, right) | Formula::Compare(left, Relation::Equal, right) => {
            let tells = |known, other, var| is_closed(known) && reveals(other, var);
            open.retain(|&var| !tells(left, right, var) && !tells(right, left, var));
        }
        Formula::Or(parts) => {
            let each = parts.iter().flat_map(|part| unconfined(part, before.clone(), variables));
            open = each.sorted().dedup().collect();
        }
        Formula::Quantified(Quantifier::Exists | Quantifier::ExistsOne, vars, body) => {
            open = unconfined(body, [&before[..], vars].concat(), variables);
            open.retain(|var| !vars.contains(var));
        }
        Formula::And(parts) => {
            open = parts.iter().fold(open, |open, part| unconfined(part, open, variables));
        }
        _ => {}
    }
    let conjuncts = formula.conjuncts().iter().collect_vec();
    let is_limit = |(term, _): &(&Term, bool)| is_closed(term) && term.is_integer(variables);
    open.retain(|&var| !bounds(&conjuncts, var).iter().all(|side| side.iter().any(is_limit)));
    match formula {
        Formula::And(_) if open.len() < before.len() => unconfined(formula, open, variables),
        _ => open,
    }
}

/// The variables that occur in a formula and have their binders outside it, in order.
pub fn free_variables(formula: &Formula) -> Vec<Var> {
    let (mut bound, mut seen) = (Vec::new(), Vec::new());
    formula.walk(&mut |part| {
        if let Formula::Quantified(_, vars, _) = part {
            bound.extend(vars);
        }
    });
    formula.walk_terms(&mut |term| {
        bound.extend(term.elements().iter().flat_map(|element| &element.bound));
        if let Term::Variable(var) = term {
            seen.push(*var);
        }
    });
    seen.into_iter().filter(|var| !bound.contains(var)).unique().collect()
}

pub fn predicates(formula: &Formula) -> Vec<Predicate> {
    let mut found = Vec::new();
    formula.walk(&mut |part| {
        if let Formula::Atom(predicate, _) | Formula::Signature(predicate, _) = part {
            found.push(*predicate);
        }
    });
    found.into_iter().unique().collect()
}
