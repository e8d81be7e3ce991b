//! Spells out pools.

use std::borrow::Cow;

use itertools::Itertools;

use super::ast::{Rule, Term, TermKind};

/// The variants of a row of terms in which no `wanted` pool is left.
pub fn unpool<'a>(row: &'a [Term], wanted: &impl Fn(&Term) -> bool) -> Vec<Cow<'a, [Term]>> {
    if !row.iter().any(|term| term.any(&|term| is_pool(term) && wanted(term))) {
        return vec![Cow::Borrowed(row)];
    }
    row.iter()
        .map(|term| variants(term, wanted))
        .multi_cartesian_product()
        .map(Cow::Owned)
        .collect()
}

/// How many variants [`unpool`] would return.
pub fn variant_count<'a>(
    row: impl IntoIterator<Item = &'a Term>,
    wanted: &impl Fn(&Term) -> bool,
) -> usize {
    let count = |term: &Term| match is_pool(term) {
        true if wanted(term) => term
            .children()
            .iter()
            .map(|member| variant_count([member], wanted))
            .fold(0, usize::saturating_add),
        true => 1,
        false => variant_count(term.children(), wanted),
    };
    row.into_iter().map(count).fold(1, usize::saturating_mul)
}

/// The most variants that a formula must spell out for one literal of a rule. Other pools stay sets,
/// but a `_` is projected away only in its own alternative, and braces count comparisons one by one.
pub(super) fn forced_variants(rule: &Rule) -> usize {
    let mut most = 0;
    rule.for_each_atom(&mut |atom| {
        let rows = atom.rows.iter().map(|row| variant_count(row.iter(), &Term::has_anonymous));
        most = rows.fold(most, usize::max);
    });
    let braces = rule.aggregates().filter(|aggregate| aggregate.function.is_none());
    let counted = braces.flat_map(|it| &it.elements).filter_map(|element| element.literal.as_ref());
    let comparisons = counted.filter(|literal| literal.atom().is_none());
    comparisons.map(|literal| variant_count(literal.terms(), &|_| true)).fold(most, usize::max)
}

fn is_pool(term: &Term) -> bool {
    matches!(term.kind, TermKind::Pool(_))
}

fn variants(term: &Term, wanted: &impl Fn(&Term) -> bool) -> Vec<Term> {
    match is_pool(term) {
        true if wanted(term) => {
            term.children().iter().flat_map(|member| variants(member, wanted)).collect()
        }
        true => vec![term.clone()],
        false => unpool(term.children(), wanted)
            .iter()
            .map(|children| with_children(term, children))
            .collect(),
    }
}

fn with_children(term: &Term, children: &[Term]) -> Term {
    let pair = || Box::new([children[0].clone(), children[1].clone()]);
    let kind = match &term.kind {
        TermKind::Function(name, _) => TermKind::Function(*name, children.into()),
        TermKind::Call(name, _) => TermKind::Call(*name, children.into()),
        TermKind::Unary(operator, _) => TermKind::Unary(*operator, Box::new(children[0].clone())),
        TermKind::Binary(operator, _) => TermKind::Binary(*operator, pair()),
        TermKind::Interval(_) => TermKind::Interval(pair()),
        leaf => leaf.clone(),
    };
    Term { kind, span: term.span }
}
