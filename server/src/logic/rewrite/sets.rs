//! Membership in the values of a term.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::comparisons::differ;
use super::{Context, replace};
use crate::logic::{Formula, Term, Var};
use crate::syntax::ast::{BinaryOperator, Relation, UnaryOperator};

/// `X ∈ t` becomes `X = t` if t is an argument.
pub fn member_of_argument(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Member(left, right) = formula else { return false };
    if !right.is_argument(context.variables) {
        return false;
    }
    let result = Formula::equal(left.take(), right.take());
    replace(formula, result)
}

/// `X ∈ 1 / 0`, `X ∈ 3..1` and `X ∈ f(Y) + 1` become `⊥`.
pub fn member_without_values(formula: &mut Formula, _: &mut Context) -> bool {
    matches!(formula, Formula::Member(_, term) if is_empty(term))
        && replace(formula, Formula::FALSE)
}

fn is_empty(term: &Term) -> bool {
    use BinaryOperator::{Divide, Power, Remainder};
    match (term, term.children()) {
        (Term::Set(_), members) => members.iter().all(is_empty),
        (Term::Interval(_), [Term::Integer(low), Term::Integer(high)]) => low > high,
        (Term::Binary(Divide | Remainder, _), [_, Term::Integer(0)]) => true,
        (Term::Binary(Power, _), [Term::Integer(0), Term::Integer(..0)]) => true,
        (
            Term::Unary(UnaryOperator::Minus, _),
            [Term::String(_) | Term::Infimum | Term::Supremum],
        ) => true,
        (_, children) => children
            .iter()
            .any(|child| is_empty(child) || term.is_arithmetic() && child.is_never_integer()),
    }
}

/// `2 ∈ 1..3` and `a ∈ {a, b}` become `⊤`, `f(X) ∈ {a, f(1)}` becomes `f(X) ∈ f(1)`, and
/// `N ∈ 1..N` becomes `N ≥ 1`.
pub fn decide_member(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Member(left, right) = formula else { return false };
    let truth = match (&*left, &*right, right.children()) {
        (Term::Integer(value), Term::Interval(_), [Term::Integer(low), Term::Integer(high)]) => {
            (low..=high).contains(&value)
        }
        (_, Term::Interval(_), [low, high])
            if high == left && [low, high].iter().all(|it| it.is_integer(context.variables)) =>
        {
            let result = Formula::Compare(left.clone(), Relation::GreaterEqual, low.clone());
            return replace(formula, result);
        }
        _ if left.is_never_integer() && right.is_arithmetic() => false,
        (_, Term::Set(_), members) if members.contains(left) => true,
        (_, Term::Set(_), members) => {
            let is_possible =
                |member: &Term| !is_empty(member) && !differ(left, member, context.variables);
            if members.len() > 1 && members.iter().all(is_possible) {
                return false;
            }
            let possible =
                members.iter().filter(|member| is_possible(member)).cloned().collect_vec();
            *right = <[Term; 1]>::try_from(possible).map_or_else(Term::Set, |[only]| only);
            return true;
        }
        _ => return false,
    };
    replace(formula, Formula::truth(truth))
}

/// `f(X, Y) ∈ f(1..2, a)` becomes `X ∈ 1..2 ∧ Y ∈ a`.
pub fn split_member(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Member(Term::Function(f, these), Term::Function(g, those)) = formula else {
        return false;
    };
    let result = match f == g && these.len() == those.len() {
        true => Formula::and(
            these.drain(..).zip(those.drain(..)).map(|(this, that)| Formula::Member(this, that)),
        ),
        false => Formula::FALSE,
    };
    replace(formula, result)
}

/// `(a, f(X), Y) ∈ {(a, f(1), 2), (a, f(3), 4)}` becomes `(X, Y) ∈ {(1, 2), (3, 4)}`: what all rows
/// share with the left side says nothing.
pub fn trim_table(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Member(left @ Term::Function(..), Term::Set(members)) = formula else {
        return false;
    };
    let is_row = |member: &&Term| !matches!(member, Term::Elided(_));
    let rows = members.iter().filter(is_row).collect_vec();
    let mut columns = Vec::new();
    varying_columns(left, rows, &mut columns);
    let trimmed = Term::row(columns.iter().map(|(cell, _)| (*cell).clone()).collect());
    let Some((_, first)) = columns.first().filter(|_| trimmed != *left) else { return false };
    let row =
        |index: usize| Term::row(columns.iter().map(|(_, cells)| cells[index].clone()).collect());
    let elided = members.iter().filter(|member| !is_row(member)).cloned();
    let result =
        Formula::Member(trimmed, Term::Set((0..first.len()).map(row).chain(elided).collect()));
    replace(formula, result)
}

/// Each part of `left` in which some row differs from it, with the cells of the rows there.
fn varying_columns<'a>(
    left: &'a Term,
    cells: Vec<&'a Term>,
    columns: &mut Vec<(&'a Term, Vec<&'a Term>)>,
) {
    let is_alike = |cell: &&Term| match (left, cell) {
        (Term::Function(f, these), Term::Function(g, those)) => {
            f == g && these.len() == those.len()
        }
        _ => left.is_ground() && left.children().is_empty() && left == *cell,
    };
    if !cells.iter().all(is_alike) {
        return columns.push((left, cells));
    }
    for (index, part) in left.children().iter().enumerate() {
        varying_columns(part, cells.iter().map(|cell| &cell.children()[index]).collect(), columns);
    }
}

/// `X = a ∨ X = b` becomes `X ∈ {a, b}`, and `X = 1 ∧ Y = 2 ∨ X = 2 ∧ Y = 3` becomes
/// `(X, Y) ∈ {(1, 2), (2, 3)}`.
///
/// The disjuncts must give values to the same variables. Rows of several values must be ground.
pub fn gather(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Or(parts) = formula else { return false };
    let mut tables: FxHashMap<Vec<Var>, Vec<usize>> = FxHashMap::default();
    for (index, part) in parts.iter().enumerate() {
        if let Some(columns) = columns(part) {
            tables.entry(columns).or_default().push(index);
        }
    }
    tables.retain(|_, members| members.len() > 1);
    for (columns, members) in &tables {
        let mut rows = members
            .iter()
            .flat_map(|&index| rows(std::mem::replace(&mut parts[index], Formula::FALSE)))
            .unique()
            .collect_vec();
        // The count of what is left out stays last.
        rows.sort_by_key(|row| matches!(row, Term::Elided(_)));
        let row = Term::row(columns.iter().copied().map(Term::Variable).collect());
        parts[members[0]] = Formula::Member(row, Term::Set(rows));
    }
    !tables.is_empty()
}

/// The variables that a disjunct lists values for.
fn columns(formula: &Formula) -> Option<Vec<Var>> {
    let variable = |term: &Term| match term {
        Term::Variable(var) => Some(*var),
        _ => None,
    };
    match formula {
        Formula::Member(Term::Function(name, terms), Term::Set(_))
            if name.is_empty() && terms.len() > 1 =>
        {
            terms.iter().map(variable).collect()
        }
        Formula::Member(term, Term::Set(_)) => Some(vec![variable(term)?]),
        Formula::Compare(term, Relation::Equal, value) if !value.is_aggregate() => {
            Some(vec![variable(term)?])
        }
        Formula::And(parts) if !parts.is_empty() => {
            let column = |part: &Formula| match part {
                Formula::Compare(term, Relation::Equal, value) if value.is_ground() => {
                    variable(term)
                }
                _ => None,
            };
            parts.iter().map(column).collect()
        }
        _ => None,
    }
}

fn rows(formula: Formula) -> Vec<Term> {
    match formula {
        Formula::Member(_, Term::Set(rows)) => rows,
        Formula::Compare(_, _, value) => vec![value],
        other => vec![Term::row(other.into_conjuncts().into_iter().flat_map(rows).collect())],
    }
}
