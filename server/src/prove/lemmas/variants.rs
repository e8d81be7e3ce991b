//! Guesses that are the claim itself, turned into one about a recursive predicate.

use itertools::Itertools;

use super::guesses::Family;
use super::patterns::Pattern;
use crate::logic::{Formula, Sentence, Var};
use crate::prove::induction::prefix;
use crate::prove::shapes;

/// So many ways to put variables into the holes of one pattern are tried.
const PLACINGS: usize = 24;

/// The claim for those values that a predicate holds of, which it does not mention.
///
/// That no loop misses the start of a tour is proved for the reached nodes, by induction on how
/// they are reached. A constraint then says that those are all.
pub fn narrowed(goal: &Sentence, pattern: &Pattern) -> Vec<Family> {
    let (vars, body) = prefix(&goal.formula);
    let fits = pattern.holes() <= 2 && !shapes::predicates(body).contains(&pattern.predicate);
    let placings = vars.iter().copied().permutations(pattern.holes()).take(2 * usize::from(fits));
    let guess = |row: Vec<Var>| {
        let formula = Formula::all(vars.clone(), pattern.atom(&row).implies(body.clone()));
        vec![Sentence { formula, ..goal.clone() }]
    };
    placings.map(guess).collect()
}

/// The conclusion of the claim for each atom of a predicate, whatever its own premise is.
pub fn widened(goal: &Sentence, pattern: &Pattern) -> Vec<Family> {
    let mut conclusion = prefix(&goal.formula).1;
    while let Formula::Implies(sides) = conclusion {
        conclusion = &sides[1];
    }
    let vars = shapes::free_variables(conclusion);
    let guess = |holes: Vec<usize>| {
        let mut variables = goal.variables.clone();
        let mut row = (0..pattern.holes()).map(|_| variables.fresh(None)).collect_vec();
        holes.into_iter().zip(&vars).for_each(|(hole, &var)| row[hole] = var);
        let formula = Formula::all(row.clone(), pattern.atom(&row).implies(conclusion.clone()));
        Sentence { formula, variables }
    };
    let placings = (0..pattern.holes()).permutations(vars.len()).filter(|_| !vars.is_empty());
    vec![placings.take(PLACINGS).map(guess).collect()]
}
