//! Finds the rules that step through time, and those that travel along edges.

use itertools::Itertools;

use super::Survey;
use super::linking::{application, shown_term};
use crate::syntax::ast::{Atom, BinaryOperator, Predicate, Relation, Rule, Term, TermKind};
use crate::syntax::{Name, plain_literals};
use crate::views::shape::{Functor, Path};

/// Comparing each place with each other one must stay cheap in a generated rule.
const MOST_PLACES: usize = 200;

/// A variable in an atom, perhaps with a number added.
struct Place {
    path: Path,
    /// Which atom of the rule.
    atom: usize,
    is_head: bool,
    name: Name,
    offset: i32,
}

impl Place {
    fn predicate(&self) -> Predicate {
        self.path[0].0
    }
}

impl Survey<'_> {
    /// Notes what the variables at each place are called, and how they move.
    pub(super) fn follow(&mut self, rule: &Rule, step: Option<Name>) {
        let (mut places, mut count) = (Vec::new(), 0);
        let heads = rule.derivations().map(|it| std::ptr::from_ref(it.atom)).collect_vec();
        let mut visit = |functor, row: &[Term], is_head| {
            count += 1;
            walk(functor, row, None, &mut Path::new(), &mut |path, term, tag| {
                let usage = self.usages.entry(path.clone()).or_default();
                match shifted(term, step) {
                    Some((name, offset)) => {
                        usage.names.push((name, tag));
                        let path = path.clone();
                        places.push(Place { path, atom: count, is_head, name, offset });
                    }
                    None => usage.has_constant |= term.as_constant().is_some(),
                }
            });
        };
        shown_term(rule).into_iter().for_each(|(functor, row)| visit(functor, row, false));
        rule.for_each_atom(&mut |atom: &Atom| {
            let is_head = heads.contains(&std::ptr::from_ref(atom));
            atom.rows.iter().for_each(|row| visit(atom.predicate(row), row, is_head));
        });
        places.truncate(MOST_PLACES);
        self.note_travel(&places);
        substitute(rule, step, &mut places);
        self.note_shifts(&places);
    }

    fn note_shifts(&mut self, places: &[Place]) {
        for (one, other) in places.iter().cartesian_product(places) {
            let is_shift = one.name == other.name && one.offset != other.offset;
            let Some(sort) = is_shift.then(|| self.sorts.at(&one.path)).flatten() else { continue };
            let is_derived = one.is_head && !other.is_head && !self.is_domain(other.predicate());
            let traits = self.sorts.traits_mut(sort);
            traits.is_shifted = true;
            traits.goes_up |= is_derived && one.offset > other.offset;
            traits.goes_down |= is_derived && one.offset < other.offset;
            if is_derived && one.path == other.path {
                self.inertial.insert(one.predicate());
            }
        }
    }

    /// `reach(Y) :- reach(X), edge(X,Y).`
    fn note_travel(&mut self, places: &[Place]) {
        let (heads, body): (Vec<_>, Vec<_>) = places.iter().partition(|place| place.is_head);
        for (to, from) in heads.iter().cartesian_product(&body) {
            if to.path != from.path || to.name == from.name {
                continue;
            }
            let has = |atom, name| body.iter().any(|it| it.atom == atom && it.name == name);
            let link = body.iter().find(|it| it.name == to.name && has(it.atom, from.name));
            if let (Some(link), Some(sort)) = (link, self.sorts.at(&to.path)) {
                self.travelled.insert(link.predicate());
                self.sorts.traits_mut(sort).is_travelled = true;
            }
        }
    }

    /// Whether it only lists values, as `time(1..9)` does.
    fn is_domain(&self, predicate: Predicate) -> bool {
        let has_rules = self.program.entry(predicate).is_some_and(|it| !it.rules.is_empty());
        !has_rules || predicate.arity == 1 && !self.program.is_chosen(predicate)
    }
}

/// Visits the terms below a function that are no functions themselves.
fn walk(
    functor: Functor,
    row: &[Term],
    tag: Option<Name>,
    path: &mut Path,
    visit: &mut impl FnMut(&Path, &Term, Option<Name>),
) {
    for (index, term) in row.iter().enumerate() {
        path.push((functor, index));
        match application(term) {
            Some((functor, row)) => walk(functor, row, row[0].as_constant().or(tag), path, visit),
            None => visit(path, term, tag),
        }
        path.pop();
    }
}

/// `T`, `T+1` or `T-1`.
fn shifted(term: &Term, step: Option<Name>) -> Option<(Name, i32)> {
    match &term.kind {
        TermKind::Variable(name) => Some((*name, 0)),
        TermKind::Constant(name) if step == Some(*name) => Some((*name, 0)),
        TermKind::Binary(operator @ (BinaryOperator::Add | BinaryOperator::Subtract), operands) => {
            let (name, offset) = shifted(&operands[0], step)?;
            Some((name, operator.apply(offset, operands[1].as_integer()?)?))
        }
        _ => None,
    }
}

/// With `U = T+1` in the body, reads each `U` as `T+1`.
fn substitute(rule: &Rule, step: Option<Name>, places: &mut [Place]) {
    for (left, relation, right) in plain_literals(&rule.body).flat_map(|it| it.comparisons()) {
        let sides = shifted(left, step).zip(shifted(right, step));
        let Some(((old, less), (new, more))) = sides.filter(|_| relation == Relation::Equal) else {
            continue;
        };
        for place in places.iter_mut().filter(|place| place.name == old) {
            place.name = new;
            place.offset = place.offset.saturating_add(more).saturating_sub(less);
        }
    }
}
