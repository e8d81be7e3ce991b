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
            notes.extend(unused(recipe, || "an earlier `%@ view` has all its atoms".into()));
            continue;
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
        if let Some(atom) = atoms.first().filter(|_| members.len() == before) {
            notes.extend(unused(recipe, || match recipe.wish {
                Wish::Kind(kind) => {
                    format!("`{}` has too few arguments for a {}", atom.value, kind.word())
                }
                _ => format!("atoms such as `{}` do not match it", atom.value),
            }));
        }
    }
    (members, atoms)
}

/// The note for a comment that draws nothing. A remembered choice may just have outlived its atoms.
pub fn unused(recipe: &Recipe, reason: impl FnOnce() -> String) -> Option<String> {
    let Source::Comment(place) = &recipe.source else { return None };
    Some(format!("{place}: `{recipe}` draws nothing: {}.", reason()))
}

fn families(survey: &Survey, predicate: Functor, atoms: Vec<Atom>, kind: Kind) -> Vec<Family> {
    match kind == Kind::Grid || kind == Kind::Graph && predicate.arity == 1 {
        true => Family::opened(survey, predicate, atoms),
        false => vec![Family::flat(survey, predicate, atoms)],
    }
}
