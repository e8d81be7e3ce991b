//! A set of values, described from above.

use std::collections::BTreeMap;

use itertools::{EitherOrBoth, Itertools};

use crate::syntax::Name;

/// Past so many names of one kind, a shape stands for all of that kind.
const NAMES: usize = 256;

/// The default has no value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// The least and the greatest.
    pub integers: Option<(i32, i32)>,
    pub constants: Names<Name, ()>,
    pub strings: Names<Name, ()>,
    /// By name and arity, with the shapes of their arguments. A tuple has the empty name.
    pub functions: Names<(Name, usize), Vec<Shape>>,
    /// `#inf`, `#sup` and negated symbols.
    pub has_others: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names<K, V> {
    Only(BTreeMap<K, V>),
    All,
}

impl<K, V> Default for Names<K, V> {
    fn default() -> Self {
        Self::Only(BTreeMap::new())
    }
}

impl<K: Copy + Ord, V: Clone> Names<K, V> {
    pub fn one(key: K, value: V) -> Self {
        Self::Only(BTreeMap::from([(key, value)]))
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Only(names) if names.is_empty())
    }

    pub fn has(&self, key: K) -> bool {
        match self {
            Self::Only(names) => names.contains_key(&key),
            Self::All => true,
        }
    }

    /// None of them, if it stands for all.
    pub fn listed(&self) -> impl Iterator<Item = (&K, &V)> {
        let names = match self {
            Self::Only(names) => Some(names),
            Self::All => None,
        };
        names.into_iter().flatten()
    }

    fn join(&mut self, other: &Self, join: impl Fn(&mut V, &V)) {
        if let (Self::Only(own), Self::Only(others)) = (&mut *self, other) {
            for (key, value) in others {
                own.entry(*key).and_modify(|it| join(it, value)).or_insert_with(|| value.clone());
            }
            if own.len() <= NAMES {
                return;
            }
        }
        *self = Self::All;
    }

    fn meet(&self, other: &Self, meet: impl Fn(&V, &V) -> Option<V>) -> Self {
        let (own, others) = match (self, other) {
            (Self::Only(own), Self::Only(others)) => (own, others),
            (Self::All, only) | (only, Self::All) => return only.clone(),
        };
        let pairs = own.iter().merge_join_by(others, |a, b| a.0.cmp(b.0));
        let shared = pairs.filter_map(EitherOrBoth::both);
        Self::Only(shared.filter_map(|((key, a), (_, b))| Some((*key, meet(a, b)?))).collect())
    }
}

impl Shape {
    pub const ANY: Self = Self {
        integers: Some((i32::MIN, i32::MAX)),
        constants: Names::All,
        strings: Names::All,
        functions: Names::All,
        has_others: true,
    };

    pub fn between(least: i32, greatest: i32) -> Self {
        Self { integers: (least <= greatest).then_some((least, greatest)), ..Self::default() }
    }

    pub fn integer() -> Self {
        Self::between(i32::MIN, i32::MAX)
    }

    pub fn function(name: Name, arguments: Vec<Self>) -> Self {
        if arguments.iter().any(Self::is_empty) {
            return Self::default();
        }
        Self { functions: Names::one((name, arguments.len()), arguments), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.integers.is_none() && !self.has_symbols()
    }

    /// Whether it has any value but integers.
    pub fn has_symbols(&self) -> bool {
        self.has_others
            || !(self.constants.is_empty() && self.strings.is_empty() && self.functions.is_empty())
    }

    /// The shape of one argument of the functions with this name and arity.
    pub fn argument(&self, name: Name, arity: usize, index: usize) -> Option<&Self> {
        static ANY: Shape = Shape::ANY;
        match &self.functions {
            Names::Only(functions) => functions.get(&(name, arity))?.get(index),
            Names::All => Some(&ANY),
        }
    }

    pub fn join(&mut self, other: &Self) {
        self.integers = hull(self.integers, other.integers);
        self.constants.join(&other.constants, |(), ()| {});
        self.strings.join(&other.strings, |(), ()| {});
        self.functions.join(&other.functions, |own, others| {
            own.iter_mut().zip(others).for_each(|(own, other)| own.join(other));
        });
        self.has_others |= other.has_others;
    }

    pub fn meet(&self, other: &Self) -> Self {
        let constants = self.constants.meet(&other.constants, |(), ()| Some(()));
        let shared = self.integers.zip(other.integers).map(|(a, b)| (a.0.max(b.0), a.1.min(b.1)));
        let mut integers = shared.filter(|(least, greatest)| least <= greatest);
        // `-c` may turn a constant that drops out into an integer that does not.
        for (one, other) in [(self, other), (other, self)] {
            if constants.is_empty() && !one.constants.is_empty() {
                integers = hull(integers, other.integers);
            }
        }
        Self {
            integers,
            constants,
            strings: self.strings.meet(&other.strings, |(), ()| Some(())),
            functions: self.functions.meet(&other.functions, |own, others| {
                let arguments = own.iter().zip(others).map(|(own, other)| own.meet(other));
                arguments.map(|it| (!it.is_empty()).then_some(it)).collect()
            }),
            has_others: self.has_others && other.has_others,
        }
    }

    /// Whether they have a value in common, if each constant stands for itself.
    pub fn overlaps(&self, other: &Self) -> bool {
        let shares_integers =
            self.integers.zip(other.integers).is_some_and(|(a, b)| a.0 <= b.1 && b.0 <= a.1);
        shares_integers || self.meet(other).has_symbols()
    }

    /// Forgets which functions stand below so many levels of them.
    pub fn cut(&mut self, levels: usize) {
        match &mut self.functions {
            Names::Only(functions) if levels > 0 || functions.is_empty() => {
                functions.values_mut().flatten().for_each(|argument| argument.cut(levels - 1));
            }
            functions => *functions = Names::All,
        }
    }

    /// How many shapes it consists of.
    pub fn size(&self) -> usize {
        1 + self.functions.listed().flat_map(|(_, it)| it).map(Self::size).sum::<usize>()
    }
}

fn hull(one: Option<(i32, i32)>, other: Option<(i32, i32)>) -> Option<(i32, i32)> {
    one.into_iter().chain(other).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
