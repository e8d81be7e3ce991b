//! What is known of the way from a head atom to an atom that supports it.

use super::inequalities::Signs;
use super::pattern::Pattern;

/// One variant, without pools, of an edge. The default says nothing, and so is true of any edge.
#[derive(Default)]
pub struct Pass {
    /// The arguments of the head and of the support. Those that are missing can be anything.
    pub patterns: [Box<[Pattern]>; 2],
    /// The places that hold the same term, or change in one direction only.
    pub changes: Box<[Change]>,
}

/// Each sign is that of the support's term less the head's.
#[derive(Clone, Copy)]
pub struct Change {
    pub head: Place,
    pub support: Place,
    pub value: Signs,
    pub size: Signs,
}

/// An argument of an atom, or an argument of that, as a number below 128.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place(pub u8);

impl Place {
    pub const ARGUMENTS: usize = 32;
    /// So many arguments have parts, and so many parts each.
    pub const COMPOUNDS: usize = 12;
    pub const PARTS: usize = 8;

    pub fn new(argument: usize, part: Option<usize>) -> Self {
        Self(part.map_or(argument, |part| Self::ARGUMENTS + argument * Self::PARTS + part) as u8)
    }

    /// The index of the argument, and that of the part inside it.
    pub fn path(self) -> (usize, Option<usize>) {
        match usize::from(self.0).checked_sub(Self::ARGUMENTS) {
            Some(index) => (index / Self::PARTS, Some(index % Self::PARTS)),
            None => (self.0.into(), None),
        }
    }
}

/// A pass along the edge with this index.
#[derive(Clone, Copy)]
pub struct Route<'a> {
    pub edge: usize,
    pub patterns: &'a [Box<[Pattern]>; 2],
    pub changes: &'a [Change],
}

impl<'a> Route<'a> {
    pub fn new(edge: usize, Pass { patterns, changes }: &'a Pass) -> Self {
        Self { edge, patterns, changes }
    }
}
