//! Quick ways to see that edits left the cycles of the dependency graph alone.

use super::lazy::Edits;
use crate::program::{Edge, Entry, Program};
use crate::syntax::Role;
use crate::syntax::ast::Predicate;

/// With more changed edges, finding the components anew is quicker than a search for each.
const FEW: usize = 4;

/// Whether each edge that came or went is a short cut for a path that stayed, so that every
/// predicate reaches the same ones as before. That also holds without the edges of aggregates.
pub fn is_unchanged(program: &Program, edits: &Edits) -> bool {
    let changed: Vec<_> = edits.edges().take(FEW + 1).collect();
    let ids = |&(from, to): &(Predicate, Predicate)| program.id(from).zip(program.id(to));
    let Some(numbered) = changed.iter().map(ids).collect::<Option<Vec<_>>>() else { return false };
    let stayed = |from: &Entry, edge: &Edge| {
        edge.role != Role::Aggregate && !numbered.contains(&(from.id, edge.target))
    };
    changed.len() <= FEW && changed.iter().all(|&(from, to)| leads(program, from, to, stayed))
}

/// Whether each edge that came or went leaves a predicate that lies on no cycle, and lay on none.
pub fn avoids_cycles(
    program: &Program,
    edits: &Edits,
    was_cyclic: impl Fn(Predicate) -> bool,
) -> bool {
    let is_apart = |(from, _)| {
        program.entry(from).is_some()
            && !was_cyclic(from)
            && !leads(program, from, from, |_, _| true)
    };
    // Across several edits, a predicate may have lost its number and got another.
    edits.iter().count() == 1 && edits.edges().count() <= FEW && edits.edges().all(is_apart)
}

/// Whether there is a path of one or more edges that pass the test.
fn leads(
    program: &Program,
    from: Predicate,
    to: Predicate,
    takes: impl Fn(&Entry, &Edge) -> bool,
) -> bool {
    let (mut pending, mut seen) =
        (Vec::from_iter(program.entry(from)), vec![false; program.id_limit()]);
    let goal = program.id(to);
    while let Some(entry) = pending.pop() {
        for edge in entry.edges.iter().filter(|edge| takes(entry, edge)) {
            if Some(edge.target) == goal {
                return true;
            }
            if !std::mem::replace(&mut seen[edge.target.0 as usize], true) {
                pending.extend(program.entry_by_id(edge.target));
            }
        }
    }
    false
}
