//! What the arguments of a predicate are, in words.

use itertools::Itertools;

use crate::analysis::argument_shapes;
use crate::ide::support::meaning::Meaning;
use crate::ide::support::words::{in_a_row, sentences};
use crate::logic::Sort;
use crate::program::{Entry, Program};

const FEW_FACTS: usize = 8;

/// "Argument 1 is `red` or `blue`; arguments 2 and 3 are each an integer."
pub fn describe(program: &Program, entry: &Entry, meaning: &Meaning) -> String {
    let predicate = entry.predicate;
    // The shapes are those of the whole predicate, which a case narrows and a few facts show.
    if matches!(meaning, Meaning::Case(_))
        || (entry.rules.is_empty() && entry.fact_rows <= FEW_FACTS)
    {
        return meaning.signature().unwrap_or_default();
    }
    let shapes = argument_shapes(program, predicate);
    let sorts = meaning.sorts();
    if shapes.iter().all(Option::is_none) {
        return meaning.signature().unwrap_or_default();
    }
    let known = shapes.into_iter().enumerate().filter_map(|(index, shape)| {
        let sort = (sorts.get(index) == Some(&Sort::Integer)).then(|| "an integer".to_owned());
        Some((shape.or(sort)?, index + 1))
    });
    let groups = known.into_group_map().into_iter().sorted_by_key(|(_, numbers)| numbers[0]);
    let mut clauses = groups.map(|(shape, numbers)| match numbers.len() {
        _ if predicate.arity == 1 => format!("its argument is {shape}"),
        1 => format!("argument {} is {shape}", numbers[0]),
        count if count == predicate.arity as usize => format!("each argument is {shape}"),
        _ => format!("arguments {} are each {shape}", in_a_row(&numbers)),
    });
    sentences([clauses.join("; ")])
}
