//! Whether anything in a rule can stop it from applying again.

use itertools::Itertools;

use super::hops::{Growth, Hop};
use crate::analysis::checks::probe::Probe;
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals, variable_names};

/// How many definitions deep a choice is looked for, and in how many rules of each.
const DEPTH: usize = 3;
const RULES: usize = 8;

/// How often a variable occurs outside the head atom.
pub fn count_in_body(hop: &Hop, name: Name) -> usize {
    let mut count = 0;
    hop.rule.walk(&mut |term| count += usize::from(term.as_variable() == Some(name)));
    count - count_in(hop.head.row.iter().copied(), name)
}

fn count_in<'a>(terms: impl Iterator<Item = &'a Term>, name: Name) -> usize {
    variable_names(terms).into_iter().filter(|&other| other == name).count()
}

/// Whether each occurrence of the moving value is one that lets it move on in that direction.
pub fn is_unbounded(probe: &Probe, hop: &Hop, growth: Growth) -> bool {
    let names = [Some((hop.variable, 1)), hop.alias.map(|(name, _)| (name, 0))];
    names.into_iter().flatten().all(|(name, in_source)| {
        let mentions = |it: &&Literal| it.terms().any(|term| term.has_variable(name));
        let harmless = plain_literals(&hop.rule.body).filter(mentions).filter(|&literal| {
            hop.alias.is_some_and(|it| std::ptr::eq(it.1, literal))
                || is_left_behind(literal, name, growth)
                || is_undecided(probe, hop, literal)
        });
        count_in_body(hop, name) == in_source + count_in(harmless.flat_map(Literal::terms), name)
    })
}

/// `T > 0`, for a `T` that goes up.
fn is_left_behind(literal: &Literal, name: Name, growth: Growth) -> bool {
    let Ok((left, relation, right)) = literal.comparisons().exactly_one() else { return false };
    let is_fixed = |term: &Term| term.as_integer().is_some() || term.as_constant().is_some();
    let relation = match literal.sign {
        Sign::Positive if left.as_variable() == Some(name) && is_fixed(right) => relation,
        Sign::Positive if right.as_variable() == Some(name) && is_fixed(left) => relation.flipped(),
        _ => return false,
    };
    match relation {
        Relation::Greater | Relation::GreaterEqual => growth == Growth::Up,
        Relation::Less | Relation::LessEqual => growth == Growth::Down,
        _ => false,
    }
}

/// A literal under `not` stops the grounder only where its atom is a fact. In the law of inertia
/// for a family of fluents, some fluent stays as it is.
fn is_undecided(probe: &Probe, hop: &Hop, literal: &Literal) -> bool {
    let Some(atom) = literal.atom().filter(|_| literal.sign == Sign::Not) else { return false };
    let is_family = hop.source.others().any(|(_, term)| term.as_variable().is_some());
    atom.rows.iter().map(|row| atom.predicate(row)).all(|predicate| {
        (is_family && predicate == hop.head.predicate.complement())
            || is_chosen(probe, predicate, DEPTH)
    })
}

/// Whether each atom of the predicate rests on a choice, and so is no fact.
fn is_chosen(probe: &Probe, predicate: Predicate, depth: usize) -> bool {
    let Some((entry, mut statements)) = probe.definitions(predicate) else { return false };
    let rests_on_choice = |rule: &Rule| {
        let atoms = plain_literals(&rule.body).filter_map(Literal::positive_atom).take(RULES);
        let mut atoms = atoms.filter(|atom| depth > 1 && atom.rows.len() == 1);
        matches!(rule.head, Head::Aggregate(_))
            || atoms.any(|atom| is_chosen(probe, atom.predicate(&atom.rows[0]), depth - 1))
    };
    entry.facts.is_empty()
        && entry.rules.len() <= RULES
        && statements.all(|it| it.error.is_none() && it.rules().iter().all(rests_on_choice))
}

/// The other arguments of the source that the body asks something of, and the head changes.
pub fn tested_and_changed(hop: &Hop) -> Vec<usize> {
    let is_kept =
        |index: usize, term: &Term| hop.head.row.get(index).is_some_and(|it| it.is_same(term));
    let is_tested = |term: &Term| {
        term.any(&|inner| inner.as_variable().is_some_and(|name| count_in_body(hop, name) > 1))
    };
    let others =
        hop.source.others().filter(|&(index, term)| !is_kept(index, term) && is_tested(term));
    others.map(|(index, _)| index).collect()
}

/// Whether the rest of the body, once true, is true for the next atom too.
pub fn keeps_its_footing(hop: &Hop) -> bool {
    tested_and_changed(hop).is_empty()
}
