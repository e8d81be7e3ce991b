//! Which parts of the heads of a predicate tell its cases apart.

use itertools::Itertools;

use super::patterns::{is_shaped, root};
use crate::logic::Term;
use crate::program::StatementRef;

/// A rule for all patterns is repeated in each case. Past so many copies a definition stays whole.
const COPIES: usize = 500;

/// As much of a term as tells heads apart, given what they have in its place. A function does if
/// some head has a shape there, and a constant if most have.
pub fn telling(term: &Term, heads: &[&Term]) -> Term {
    let shaped = heads.iter().filter(|head| is_shaped(head)).count();
    if !is_shaped(term) || shaped == 0 || term.children().is_empty() && 2 * shaped < heads.len() {
        return Term::anonymous();
    }
    let mut kept = root(term);
    if let Term::Function(_, arguments) = &mut kept {
        let alike = heads.iter().filter(|head| root(head) == root(term)).collect_vec();
        for (index, argument) in arguments.iter_mut().enumerate() {
            let inner = alike.iter().map(|head| &head.children()[index]).collect_vec();
            *argument = telling(&term.children()[index], &inner);
        }
    }
    kept
}

/// What a head has at the places where the pattern is not `_`.
pub fn difference(pattern: &[Term], head: &[Term]) -> Vec<Term> {
    let parts = pattern.iter().zip(head).filter(|(part, _)| !part.is_anonymous());
    let differing = parts.flat_map(|(part, head)| match root(part) == root(head) {
        true => difference(part.children(), head.children()),
        false => vec![root(head)],
    });
    differing.collect()
}

/// The patterns that the best place in the rows gives, with the number of rules that have a shape
/// there. A function that all rows share is looked into.
pub fn split(
    rows: &[(StatementRef, &[Term])],
    is_rule: &dyn Fn(StatementRef) -> bool,
) -> Option<(usize, Vec<Vec<Term>>)> {
    let width = rows.first()?.1.len();
    let by_column = |column: usize| {
        let (open, shaped): (Vec<_>, Vec<_>) =
            rows.iter().partition(|row| !is_shaped(&row.1[column]));
        let rules = |rows: &[&(StatementRef, _)]| {
            rows.iter().map(|row| row.0).dedup().filter(|&at| is_rule(at)).count()
        };
        let roots =
            shaped.iter().map(|row: &&(_, &[Term])| root(&row.1[column])).unique().collect_vec();
        let (score, parts) = match &roots[..] {
            [Term::Function(name, _)] if open.is_empty() => {
                let inner =
                    rows.iter().map(|(at, row)| (*at, row[column].children())).collect_vec();
                let (score, rows) = split(&inner, is_rule)?;
                (score, rows.into_iter().map(|row| Term::Function(*name, row)).collect())
            }
            [] | [_] => return None,
            _ => (rules(&shaped), roots),
        };
        let in_place = |part| {
            let mut row = vec![Term::anonymous(); width];
            row[column] = part;
            row
        };
        let copies = parts.len() * rules(&open).max(1);
        // A constant is as often a value as the name of a case.
        let has_function = parts.iter().any(|part| !part.children().is_empty());
        (score >= (rules(&open) + usize::from(!has_function)).max(2) && copies <= COPIES)
            .then(|| (score, parts.into_iter().map(in_place).collect()))
    };
    (0..width).rev().filter_map(by_column).max_by_key(|(score, _)| *score)
}
