//! Which argument is time, and how a timeline lays out the others.

use itertools::Itertools;

use super::words::{ACTION, TIME, WRAPPER, letter};
use crate::syntax::ast::Predicate;
use crate::views::data::{Kind, Role};
use crate::views::family::{Column, Family};
use crate::views::plan::Plan;
use crate::views::survey::{Origin, Survey};

const MOST_LANES: usize = 12;

/// `None` also if two are alike, as in `before(T1,T2)`.
pub fn column(survey: &Survey, family: &Family) -> Option<usize> {
    let is_called_so = |column: &Column| {
        letter(column) == Some('T') || column.name.is_some_and(|name| TIME.hear(&name))
    };
    let is_time = |column: &Column| {
        let Some(traits) = column.sort.map(|sort| survey.traits(sort)) else {
            return is_last_of_a_record(family, column);
        };
        traits.is_step
            || TIME.name(survey, column)
            || is_called_so(column) && (traits.is_shifted || ACTION.hear(&family.predicate.name))
            || traits.goes_up && !traits.goes_down && family.origin.varies()
    };
    let all = family.columns.iter().positions(|it| it.range().is_some() && is_time(it));
    match all.collect_vec()[..] {
        [only] => Some(only),
        ref several => several
            .iter()
            .copied()
            .filter(|&it| is_called_so(&family.columns[it]))
            .exactly_one()
            .ok(),
    }
}

/// A plan that was saved as facts has no rules to go by, but `occurs(A,T)` and `holds(F,T)` are
/// the custom.
fn is_last_of_a_record(family: &Family, column: &Column) -> bool {
    let Predicate { name, arity, .. } = family.predicate;
    (ACTION.hear(&name) || WRAPPER.are(&name))
        && arity > 1
        && column.path == [(family.predicate, arity as usize - 1)]
}

/// Whether the atoms are things that happen, and not a state that lasts.
pub fn is_action(survey: &Survey, family: &Family) -> bool {
    ACTION.hear(&family.predicate.name)
        || family.origin == Origin::Chosen && !survey.is_inertial(family.predicate)
}

/// Agents that act side by side get a lane each.
pub fn timeline(family: &Family, time: usize) -> Plan {
    let holes = family.columns.len();
    let is_agent = |&index: &usize| {
        index != time
            && (2..=MOST_LANES).contains(&family.columns[index].values.len())
            && family.is_key(&[index, time])
    };
    let has_lanes = holes > 2 && !family.is_key(&[time]);
    let lane = (0..holes).find(is_agent).filter(|_| has_lanes).map(|it| (it, Role::Column));
    Plan::new(Kind::Timeline, holes, lane.into_iter().chain([(time, Role::Time)]))
}
