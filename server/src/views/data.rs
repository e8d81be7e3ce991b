//! What a view is made of. docs/protocol/pictures.md has the same in JSON.

use serde::Serialize;

use crate::syntax::ast::Predicate;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Grid,
    Graph,
    Timeline,
    Table,
}

/// What an argument stands for in a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Role {
    Row,
    Column,
    Time,
    From,
    To,
    Node,
    Label,
    /// A label that also tints its item.
    Color,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// The answer set that this one is compared with lacks it.
    New,
    /// Only that other answer set has it.
    Gone,
    /// Some answer sets have it, and some do not.
    Sometimes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Look {
    /// Says that a cell, a node or an edge is there, and no more.
    Floor,
    Wall,
    /// Cells with one label belong together.
    Region,
    Token,
    Text,
    /// From one cell or node to another.
    Link,
    Action,
    State,
}

#[derive(Debug, Serialize)]
pub struct View {
    pub kind: Kind,
    /// Those of the layers that are no backdrop.
    pub predicates: Vec<Predicate>,
    /// Rows and columns of a grid, nodes of a graph, lanes of a timeline, columns of a table.
    pub axes: Vec<Axis>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Axis>,
    /// The side of a sudoku's boxes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boxes: Option<usize>,
    /// Whether a graph's edges all lead down from its roots.
    #[serde(rename = "ranked", skip_serializing_if = "is_false")]
    pub is_ranked: bool,
    /// Whether a table is so simple that its atoms read better as they are.
    #[serde(rename = "list", skip_serializing_if = "is_false")]
    pub is_list: bool,
    /// The atom that an empty cell lacks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub vacancy: Vec<Piece>,
    pub layers: Vec<Layer>,
    pub items: Vec<Item>,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Piece {
    Text(String),
    /// The cell's value on the axis with this index.
    Axis(usize),
}

#[derive(Debug, Default, Serialize)]
pub struct Axis {
    pub name: String,
    /// The unary predicate that lists its values.
    pub noun: Option<String>,
    pub values: Vec<String>,
}

/// The atoms of one shape in a view.
#[derive(Debug, Serialize)]
pub struct Layer {
    /// `at(R,(X,Y),T)`
    pub pattern: String,
    /// How an item's label is made of the pattern's variables.
    pub caption: String,
    pub look: Look,
    /// Stands for an item without a label.
    pub symbol: String,
    pub color: &'static str,
    /// Facts of the program that the answer set does not show.
    #[serde(rename = "backdrop")]
    pub is_backdrop: bool,
    /// What a `%@ view` comment says to draw just this.
    pub recipe: String,
    /// The place of the comment that fixes the view.
    #[serde(rename = "fixedAt")]
    pub fixed_at: Option<String>,
    pub menus: Vec<Menu>,
}

/// The ways to change the kind of view, or the role of one argument.
#[derive(Debug, Serialize)]
pub struct Menu {
    pub title: String,
    pub current: String,
    pub options: Vec<Choice>,
}

#[derive(Debug, Serialize)]
pub struct Choice {
    pub title: String,
    pub recipe: String,
}

#[derive(Debug, Serialize)]
pub struct Item {
    pub atom: String,
    pub layer: usize,
    /// Indices of values, which go round the axes: a link has two cells or two nodes.
    pub at: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub label: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<&'static str>,
    /// Whether the program has it as a fact.
    #[serde(rename = "given", skip_serializing_if = "is_false")]
    pub is_given: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<Mark>,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Grid, Self::Timeline, Self::Graph, Self::Table];

    pub fn word(self) -> &'static str {
        match self {
            Self::Grid => "grid",
            Self::Graph => "graph",
            Self::Timeline => "timeline",
            Self::Table => "table",
        }
    }
}

impl View {
    pub(super) fn new(kind: Kind) -> Self {
        let (predicates, axes, vacancy, layers, items) = Default::default();
        let (steps, boxes, is_ranked, is_list) = Default::default();
        Self { kind, predicates, axes, steps, boxes, is_ranked, is_list, vacancy, layers, items }
    }

    pub fn layer(&self, item: &Item) -> &Layer {
        &self.layers[item.layer]
    }
}

impl Item {
    pub(super) fn new(atom: String, layer: usize) -> Self {
        let (at, step, label, color, is_given, mark) = Default::default();
        Self { atom, layer, at, step, label, color, is_given, mark }
    }
}

fn is_false(value: &bool) -> bool {
    !value
}
