//! What a positive cycle costs.

use itertools::Itertools;

use super::answered::listing;
use super::reasons::Pen;
use super::{Row, RowKind, Tree, rest};
use crate::derive::Runner;
use crate::explain::{self, LARGEST, Unstable};
use crate::ide::Cursor;
use crate::ide::support::mentions::statement_at;
use crate::ide::support::words::{counted, listed};
use crate::syntax::Role;
use crate::workspace::Snapshot;

/// For the cycle through the statement at the cursor. The flag tells whether a model was found.
pub fn cycle(snapshot: &Snapshot, cursor: Cursor, runner: Runner) -> Result<(Tree, bool), String> {
    let Snapshot { program, analysis, .. } = snapshot;
    let at = statement_at(program, cursor);
    let occurrences = at.map(|at| program.statement(at).occurrences()).unwrap_or_default();
    let is_here = |span| at.is_some_and(|at| program.locate(at, span).span.touches(cursor.offset));
    let heads = occurrences.iter().filter(|it| it.role == Role::Head);
    let near = occurrences.iter().filter(|it| is_here(it.span)).chain(heads);
    let cycle = near.filter_map(|it| analysis.cycle_of(program, it.predicate)).next();
    let cycle = cycle.ok_or("there is no rule of a positive cycle here")?;
    let found = explain::unstable_model(snapshot, &cycle.predicates, runner);
    Ok(match found.map_err(|failure| failure.to_string())? {
        Ok(model) => (tree(snapshot, &model), true),
        Err(stop) => {
            let title = format!(
                "Found no model of the completion in which {} is not stable",
                listed(&cycle.predicates)
            );
            let extent = match stop {
                Some(stop) => format!("The search was {stop}."),
                None => format!(
                    "The search kept to the program's own terms, and to inputs over the \
                     numbers 1 to {LARGEST}."
                ),
            };
            let notes = vec![extent, "That is no proof that there is none.".into()];
            (Tree { title, notes, rows: Vec::new() }, false)
        }
    })
}

fn tree(snapshot: &Snapshot, found: &Unstable) -> Tree {
    let group = |label: &str, children: Vec<Row>, levels| {
        (!children.is_empty())
            .then(|| Row { children, ..Row::new(RowKind::Note, label.into()) }.expanded(levels))
    };
    let pen = Pen::new(snapshot);
    let unfounded = found.unfounded.iter().map(|node| pen.row(node));
    let unfounded = unfounded.chain(rest(found.unfounded_count, found.unfounded.len())).collect();
    let constants = found.constants.iter().map(|(name, value)| format!("{name} = {value}"));
    let given = constants.chain(found.facts.iter().map(ToString::to_string));
    let label = if found.unfounded_count == 1 {
        "The atom that supports only itself"
    } else {
        "The atoms that support only each other"
    };
    let rows = [
        group(label, unfounded, 3),
        group("The facts and constants", given.map(|it| Row::new(RowKind::True, it)).collect(), 1),
        group("The whole model", listing(&found.model, false), 0),
    ];
    let note = format!(
        "Each true atom has a rule whose body holds, which is all that the completion asks. \
         But {} cannot be derived step by step, so clingo does not give this model.",
        counted(found.unfounded_count, "atom")
    );
    let title = "A model of the completion that is not stable".into();
    Tree { title, notes: vec![note], rows: rows.into_iter().flatten().collect_vec() }
}
