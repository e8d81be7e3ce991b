//! The changes that a user can make to a layer, each as the recipe that makes it.

use crate::views::arrange::Member;
use crate::views::data::{Choice, Kind, Menu};
use crate::views::family::Column;
use crate::views::recipe::{Recipe, Wish};
use crate::views::shape::functor;

/// First the kinds of view, and then the roles of each argument.
pub fn of(member: &Member) -> Vec<Menu> {
    let Member { family, plan, .. } = member;
    let choice =
        |title: String, wish| Choice { title, recipe: Recipe::text(family.predicate, wish) };
    let has_parts = |column: &Column| column.values.iter().any(|it| functor(it).is_some());
    let has_two = family.columns.len() > 1 || family.columns.iter().any(has_parts);
    let kinds = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Grid || has_two);
    let kinds = kinds.map(|kind| choice(kind.word().to_owned(), Wish::Kind(kind)));
    let undo = member.source.as_ref().map(|_| choice("automatic".to_owned(), Wish::Automatic));
    let views = Menu {
        title: "View".to_owned(),
        current: plan.kind.word().to_owned(),
        options: kinds.chain(undo).collect(),
    };
    let roles = family.headings().into_iter().enumerate().map(|(hole, title)| {
        let options = plan.kind.roles().iter().filter_map(|&role| {
            let wish = Wish::Plan(family.shape.clone(), plan.with(hole, role)?);
            Some(choice(role.word().to_lowercase(), wish))
        });
        Menu { title, current: plan.roles[hole].word().to_lowercase(), options: options.collect() }
    });
    [views].into_iter().chain(roles.filter(|menu| menu.options.len() > 1)).collect()
}
