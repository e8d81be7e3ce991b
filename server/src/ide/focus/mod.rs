//! The panel that follows the cursor: all about one entry, or the whole specification, typeset.

mod article;
mod page;
mod prose;
mod typeset;

pub use article::{Article, Press};
pub use page::{Section, page};

use super::conditions;
use super::support::results::Results;
use super::support::topic::Topic;
use super::support::verdicts::Recursion;
use crate::program::StatementRef;
use crate::syntax::Span;

const CONSTRAINTS: usize = 20;
const MEMBERS: usize = 40;
const ATOMS: usize = 200;

pub struct Focus {
    pub article: Article,
    /// Those that mention the predicate.
    pub constraints: Vec<Article>,
    pub more_constraints: usize,
    /// With the numbers of the first members.
    pub recursion: Option<(Recursion, Vec<usize>)>,
    pub atoms: Option<Atoms>,
}

#[derive(serde::Serialize)]
pub struct Atoms {
    title: String,
    atoms: Vec<String>,
    more: usize,
}

/// `atom` is the place of the predicate's name, if the cursor has led to it.
pub fn focus(
    press: &mut Press,
    topic: Topic,
    atom: Option<(StatementRef, Span)>,
    results: &impl Results,
) -> Option<Focus> {
    let (snapshot, level) = (press.snapshot, press.level);
    let alone = |article: Article| Focus {
        article: article.with_placeholders(),
        constraints: Vec::new(),
        more_constraints: 0,
        recursion: None,
        atoms: None,
    };
    let predicate = match topic {
        Topic::Definition(predicate) => predicate,
        Topic::Condition(name) => {
            let condition =
                conditions::of_statement(snapshot, name.find(&snapshot.program)?, level)?;
            return Some(alone(press.condition(&condition)));
        }
    };
    let entry = snapshot.program.entry(predicate)?;
    let focus = alone(press.definition(entry, atom)?);
    let statements = [&entry.rules[..], &entry.uses].concat();
    let (constraints, more_constraints) =
        conditions::among(snapshot, &statements, predicate, level, CONSTRAINTS);
    let constraints = constraints.iter().map(|it| press.condition(it)).collect();
    let recursion = Recursion::of(snapshot, predicate).map(|recursion| {
        let members = recursion.cycle.iter().flat_map(|cycle| &cycle.predicates).take(MEMBERS);
        let numbers = members.map(|&member| press.number(member)).collect();
        (recursion, numbers)
    });
    let atoms = results.atoms(predicate).map(|(answer, mut atoms)| {
        let more = atoms.len().saturating_sub(ATOMS);
        atoms.truncate(ATOMS);
        Atoms { title: format!("In {answer}"), atoms, more }
    });
    Some(Focus { constraints, more_constraints, recursion, atoms, ..focus })
}
