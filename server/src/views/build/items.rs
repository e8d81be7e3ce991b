//! Gives each atom its place, its label and its color.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::logic::evaluate::Value;
use crate::views::arrange::{Group, Member};
use crate::views::data::{Item, Kind, Role};
use crate::views::family::Column;
use crate::views::guess::colors::{named_color, palette};
use crate::views::guess::words::WRAPPER;
use crate::views::scale::{Extent, Scale};
use crate::views::survey::{Origin, Sort, Survey};

/// How a label is made of the columns that have no other role.
pub struct Wording {
    /// The predicate's name, where the arguments alone would not say what happens.
    name: Option<String>,
    columns: Vec<usize>,
}

impl Wording {
    pub fn of(group: &Group, member: &Member) -> Self {
        let Member { family, plan, .. } = member;
        let columns = if plan.kind == Kind::Table { Vec::new() } else { plan.labels() };
        let predicate = family.predicate;
        let speaks_alone = matches!(columns[..], [only] if family.columns[only].range().is_none())
            && !predicate.negated
            && (group.members.len() == 1 || WRAPPER.are(&predicate.name));
        let sign = if predicate.negated { "-" } else { "" };
        let is_named = match plan.kind {
            Kind::Timeline => !speaks_alone,
            Kind::Grid | Kind::Graph => predicate.negated || is_second_voice(group, member),
            Kind::Table => false,
        };
        Self { name: is_named.then(|| format!("{sign}{}", predicate.name)), columns }
    }

    pub fn label<'a>(&self, text: impl Fn(usize) -> &'a String) -> String {
        let arguments = self.columns.iter().map(|&column| text(column)).join(",");
        match &self.name {
            Some(name) if self.columns.is_empty() => name.clone(),
            Some(name) => format!("{name}({arguments})"),
            None => arguments,
        }
    }
}

/// Whether bare labels could be taken for those of an earlier layer. Facts have a look of their own.
fn is_second_voice(group: &Group, member: &Member) -> bool {
    let speaks = |it: &Member| {
        it.family.origin != Origin::Given && !it.is_region && !it.plan.labels().is_empty()
    };
    let mut earlier = group.members.iter().take_while(|it| !std::ptr::eq(*it, member));
    speaks(member) && earlier.any(|it| speaks(it) && it.plan.is_link() == member.plan.is_link())
}

pub struct Placer<'a> {
    axes: &'a [Scale],
    steps: Option<&'a Scale>,
    /// A robot's goal has the robot's color, so these go by sort and not by role.
    tinted: Vec<Sort>,
    colors: FxHashMap<Value, &'static str>,
}

impl<'a> Placer<'a> {
    pub fn new(
        survey: &Survey,
        group: &Group,
        axes: &'a [Scale],
        steps: Option<&'a Scale>,
    ) -> Self {
        let columns = group.columns(&[Role::Color]);
        let values = Scale::of(survey, &columns, Extent::Domain).values;
        let named = values.iter().filter_map(named_color).collect_vec();
        let mut free = palette().filter(|color| !named.contains(color)).cycle();
        let is_switch = values == [0, 1].map(Value::Integer);
        let colors = values.into_iter().skip(is_switch.into()).filter_map(|value| {
            let color = named_color(&value).or_else(|| free.next())?;
            Some((value, color))
        });
        Self {
            axes,
            steps,
            tinted: columns.iter().filter_map(|column| column.sort).collect(),
            colors: colors.collect(),
        }
    }

    /// In the order of steps, places and labels.
    pub fn items(&self, member: &Member, layer: usize, wording: &Wording) -> Vec<Item> {
        let Member { family, plan, .. } = member;
        let translate = |index: usize, scale: &Scale| scale.places(&family.columns[index]);
        let places = plan.places().into_iter().zip(self.axes.iter().cycle());
        let places = places.map(|(index, axis)| translate(index, axis)).collect_vec();
        let steps = plan.first(Role::Time).zip(self.steps).map(|it| translate(it.0, it.1));
        let texts = |column: &Column| column.values.iter().map(Value::to_string).collect_vec();
        let texts = family.columns.iter().enumerate().map(|(index, column)| {
            if wording.columns.contains(&index) { texts(column) } else { Vec::new() }
        });
        let texts = texts.collect_vec();
        let labels = wording.columns.iter().map(|&index| &family.columns[index].cells);
        let keys = steps.iter().chain(&places).chain(labels).collect_vec();
        let key = |atom: usize| keys.iter().map(move |cells| cells[atom]);
        let order = (0..family.atoms.len()).sorted_unstable_by(|&a, &b| key(a).cmp(key(b)));
        let tint = plan.first(Role::Color).or_else(|| self.like_tinted(member));
        // `-paint(1,red)` must not look red.
        let tint = tint.filter(|_| !family.predicate.negated);
        let item = |atom: usize| {
            let text = |column: usize| &texts[column][family.columns[column].cells[atom]];
            Item {
                atom: family.atoms[atom].text.clone(),
                layer,
                at: places.iter().map(|cells| cells[atom]).collect(),
                step: steps.as_ref().map(|cells| cells[atom]),
                label: wording.label(text),
                color: tint.and_then(|column| self.colors.get(family.value(column, atom)).copied()),
                is_given: family.atoms[atom].is_given,
                mark: family.atoms[atom].mark,
            }
        };
        order.map(item).collect()
    }

    fn like_tinted(&self, Member { family, plan, .. }: &Member) -> Option<usize> {
        let [label] = plan.labels()[..] else { return None };
        let is_own =
            plan.places().iter().all(|&it| family.columns[it].sort != family.columns[label].sort);
        family.columns[label]
            .sort
            .filter(|sort| is_own && self.tinted.contains(sort))
            .map(|_| label)
    }
}
