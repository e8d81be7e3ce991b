//! The atoms of one shape, as columns of values.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::data::Mark;
use super::shape::{Functor, Path, Shape, functor};
use super::survey::{DEPTH, Origin, Sort, Survey, Usage};
use crate::logic::evaluate::Value;
use crate::syntax::Name;

/// A predicate whose atoms have more shapes than this is not taken apart.
const MOST_SHAPES: usize = 24;

#[derive(Clone, Debug)]
pub struct Atom {
    pub value: Value,
    /// That of the value, which is quicker to keep than to print again.
    pub text: String,
    pub mark: Option<Mark>,
    pub is_given: bool,
    pub is_typical: bool,
}

#[derive(Debug)]
pub struct Family {
    pub predicate: Functor,
    pub shape: Shape,
    /// Never empty.
    pub atoms: Vec<Atom>,
    /// One for each hole.
    pub columns: Vec<Column>,
    pub origin: Origin,
}

#[derive(Debug)]
pub struct Column {
    pub path: Path,
    pub sort: Option<Sort>,
    /// What the rules call it, where no other column is called so.
    pub name: Option<Name>,
    /// Each once, in clingo's order.
    pub values: Vec<Value>,
    /// For each atom, the index of its value.
    pub cells: Vec<usize>,
}

impl Family {
    /// All atoms have the shape, and there is at least one.
    pub fn new(survey: &Survey, predicate: Functor, shape: Shape, atoms: Vec<Atom>) -> Self {
        let paths = shape.paths();
        let mut filled = vec![Vec::with_capacity(atoms.len()); paths.len()];
        for atom in &atoms {
            let mut columns = filled.iter_mut();
            shape.read(&atom.value, &mut |value| columns.next().map_or((), |it| it.push(value)));
        }
        let columns =
            paths.into_iter().zip(filled).map(|(path, all)| Column::new(survey, path, &all));
        let mut columns = columns.collect_vec();
        name(survey, &shape, &mut columns);
        let is_given = atoms.iter().all(|atom| atom.is_given);
        let origin = if is_given { Origin::Given } else { survey.origin(predicate) };
        Self { predicate, shape, atoms, columns, origin }
    }

    pub fn flat(survey: &Survey, predicate: Functor, atoms: Vec<Atom>) -> Self {
        Self::new(survey, predicate, Shape::flat(predicate), atoms)
    }

    /// Takes tuples and functions apart, so `at(a,(1,2))` has three columns.
    pub fn opened(survey: &Survey, predicate: Functor, atoms: Vec<Atom>) -> Vec<Self> {
        let is_plain = |atom: &Atom| atom.value.arguments().iter().all(|it| functor(it).is_none());
        if atoms.iter().all(is_plain) {
            return vec![Self::flat(survey, predicate, atoms)];
        }
        let (mut parts, mut atoms) = (Vec::<(Shape, Vec<Atom>)>::new(), atoms.into_iter());
        while let Some(atom) = atoms.next() {
            let known = parts.iter().position(|it| are_alike(&it.1[0].value, &atom.value, 0));
            let index = known.unwrap_or_else(|| {
                let shape = shape(survey, &atom.value, &mut Path::new());
                parts.iter().position(|it| it.0 == shape).unwrap_or_else(|| {
                    parts.push((shape, Vec::new()));
                    parts.len() - 1
                })
            });
            parts[index].1.push(atom);
            if parts.len() > MOST_SHAPES {
                let all = parts.into_iter().flat_map(|part| part.1).chain(atoms);
                return vec![Self::flat(survey, predicate, all.collect())];
            }
        }
        let families = parts.into_iter().map(|(it, atoms)| Self::new(survey, predicate, it, atoms));
        families.sorted_by_cached_key(Self::pattern).collect()
    }

    /// The facts of a predicate, taken apart.
    pub fn given(survey: &Survey, predicate: Functor) -> Vec<Self> {
        let atom = |value: Value| Atom {
            text: value.to_string(),
            value,
            mark: None,
            is_given: true,
            is_typical: true,
        };
        match survey.facts(predicate).atoms.iter().cloned().map(atom).collect_vec() {
            atoms if atoms.is_empty() => Vec::new(),
            atoms => Self::opened(survey, predicate, atoms),
        }
    }

    /// A name for each column, with a number where the rules have none.
    pub fn headings(&self) -> Vec<String> {
        let numbered = self.columns.iter().zip(1..);
        numbered
            .map(|(it, at)| it.name.map_or_else(|| format!("#{at}"), |it| it.to_string()))
            .collect()
    }

    pub fn variables(&self) -> Vec<String> {
        self.columns.iter().map(|it| it.name.map_or("_", |it| it.as_str()).to_owned()).collect()
    }

    pub fn pattern(&self) -> String {
        self.shape.filled(self.variables())
    }

    pub fn value(&self, column: usize, atom: usize) -> &Value {
        &self.columns[column].values[self.columns[column].cells[atom]]
    }

    /// The indices of the atoms by which a view is chosen.
    pub fn typical(&self) -> impl Iterator<Item = usize> {
        let has_none = !self.atoms.iter().any(|atom| atom.is_typical);
        (0..self.atoms.len()).filter(move |&index| has_none || self.atoms[index].is_typical)
    }

    /// How many combinations of values the typical atoms have in some columns.
    pub fn combinations(&self, columns: &[usize]) -> usize {
        let key = |atom: usize| {
            columns.iter().map(|&index| &self.columns[index]).fold(0_usize, |key, column| {
                key.wrapping_mul(column.values.len()).wrapping_add(column.cells[atom])
            })
        };
        self.typical().map(key).collect::<FxHashSet<_>>().len()
    }

    /// Whether no two typical atoms agree in these columns.
    pub fn is_key(&self, columns: &[usize]) -> bool {
        self.combinations(columns) == self.typical().count()
    }
}

impl Column {
    fn new(survey: &Survey, path: Path, all: &[&Value]) -> Self {
        let (mut values, mut cells) = (Vec::new(), vec![0; all.len()]);
        // Atoms mostly come in order, which a stable sort makes use of.
        for atom in (0..all.len()).sorted_by_key(|&atom| all[atom]) {
            if values.last() != Some(all[atom]) {
                values.push(all[atom].clone());
            }
            cells[atom] = values.len() - 1;
        }
        Self { sort: survey.sort(&path), path, name: None, values, cells }
    }

    /// The least and the greatest value, if all are integers.
    pub fn range(&self) -> Option<(i32, i32)> {
        self.values.first()?.integer().zip(self.values.last()?.integer())
    }

    /// How many places an axis needs for it, if integers are to keep their distances.
    pub fn span(&self) -> usize {
        self.range().map_or(self.values.len(), |(low, high)| high.abs_diff(low) as usize + 1)
    }
}

/// Each column takes its commonest variable that is still free, or else one of its sort.
fn name(survey: &Survey, shape: &Shape, columns: &mut [Column]) {
    let tags = shape.tags();
    let is_own = |tag: &Option<Name>| tags.is_empty() || tag.is_none_or(|it| tags.contains(&it));
    let usages = |column: &Column| survey.usage(&column.path).map_or(&[][..], |it| &it.names);
    for index in 0..columns.len() {
        let all = usages(&columns[index]);
        let own = all.iter().filter(|(_, tag)| is_own(tag)).map(|(name, _)| *name);
        columns[index].name = commonest(own, columns);
        // The sort knows no tags, so it mixes `value(at,(X,Y))` with `value(line,(A,N))`.
        columns[index].sort.take_if(|_| !all.iter().all(|(_, tag)| is_own(tag)));
    }
    for index in 0..columns.len() {
        if let Column { name: None, sort: Some(sort), .. } = columns[index] {
            columns[index].name = commonest(survey.traits(sort).names.iter().copied(), columns);
        }
    }
}

fn commonest(names: impl Iterator<Item = Name> + Clone, taken: &[Column]) -> Option<Name> {
    let counts = names.clone().counts();
    let free = names.unique().filter(|&name| taken.iter().all(|column| column.name != Some(name)));
    let is_variant = |name: &Name| name.ends_with(|it: char| !it.is_alphabetic());
    free.min_by_key(|name| (is_variant(name), Reverse(counts[name])))
}

/// `robot(1)` stays whole, since nothing in it can be a cell or an edge.
fn shape(survey: &Survey, value: &Value, path: &mut Path) -> Shape {
    let Some(functor) = functor(value).filter(|_| path.len() <= DEPTH) else {
        return if is_tag(survey, value, path) { Shape::Fixed(value.clone()) } else { Shape::Hole };
    };
    let arguments = value.arguments().iter().enumerate().map(|(index, argument)| {
        path.push((functor, index));
        let shape = shape(survey, argument, path);
        path.pop();
        shape
    });
    match arguments.collect_vec() {
        arguments if arguments == [Shape::Hole] && !path.is_empty() => Shape::Hole,
        arguments => Shape::Function(functor, arguments),
    }
}

/// Whether two values surely have one shape. That is quicker to tell than what it is.
fn are_alike(one: &Value, other: &Value, depth: usize) -> bool {
    let mut pairs = one.arguments().iter().zip(other.arguments());
    match (functor(one), functor(other)) {
        (None, None) => depth <= 1 || one.integer().and(other.integer()).is_some() || one == other,
        (ours, theirs) => ours == theirs && pairs.all(|it| are_alike(it.0, it.1, depth + 1)),
    }
}

/// The `at` of `value(at,(1,2))`: a symbol inside a function, where no rule has a variable.
fn is_tag(survey: &Survey, value: &Value, path: &Path) -> bool {
    let is_symbol = value.predicate().is_some_and(|it| it.arity == 0);
    path.len() > 1 && is_symbol && survey.usage(path).is_some_and(Usage::is_tag)
}
