//! `:- queen(R,C), queen(S,C).`, where `R` and `S` may be equal.

use itertools::Itertools;

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::{Name, Span, plain_literals};

/// A longer body is not searched.
const LITERALS: usize = 16;

type Pairs = Vec<(Name, Name)>;

pub fn check(probe: &Probe, rule: &Rule) {
    if !matches!(&rule.head, Head::Disjunction(heads) if heads.is_empty()) {
        return;
    }
    let literals = plain_literals(&rule.body).collect_vec();
    if literals.len() != rule.body.len() || literals.len() > LITERALS {
        return;
    }
    // The atoms with the most arguments say best what is compared.
    let twins = literals.iter().array_combinations().filter_map(|[one, other]| {
        let pairs = differences(one.positive_atom()?, other.positive_atom()?)?;
        let back = pairs.iter().map(|&(a, b)| (b, a)).collect_vec();
        (folds(&literals, &pairs) && folds(&literals, &back)).then_some((other, one, pairs))
    });
    let Some((second, first, pairs)) = twins.max_by_key(|it| it.0.terms().count()) else { return };
    let (left, right): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
    let inequality = match (&*left, &*right) {
        ([left], [right]) => format!("{left} != {right}"),
        _ => format!("({}) != ({})", left.iter().join(","), right.iter().join(",")),
    };
    let message = format!(
        "{} and {} can be the same atom, so one alone violates this constraint: is `{inequality}` \
         missing?",
        probe.quote(first.span),
        probe.quote(second.span)
    );
    let end = literals.last().map_or(0, |last| last.span.end);
    let finding = probe.finding(Code::MissingInequality, second.span, message);
    let (title, text) = (format!("Add {inequality}"), format!(", {inequality}"));
    probe.report(finding.repaired(title, Span { start: end, end }, text));
}

/// The variables in which two atoms of one predicate differ, if each is in only one of them.
fn differences(one: &Atom, other: &Atom) -> Option<Pairs> {
    let ([left], [right]) = (&*one.rows, &*other.rows) else { return None };
    if one.predicate(left) != other.predicate(right) {
        return None;
    }
    let mut pairs = Vec::new();
    left.iter().zip(right).try_for_each(|(a, b)| pair_up(a, b, &mut pairs))?;
    let has = |atom: &Atom, name| atom.terms().any(|term| term.has_variable(name));
    let is_apart = pairs.iter().all(|&(a, b)| !has(other, a) && !has(one, b));
    (is_apart && !pairs.is_empty()).then(|| pairs.into_iter().unique().collect())
}

fn pair_up(one: &Term, other: &Term, pairs: &mut Pairs) -> Option<()> {
    match (&one.kind, &other.kind) {
        (&TermKind::Variable(a), &TermKind::Variable(b)) if a != b => pairs.push((a, b)),
        (TermKind::Function(f, left), TermKind::Function(g, right))
            if (f, left.len()) == (g, right.len()) =>
        {
            left.iter().zip(right).try_for_each(|(a, b)| pair_up(a, b, pairs))?;
        }
        _ if one.is_same(other) => {}
        _ => return None,
    }
    Some(())
}

/// Whether the body asks nothing new once the second of each pair is replaced with the first.
fn folds(literals: &[&Literal], pairs: &Pairs) -> bool {
    let rename = |name| pairs.iter().find(|it| it.1 == name).map_or(name, |it| it.0);
    let is_moved =
        |it: &Literal| pairs.iter().any(|pair| it.terms().any(|it| it.has_variable(pair.1)));
    let is_zero = |term: &Term| {
        let term = match &term.kind {
            TermKind::Unary(_, operand) => operand,
            _ => term,
        };
        matches!(&term.kind, TermKind::Binary(BinaryOperator::Subtract, it) if it[0].is_same_under(&it[1], &rename))
    };
    let is_trivial = |(left, relation, right): (&Term, Relation, &Term)| {
        relation == Relation::Equal
            && (left.is_same_under(right, &rename) || (is_zero(left) && is_zero(right)))
    };
    literals.iter().filter(|it| is_moved(it)).all(|moved| {
        let mut kept = literals.iter().filter(|it| !is_moved(it));
        kept.any(|it| it.is_same_under(moved, &rename))
            || (moved.sign == Sign::Positive
                && moved.atom().is_none()
                && moved.comparisons().all(is_trivial))
    })
}
