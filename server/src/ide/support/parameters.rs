//! What to call the arguments of a predicate.

use super::comments::Documentation;
use crate::program::{Entry, Program};
use crate::syntax::ast::{Atom, TermKind};

/// The names from its documentation, or else from its atoms.
pub fn parameters(
    program: &Program,
    entry: &Entry,
    documented: Option<&Documentation>,
) -> Vec<String> {
    const STATEMENTS: usize = 8;
    if let Some(documented) = documented.filter(|it| !it.parameters.is_empty()) {
        return documented.parameters.clone();
    }
    let mut names = vec![None; entry.predicate.arity as usize];
    let mut take_names = |atom: &Atom| {
        for (index, term) in atom.rows_of(entry.predicate).flat_map(|row| row.iter().enumerate()) {
            match term.kind {
                TermKind::Variable(name) if !names.contains(&Some(name)) => {
                    _ = names[index].get_or_insert(name)
                }
                _ => {}
            }
        }
    };
    for at in
        [&entry.rules, &entry.uses].into_iter().flat_map(|all| program.earliest(all, STATEMENTS))
    {
        program.statement(at).rules().iter().for_each(|rule| rule.for_each_atom(&mut take_names));
    }
    let numbered = names.iter().zip(1..);
    numbered
        .map(|(name, number)| name.map_or_else(|| format!("X{number}"), |it| it.to_string()))
        .collect()
}
