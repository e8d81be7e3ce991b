//! Makes a view of a group.

mod items;
mod looks;
mod menus;
mod traits;

use itertools::Itertools;

use super::arrange::{Group, Member};
use super::data::{Axis, Item, Kind, Layer, Look, Role, View};
use super::guess::colors::{named_color, palette};
use super::recipe::{Recipe, Source, Wish};
use super::scale::{Extent, Scale};
use super::shape::Shape;
use super::survey::{Origin, Survey};
use crate::logic::evaluate::Value;
use items::{Placer, Wording};

pub fn view(survey: &Survey, group: &Group) -> View {
    let scales = group.scales(survey);
    let times = group.columns(&[Role::Time]);
    let steps = (!times.is_empty()).then(|| Scale::of(survey, &times, Extent::Used));
    let placer = Placer::new(survey, group, &scales, steps.as_ref());
    let mut view = View::new(group.kind());
    let mut colors = palette().cycle();
    let looks = looks::of(survey, group, &scales);
    for (index, (member, look)) in group.members.iter().zip(looks).enumerate() {
        let wording = Wording::of(group, member);
        view.items.extend(placer.items(member, index, &wording));
        let is_clue = look == Look::Text && member.family.origin == Origin::Given;
        let is_plain = is_clue || matches!(look, Look::Floor | Look::Wall | Look::Region);
        let own = named_color(&Value::symbol(member.family.predicate.name));
        let color = if is_plain { None } else { own.or_else(|| colors.next()) };
        let symbol = symbol(member, look, &view.layers);
        view.layers.push(layer(member, look, &wording, symbol, color.unwrap_or("gray")));
    }
    let shown = group.members.iter().filter(|member| !member.is_backdrop);
    let predicates = shown.map(|member| member.family.predicate).filter(|it| !it.name.is_empty());
    view.predicates = predicates.unique().collect();
    view.axes = scales.iter().map(Scale::axis).collect();
    let named =
        |it: &Scale| Axis { name: it.name.unwrap_or("step".into()).to_string(), ..it.axis() };
    view.steps = steps.as_ref().map(named);
    match view.kind {
        Kind::Grid => {
            view.boxes = traits::boxes(group, &view);
            view.vacancy = traits::vacancy(group.lead());
        }
        Kind::Graph => view.is_ranked = traits::is_ranked(survey, group, &view),
        Kind::Table => {
            let family = &group.lead().family;
            view.is_list = family.columns.len() < 2 || family.typical().count() < 2;
            for (axis, heading) in view.axes.iter_mut().zip(family.headings()) {
                axis.name = heading;
                axis.noun.take_if(|noun| *noun == family.predicate.name.as_str());
            }
        }
        Kind::Timeline => {}
    }
    view
}

/// A table without columns, for atoms without arguments and for terms that are no atoms.
pub fn list(mut items: Vec<Item>) -> View {
    let value = |item: &Item| item.atom.parse::<Value>().ok();
    items.sort_by_cached_key(value);
    let layer = Layer {
        pattern: String::new(),
        caption: String::new(),
        look: Look::Text,
        symbol: String::new(),
        color: "gray",
        is_backdrop: false,
        recipe: String::new(),
        fixed_at: None,
        menus: Vec::new(),
    };
    let predicates = items.iter().filter_map(|item| value(item)?.predicate()).collect();
    View { predicates, layers: vec![layer], items, is_list: true, ..View::new(Kind::Table) }
}

fn layer(
    member: &Member,
    look: Look,
    wording: &Wording,
    symbol: String,
    color: &'static str,
) -> Layer {
    let Member { family, plan, .. } = member;
    let fixed_at = match &member.source {
        Some(Source::Comment(place)) => Some(place.clone()),
        _ => None,
    };
    let is_open = fixed_at.is_none() && !member.is_backdrop && !family.predicate.name.is_empty();
    let variables = family.variables();
    Layer {
        pattern: family.pattern(),
        caption: wording.label(|column| &variables[column]),
        look,
        symbol,
        color,
        is_backdrop: member.is_backdrop,
        recipe: Recipe::text(family.predicate, Wish::Plan(family.shape.clone(), plan.clone())),
        fixed_at,
        menus: if is_open { menus::of(member) } else { Vec::new() },
    }
}

/// The initial of the predicate, or as much of its name as tells it from the earlier layers.
fn symbol(member: &Member, look: Look, earlier: &[Layer]) -> String {
    let shape = &member.family.shape;
    let inner = shape.tags().first().copied().or(shape.arguments().iter().find_map(Shape::name));
    let name = inner.unwrap_or(member.family.predicate.name);
    let sign = if member.family.predicate.negated { "-" } else { "" };
    let starts = (1..=name.len()).filter_map(|length| {
        Some(format!("{sign}{}{}", name.get(..1)?.to_uppercase(), name.get(1..length)?))
    });
    let mut starts = starts.chain((1..).map(|number| format!("{name}*{number}")));
    match look {
        Look::Floor => "·".to_owned(),
        Look::Wall => "#".to_owned(),
        _ => starts.find(|start| earlier.iter().all(|it| it.symbol != *start)).unwrap_or_default(),
    }
}
