//! Follows the recipes for one predicate.

use super::group::Member;
use crate::views::data::Kind;
use crate::views::family::{Atom, Family};
use crate::views::guess;
use crate::views::recipe::{Recipe, Source, Wish};
use crate::views::shape::Functor;
use crate::views::survey::Survey;

/// Also returns the atoms that no recipe is about.
pub fn follow(
    survey: &Survey,
    predicate: Functor,
    mut atoms: Vec<Atom>,
    recipes: &[Recipe],
    notes: &mut Vec<String>,
) -> (Vec<Member>, Vec<Atom>) {
    let mut members = Vec::new();
    for recipe in recipes.iter().filter(|recipe| recipe.predicate == predicate) {
        if atoms.is_empty() {
            break;
        }
        let before = members.len();
        let mut add = |family, plan| {
            let source = Some(recipe.source.clone());
            members.push(Member { source, ..Member::new(family, plan) });
        };
        match &recipe.wish {
            Wish::Automatic => continue,
            Wish::Plan(shape, plan) => {
                let matching;
                (matching, atoms) =
                    atoms.into_iter().partition(|it| shape.read(&it.value, &mut drop));
                if !matching.is_empty() {
                    add(Family::new(survey, predicate, shape.clone(), matching), plan.clone());
                }
            }
            &Wish::Kind(kind) => {
                for family in families(survey, predicate, std::mem::take(&mut atoms), kind) {
                    match guess::as_kind(survey, &family, kind) {
                        Some(plan) => add(family, plan),
                        None => atoms.extend(family.atoms),
                    }
                }
            }
        }
        if let (Source::Comment(place), true) = (&recipe.source, members.len() == before) {
            notes.push(format!("{place}: no shown atom fits `{recipe}`."));
        }
    }
    (members, atoms)
}

fn families(survey: &Survey, predicate: Functor, atoms: Vec<Atom>, kind: Kind) -> Vec<Family> {
    match kind == Kind::Grid || kind == Kind::Graph && predicate.arity == 1 {
        true => Family::opened(survey, predicate, atoms),
        false => vec![Family::flat(survey, predicate, atoms)],
    }
}
