//! Which two arguments are a cell.

use itertools::Itertools;

use super::graph::is_network;
use super::words::{CELL, COLUMN, DAY, EDGE, ROW, SHIFT, letter};
use crate::views::data::{Kind, Role};
use crate::views::family::{Column, Family};
use crate::views::plan::Plan;
use crate::views::survey::{Origin, Survey, Usage};

/// The evidence that is enough for a grid of its own.
pub const CONVINCING: u32 = 3;
/// A board of this side may be nearly empty.
const SMALL_SIDE: usize = 32;
const MOST_COLORS: usize = 8;

/// Two columns of a family, and how much speaks for them.
#[derive(Clone, Copy)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    pub evidence: u32,
}

/// Day by shift, whatever else the arguments are.
pub fn roster(survey: &Survey, family: &Family) -> Option<Plan> {
    let column = family.columns.iter().position(|it| DAY.name(survey, it))?;
    let is_shift = |it: &Column| SHIFT.name(survey, it) && !DAY.name(survey, it);
    let row = family.columns.iter().position(is_shift)?;
    (family.columns.len() > 2).then(|| plan(family, Cell { row, column, evidence: 0 }, None))
}

/// Coordinates, as the program names and uses them.
pub fn board(survey: &Survey, family: &Family, time: Option<usize>) -> Option<Plan> {
    let cell = cells(survey, family, time).into_iter().next()?;
    (cell.evidence >= CONVINCING && is_compact(family, cell)).then(|| plan(family, cell, time))
}

/// One value for each pair of two other arguments.
pub fn matrix(survey: &Survey, family: &Family) -> Option<Plan> {
    let is_tag = |column: &Column| survey.usage(&column.path).is_some_and(Usage::is_tag);
    let pairs = family.columns.iter().positions(|column| !is_tag(column)).array_combinations();
    let [first, second] = pairs.into_iter().find(|&[a, b]| is_full(family, a, b, None))?;
    let is_turned = DAY.name(survey, &family.columns[first]);
    let (row, column) = if is_turned { (second, first) } else { (first, second) };
    Some(plan(family, Cell { row, column, evidence: 0 }, None))
}

/// The neighbouring columns of integers, the likeliest first.
pub fn cells(survey: &Survey, family: &Family, time: Option<usize>) -> Vec<Cell> {
    let numeric = family.columns.iter().positions(|it| it.range().is_some());
    let pairs = numeric.filter(|&index| Some(index) != time).tuple_windows();
    let cells = pairs.filter(|(a, b)| a + 1 == *b).map(|(a, b)| weigh(survey, family, a, b, time));
    cells.sorted_by_key(|cell| std::cmp::Reverse(cell.evidence)).collect()
}

fn weigh(survey: &Survey, family: &Family, a: usize, b: usize, time: Option<usize>) -> Cell {
    let (first, second) = (&family.columns[a], &family.columns[b]);
    let is_named = |row, column| ROW.name(survey, row) && COLUMN.name(survey, column);
    let is_called = |it: &Column| it.name.is_some_and(|name| COLUMN.hear(&name));
    let (by_name, is_turned) = match (letter(first), letter(second)) {
        _ if is_called(first) && ROW.name(survey, second) => (4, true),
        _ if is_named(first, second) => (4, false),
        _ if is_named(second, first) => (4, true),
        (Some('X'), Some('Y')) | (Some('C'), Some('R')) => (2, true),
        (Some('R' | 'L' | 'F'), Some('C')) | (Some('I'), Some('J')) | (Some('Y'), Some('X')) => {
            (2, false)
        }
        _ => (0, false),
    };
    let is_computed = |it: &Column| it.sort.is_some_and(|sort| survey.traits(sort).is_computed);
    let is_computed = is_computed(first) && is_computed(second);
    let is_pair = matches!((first.path.last(), second.path.last()),
        (Some((tuple, 0)), Some((_, 1))) if tuple.name.is_empty() && tuple.arity == 2);
    let is_unused = first.name.is_none() && second.name.is_none();
    let is_dense = family.combinations(&[a, b]) * 2 >= first.span().saturating_mul(second.span());
    let signs = [
        (is_computed, 2),
        (is_pair, 1),
        (by_name > 0 && family.origin == Origin::Chosen, 1),
        (is_unused && (is_pair || is_dense) && first.span().min(second.span()) > 2, 2),
        (CELL.hear(&family.predicate.name), 1),
        (is_full(family, a, b, time), 2),
    ];
    let evidence = by_name + signs.iter().filter(|it| it.0).map(|it| it.1).sum::<u32>();
    let are_nodes = first.sort == second.sort && !is_computed && is_network(survey, family, a);
    let is_edge = EDGE.hear(&family.predicate.name) && family.columns.len() < 4;
    let is_record = family.columns.iter().filter(|it| it.range().is_none()).count() > 2;
    let is_doubtful = is_edge || by_name < 4 && (are_nodes && !is_unused || is_record);
    let (row, column) = if is_turned { (b, a) } else { (a, b) };
    Cell { row, column, evidence: if is_doubtful { 0 } else { evidence } }
}

fn is_full(family: &Family, a: usize, b: usize, time: Option<usize>) -> bool {
    let [rows, columns] = [a, b].map(|index| family.columns[index].values.len());
    let key = [a, b].into_iter().chain(time).collect_vec();
    family.columns.len() > key.len()
        && rows.min(columns) > 1
        && family.combinations(&[a, b]) * 10 >= rows.saturating_mul(columns).saturating_mul(7)
        && family.is_key(&key)
}

/// Not so for `square(X,Y)` with `Y = X*X`.
fn is_compact(family: &Family, cell: Cell) -> bool {
    let [rows, columns] = [cell.row, cell.column].map(|index| family.columns[index].span());
    let (long, short) = (rows.max(columns), rows.min(columns));
    let used = family.combinations(&[cell.row, cell.column]);
    long.saturating_mul(short) <= used * 8 || long <= SMALL_SIDE.max(used) && long <= short * 4 + 8
}

pub fn plan(family: &Family, cell: Cell, time: Option<usize>) -> Plan {
    let mut placed = vec![(cell.row, Role::Row), (cell.column, Role::Column)];
    let path = path_number(family, cell, time);
    placed.extend(time.filter(|_| !path).map(|time| (time, Role::Time)));
    placed.extend(other_end(family, cell, time).into_iter().flatten());
    let mut plan = Plan::new(Kind::Grid, family.columns.len(), placed);
    if let [label] = plan.labels()[..] {
        let column = &family.columns[label];
        let is_few = (2..=MOST_COLORS).contains(&column.values.len());
        let is_switch = column.range() == Some((0, 1));
        let is_piece = plan.is_timed() && family.is_key(&[label, time.unwrap_or(label)]);
        if is_switch || is_piece || is_few && column.range().is_none() {
            plan.roles[label] = Role::Color;
        }
    }
    plan
}

/// A walk that visits no cell twice is best seen whole, with its steps as numbers.
fn path_number(family: &Family, cell: Cell, time: Option<usize>) -> bool {
    let is_single = |time| family.is_key(&[time]) && family.is_key(&[cell.row, cell.column]);
    family.columns.len() == 3 && time.is_some_and(is_single)
}

/// The second cell of `adjacent(X,Y,X2,Y2)`.
fn other_end(family: &Family, cell: Cell, time: Option<usize>) -> Option<[(usize, Role); 2]> {
    let start = cell.row.min(cell.column);
    let is_like = |own: usize, other: usize| {
        let (first, Some(second)) = (&family.columns[own], family.columns.get(other)) else {
            return false;
        };
        Some(other) != time && first.sort == second.sort && second.range().is_some()
    };
    let shifts = [2, 3, -2, -3].into_iter().filter(|it| start.checked_add_signed(*it).is_some());
    shifts.into_iter().find_map(|shift| {
        let [row, column] = [cell.row, cell.column].map(|it| it.wrapping_add_signed(shift));
        let is_in_tuple = |index: usize| family.columns[index].path.len() > 1;
        let is_apart = row != cell.column && column != cell.row;
        (is_apart
            && is_like(cell.row, row)
            && is_like(cell.column, column)
            && (family.columns[row].sort.is_some() || is_in_tuple(row)))
        .then_some([(row, Role::Row), (column, Role::Column)])
    })
}
