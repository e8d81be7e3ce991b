//! Gives each family a plan, and puts those that share cells, nodes or steps into one group.

mod graph;
mod grid;
mod group;
mod wishes;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub use group::{Group, Member};

use super::data::{Kind, Role};
use super::family::{Atom, Family};
use super::guess;
use super::recipe::Recipe;
use super::shape::{Functor, functor};
use super::survey::{Origin, Survey};

pub fn arrange(
    survey: &Survey,
    atoms: Vec<Atom>,
    recipes: &[Recipe],
    notes: &mut Vec<String>,
) -> Vec<Group> {
    let (mut groups, mut loose, mut shown) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (predicate, atoms) in by_predicate(atoms) {
        shown.insert(predicate);
        let (members, rest) = wishes::follow(survey, predicate, atoms, recipes, notes);
        members.into_iter().for_each(|member| insert(&mut groups, member));
        if !rest.is_empty() {
            loose.extend(Family::opened(survey, predicate, rest));
        }
    }
    let absent = recipes.iter().filter(|it| !shown.contains(&it.predicate));
    notes.extend(absent.filter_map(|it| wishes::unused(it, || survey.absence(it.predicate))));
    let left = place(survey, &mut groups, loose);
    let left = match left.iter().all(|family| family.shape.is_flat()) {
        true => left,
        false => place(survey, &mut groups, closed(survey, left)),
    };
    for family in left {
        let plan = guess::listing(survey, &family);
        insert(&mut groups, Member::new(family, plan));
    }
    let mut groups = groups.into_iter().flat_map(|it| it.or_tables(survey, notes)).collect_vec();
    for group in &mut groups {
        match group.kind() {
            Kind::Grid => grid::add_backdrop(survey, group, &shown),
            Kind::Graph => graph::add_backdrop(survey, group, &shown),
            Kind::Timeline | Kind::Table => {}
        }
    }
    groups.sort_by_key(Group::rank);
    let backdrops = groups.iter().flat_map(|it| &it.members).filter(|it| it.is_backdrop);
    let partial = backdrops.map(|it| it.family.predicate).filter(|&it| survey.facts(it).is_partial);
    notes.extend(partial.unique().map(|predicate| {
        format!(
            "Only the facts of {predicate} are drawn. `#show {predicate}.` adds what rules derive."
        )
    }));
    groups
}

fn by_predicate(atoms: Vec<Atom>) -> impl Iterator<Item = (Functor, Vec<Atom>)> {
    let mut groups = FxHashMap::<_, Vec<_>>::default();
    for (predicate, atom) in atoms.into_iter().filter_map(|it| Some((functor(&it.value)?, it))) {
        groups.entry(predicate).or_default().push(atom);
    }
    groups.into_iter().sorted_by_key(|(predicate, _)| *predicate)
}

/// Puts together again what was taken apart in vain.
fn closed(survey: &Survey, families: Vec<Family>) -> Vec<Family> {
    let atoms = families.into_iter().flat_map(|family| family.atoms).collect();
    by_predicate(atoms).map(|(predicate, atoms)| Family::flat(survey, predicate, atoms)).collect()
}

/// Returns the families that are in no grid and no graph. The first of a group decides on its cells
/// or nodes, so what was chosen goes first, and the instance before what follows from it.
fn place(survey: &Survey, groups: &mut Vec<Group>, mut families: Vec<Family>) -> Vec<Family> {
    families.sort_by_key(|family| (family.origin == Origin::Fixed, family.origin));
    let mut waiting = Vec::new();
    for family in families {
        let Some(family) = adopt(survey, groups, family) else { continue };
        match guess::picture(survey, &family) {
            Some(plan)
                if !groups.iter().any(|group| graph::has_nodes_of(group, &family, &plan)) =>
            {
                groups.push(Group::new(Member::new(family, plan)));
            }
            _ => waiting.push(family),
        }
    }
    waiting.into_iter().filter_map(|family| adopt(survey, groups, family)).collect()
}

/// Hands the family back if no group takes it.
fn adopt(survey: &Survey, groups: &mut [Group], family: Family) -> Option<Family> {
    let taken = groups.iter_mut().find_map(|group| {
        let layer = match group.kind() {
            Kind::Grid => grid::layer(survey, group, &family),
            Kind::Graph => graph::layer(survey, group, &family).map(|plan| (plan, false)),
            Kind::Timeline | Kind::Table => None,
        };
        layer.map(|layer| (group, layer))
    });
    let Some((group, (plan, is_region))) = taken else { return Some(family) };
    group.members.push(Member { is_region, ..Member::new(family, plan) });
    None
}

/// For a member whose plan is settled.
fn insert(groups: &mut Vec<Group>, member: Member) {
    let shares = |group: &&mut Group| {
        let lead = group.lead();
        let is_alike = |role| {
            let [own, other] = [lead, &member].map(|it| it.column(role));
            own.zip(other).is_some_and(|(own, other)| {
                own.sort == other.sort || own.range().is_some() && other.range().is_some()
            })
        };
        lead.plan.kind == member.plan.kind
            && match member.plan.kind {
                Kind::Grid => is_alike(Role::Row) && is_alike(Role::Column),
                Kind::Graph => graph::has_nodes_of(group, &member.family, &member.plan),
                Kind::Timeline => is_alike(Role::Time),
                Kind::Table => false,
            }
    };
    match groups.iter_mut().find(shares) {
        Some(group) => group.members.push(member),
        None => groups.push(Group::new(member)),
    }
}
