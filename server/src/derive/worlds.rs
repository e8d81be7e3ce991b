//! Makes clingo print all atoms, and all that are possible.

use std::fmt::Write;
use std::sync::Arc;

use itertools::Itertools;

use super::runner;
use super::subject::Subject;
use crate::logic::evaluate::{Interpretation, Value};
use crate::solvers::{Failure, Model};
use crate::syntax::Name;

/// A set of true atoms.
#[derive(Default)]
pub struct World {
    pub atoms: Interpretation,
    /// All that the grounder could not rule out, the true ones among them.
    pub possible: Arc<Interpretation>,
}

/// What is the same in all models is printed only in those where the literal `once` holds.
pub fn show(subject: &Subject, split: &[Name], once: &str) -> String {
    let [possible, fixed] = ["possible", "fixed"].map(|name| subject.helpers.name(name));
    let mut text = format!("#show.\n#show {possible}(A) : {possible}(A), {once}.\n");
    for predicate in subject.predicates() {
        let atom = subject.schema(predicate, split);
        _ = match subject.dependencies.varies(predicate) {
            true => writeln!(
                text,
                "#show {atom} : {atom}.\n#external {possible}({atom}) : {atom}. [true]"
            ),
            false => writeln!(text, "#show {fixed}({atom}) : {atom}, {once}."),
        };
    }
    text
}

/// The world of each model, with its atoms of helpers.
pub fn read(subject: &Subject, models: &[Model]) -> Result<Vec<(World, Vec<Value>)>, Failure> {
    let (mut possible, mut fixed, mut owns) = (Vec::new(), Vec::new(), Vec::new());
    for model in models {
        let (mut own, mut helpers) = (Vec::new(), Vec::new());
        for atom in runner::atoms(model)? {
            let inner = || atom.arguments().first().and_then(|it| subject.restored(it.clone()));
            match subject.helpers.word(&atom) {
                Some("possible") => possible.extend(inner()),
                Some("fixed") => fixed.extend(inner()),
                _ => match subject.restored(atom.clone()) {
                    Some(atom) => own.push(atom),
                    None => helpers.push(atom),
                },
            }
        }
        owns.push((own, helpers));
    }
    let with_fixed = |atoms: Vec<Value>| atoms.into_iter().chain(fixed.iter().cloned()).collect();
    let possible: Arc<Interpretation> = Arc::new(with_fixed(possible));
    let world = |(own, helpers)| {
        (World { atoms: with_fixed(own), possible: Arc::clone(&possible) }, helpers)
    };
    Ok(owns.into_iter().map(world).collect_vec())
}
