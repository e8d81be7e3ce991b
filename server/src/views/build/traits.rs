//! What is true of a whole grid or graph, and helps to draw it.

use itertools::Itertools;
use petgraph::algo::is_cyclic_directed;
use petgraph::graphmap::DiGraphMap;

use crate::views::arrange::{Group, Member};
use crate::views::data::{Layer, Look, Piece, Role, View};
use crate::views::guess::words::EDGE;
use crate::views::survey::Survey;

/// The side of the boxes, if the first layer is a solved sudoku.
pub fn boxes(group: &Group, view: &View) -> Option<usize> {
    let Member { family, plan, .. } = group.lead();
    let side = view.axes.iter().map(|axis| axis.values.len()).all_equal_value().ok()?;
    let boxes = Some(side.isqrt()).filter(|&it| it > 1 && it * it == side)?;
    let ([row, column], [label]) = (&plan.places()[..], &plan.labels()[..]) else { return None };
    let cells = |column: &usize| &family.columns[*column].cells;
    let (rows, columns, labels) = (cells(row), cells(column), cells(label));
    let mut entries =
        family.typical().map(|it| (rows[it] / boxes, columns[it] / boxes, labels[it]));
    let is_full =
        family.typical().count() == side * side && family.columns[*label].values.len() == side;
    let has_regions = group.members.iter().any(|member| member.is_region);
    (is_full && !has_regions && entries.all_unique()).then_some(boxes)
}

/// The atom that would mark a cell, if the cell says all about it.
pub fn vacancy(Member { family, plan, .. }: &Member) -> Vec<Piece> {
    /// clingo's strings cannot hold it.
    const HOLE: &str = "\0";
    if plan.roles.len() != 2 || family.predicate.name.is_empty() {
        return Vec::new();
    }
    let text = family.shape.filled([HOLE; 2]);
    let axes = plan.roles.iter().map(|&role| Piece::Axis((role == Role::Column).into()));
    text.split(HOLE).map(|piece| Piece::Text(piece.to_owned())).interleave(axes).collect()
}

/// A family tree reads from the top down. `edge(1,2)` has no cycles either, but only because each
/// edge is listed one way.
pub fn is_ranked(survey: &Survey, group: &Group, view: &View) -> bool {
    let edges = view.items.iter().filter(|item| item.at.len() == 2);
    let is_plain = |(member, layer): (&Member, &Layer)| {
        let predicate = member.family.predicate;
        let is_undirected = EDGE.hear(&predicate.name) && !survey.is_travelled(predicate);
        !member.plan.is_link() || layer.look == Look::Link && !is_undirected
    };
    group.members.iter().zip(&view.layers).all(is_plain)
        && !is_cyclic_directed(&DiGraphMap::<_, ()>::from_edges(
            edges.map(|it| (it.at[0], it.at[1])),
        ))
}
