//! Reasons, as plain data. All text is on one line.

use crate::logic::evaluate::Value;
use crate::program::StatementRef;

#[derive(Clone, Debug)]
pub struct Node {
    pub form: Form,
    /// An atom stands without `not`, and may have `_` for any term.
    pub text: String,
    /// The atom, if it is ground and the node is a reason or has its own.
    pub atom: Option<Value>,
    /// Whether `text` holds.
    pub holds: bool,
    pub remark: Option<String>,
    /// For a true atom, the one that derives it. For a false one, those that come nearest.
    pub rules: Vec<Instance>,
    /// What an aggregate or a conditional literal rests on.
    pub because: Vec<Node>,
    /// Whether the atom's reasons are left out to keep the tree small.
    pub is_cut: bool,
    pub origin: Origin,
    /// For a false atom that no head matches, where its predicate's first definition is.
    pub definition: Option<StatementRef>,
    /// The atom whose reasons are still to be filled in.
    pub(super) goal: Option<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Atom,
    /// A comparison, an aggregate or a conditional literal.
    Test,
    /// A tuple of an aggregate, or a count of what is left out.
    Note,
}

/// What decides an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Fact,
    /// It was free to be true or false.
    Choice,
    Rules,
}

/// A statement with values for its variables.
#[derive(Clone, Debug)]
pub struct Instance {
    pub at: StatementRef,
    /// As in `X = 1, Y = a`.
    pub values: String,
    pub remark: Option<String>,
    /// The literals that make it apply, or those that keep it from it.
    pub because: Vec<Node>,
}

impl Node {
    pub(super) fn new(form: Form, text: String, holds: bool) -> Self {
        let (atom, remark, rules, because, definition, goal) = Default::default();
        let (is_cut, origin) = (false, Origin::Rules);
        Self { form, text, atom, holds, remark, rules, because, is_cut, origin, definition, goal }
    }

    pub(super) fn note(text: String) -> Self {
        Self::new(Form::Note, text, true)
    }

    pub(super) fn remarked(self, remark: impl Into<String>) -> Self {
        Self { remark: Some(remark.into()), ..self }
    }

    pub fn children(&self) -> impl Iterator<Item = &Node> {
        self.rules.iter().flat_map(|rule| &rule.because).chain(&self.because)
    }

    pub(super) fn children_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        self.rules.iter_mut().flat_map(|rule| &mut rule.because).chain(&mut self.because)
    }

    /// How many atoms in the node are still to be explained.
    pub(super) fn goals(&self) -> usize {
        usize::from(self.goal.is_some()) + self.children().map(Self::goals).sum::<usize>()
    }

    /// Whether there is more to it than facts and free choices.
    pub(super) fn is_telling(&self) -> bool {
        match self.form {
            Form::Atom => self.origin == Origin::Rules,
            _ => self.children().any(Self::is_telling),
        }
    }
}
