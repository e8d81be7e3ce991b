//! Turns atoms into grids, timelines, graphs and tables, as plain data. docs/pictures.md says how
//! a view is chosen.
//!
//! The `survey` reads what the program says about arguments. Atoms of one shape form a `family`,
//! each family gets a `plan` by a `recipe` or a `guess`, families that share cells, nodes or steps
//! are `arrange`d into one view, and `build` gives each atom its place there.

mod arrange;
mod build;
mod data;
mod family;
mod guess;
mod plan;
mod recipe;
mod scale;
mod shape;
mod survey;

pub use data::{Axis, Item, Kind, Look, Mark, Piece, View};
pub use recipe::{Recipe, Source, Wish, in_force};
pub use survey::Survey;

use crate::logic::evaluate::Value;
use family::Atom;

/// An atom or a shown term, as clingo prints it.
#[derive(Clone, Copy, Debug)]
pub struct Shown<'a> {
    pub text: &'a str,
    pub mark: Option<Mark>,
    /// Views are chosen by the atoms of one answer set, even if they draw those of several.
    pub is_typical: bool,
}

#[derive(Debug, Default)]
pub struct Views {
    /// The most telling comes first. Each atom is an item of exactly one.
    pub views: Vec<View>,
    /// Why a recipe was not followed.
    pub notes: Vec<String>,
}

/// Of two recipes for an atom, the earlier one counts.
pub fn draw(survey: &Survey, shown: &[Shown], recipes: &[Recipe]) -> Views {
    let (mut atoms, mut plain) = (Vec::with_capacity(shown.len()), Vec::new());
    for &Shown { text, mark, is_typical } in shown {
        let value = text.parse::<Value>().ok();
        let is_given = value.as_ref().is_some_and(|value| survey.is_fact(value));
        match value.filter(|value| !value.arguments().is_empty()) {
            Some(value) => {
                atoms.push(Atom { value, text: text.to_owned(), mark, is_given, is_typical })
            }
            None => plain.push(Item { is_given, mark, ..Item::new(text.to_owned(), 0) }),
        }
    }
    let mut notes = Vec::new();
    let groups = arrange::arrange(survey, atoms, recipes, &mut notes);
    let found = groups.iter().take_while(|group| group.origin().varies()).count();
    let mut views: Vec<_> = groups.iter().map(|group| build::view(survey, group)).collect();
    if !plain.is_empty() {
        views.insert(found, build::list(plain));
    }
    Views { views, notes }
}
