//! `%@ view cell(Row,Column,Label) as grid.` fixes how a predicate is drawn.

use crate::claims::comments::{Comment, Keyword, comments};
use crate::ide::support::words::place;
use crate::logic::read::Named;
use crate::program::{Location, Program};
use crate::syntax::Span;
use crate::views::{Recipe, Source, Wish};
use crate::workspace::Snapshot;

/// The recipes of the comments, and the faults of the others with their places.
pub fn recipes(snapshot: &Snapshot) -> (Vec<Recipe>, Vec<String>) {
    let (mut found, mut faults) = (Vec::new(), Vec::new());
    for comment in comments(&snapshot.program, Keyword::View) {
        let place = place(snapshot, comment.location);
        match read(&snapshot.program, &comment) {
            Ok(recipe) => found.push(Recipe { source: Source::Comment(place), ..recipe }),
            Err(fault) => faults.push(format!("{place}: {fault}.")),
        }
    }
    (found, faults)
}

pub fn faults(program: &Program) -> Vec<(Location, String)> {
    let all = comments(program, Keyword::View).into_iter();
    all.filter_map(|comment| Some((comment.location, read(program, &comment).err()?))).collect()
}

/// The predicate, with the span of its name in the body.
pub fn names(comment: &Comment) -> Vec<(Span, Named)> {
    let named = comment.body.parse::<Recipe>().ok().and_then(|Recipe { predicate, .. }| {
        let start =
            comment.body.find(predicate.name.as_str()).filter(|_| !predicate.name.is_empty())?;
        Some((Span::new(start, start + predicate.name.len()), Named::Predicate(predicate)))
    });
    named.into_iter().collect()
}

fn read(program: &Program, comment: &Comment) -> Result<Recipe, String> {
    if let Some(fault) = comment.misspelling(program) {
        return Err(fault);
    }
    let recipe: Recipe = comment.body.parse()?;
    match recipe.wish {
        Wish::Automatic => Err("a view is automatic unless a comment fixes it".into()),
        _ if recipe.predicate.arity == 0 => Err("a view needs atoms with arguments".into()),
        _ => Ok(recipe),
    }
}
