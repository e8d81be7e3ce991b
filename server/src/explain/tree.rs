//! Reasons, as plain data. All text is on one line.

use itertools::Itertools;

use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::syntax::Name;
use crate::syntax::ast::Predicate;

/// The remark on an atom whose reasons stand at an earlier place in the tree.
pub const SEE_ABOVE: &str = "see above";

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub form: Form,
    /// An atom stands without `not`, and may have `_` for any term.
    pub text: String,
    /// The atom, if it is ground and the node is a reason or has its own.
    pub atom: Option<Value>,
    /// Whether `text` holds.
    pub holds: bool,
    /// Whether the statement above has the atom under `not`.
    pub is_negated: bool,
    /// Whether it is known that no choice changes `holds`.
    pub is_settled: bool,
    pub predicate: Option<Predicate>,
    pub remark: Option<String>,
    /// What the predicate of a settled atom has instead, or what values a settled aggregate has.
    pub reach: Option<String>,
    /// For a true atom, the one that derives it. For a false one, those that come nearest.
    pub rules: Vec<Instance>,
    /// What an aggregate or a conditional literal rests on.
    pub because: Vec<Node>,
    /// Whether the atom's reasons are left out to keep the tree small.
    pub is_cut: bool,
    pub origin: Origin,
    /// For a false atom that no head matches, the statement that gives the most similar one.
    pub definition: Option<StatementRef>,
    /// The atom whose reasons are still to be filled in.
    pub(super) goal: Option<Value>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    Atom,
    /// A comparison, an aggregate or a conditional literal.
    Test,
    /// What would follow from a choice that was not made.
    Consequence,
    /// A tuple of an aggregate, or a count of what is left out.
    #[default]
    Note,
}

/// What decides an atom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    Fact,
    /// It was free to be true or false.
    Choice,
    #[default]
    Rules,
}

/// A statement with values for its variables.
#[derive(Clone, Debug)]
pub struct Instance {
    pub at: StatementRef,
    pub values: Vec<(Name, Value)>,
    pub remark: Option<String>,
    /// The literals that make it apply, or those that keep it from it.
    pub because: Vec<Node>,
}

impl Instance {
    /// As in `X = 1, Y = a`.
    pub fn values_text(&self) -> String {
        self.values.iter().map(|(name, value)| format!("{name} = {value}")).join(", ")
    }
}

/// The variables that step evenly through some instances of one statement, as in `T = 9 down to 1`.
pub fn progression(instances: &[&Instance]) -> Option<String> {
    let steps = |&(name, _): &(Name, Value)| {
        let value = |it: &&Instance| it.values.iter().find(|it| it.0 == name)?.1.integer();
        let values: Vec<i32> = instances.iter().map(value).collect::<Option<_>>()?;
        let steps = values.iter().tuple_windows().map(|(&a, &b)| i64::from(b) - i64::from(a));
        let step = steps.dedup().exactly_one().ok().filter(|&step| step != 0)?;
        let way = if step < 0 { "down" } else { "up" };
        let by = if step.abs() == 1 { String::new() } else { format!(" by {}", step.abs()) };
        Some(format!("{name} = {} {way} to {}{by}", values.first()?, values.last()?))
    };
    Some(instances.first()?.values.iter().filter_map(steps).join(", ")).filter(|it| !it.is_empty())
}

impl Node {
    pub(super) fn new(form: Form, text: String, holds: bool) -> Self {
        Self { form, text, holds, ..Self::default() }
    }

    pub(super) fn note(text: String) -> Self {
        Self::new(Form::Note, text, true)
    }

    pub(super) fn remarked(self, remark: impl Into<String>) -> Self {
        Self { remark: Some(remark.into()), ..self }
    }

    /// An atom as the literal that holds, and anything else as it is written.
    pub fn literal(&self) -> String {
        let is_false_atom = self.form == Form::Atom && !self.holds;
        format!("{}{}", if is_false_atom { "not " } else { "" }, self.text)
    }

    pub fn children(&self) -> impl Iterator<Item = &Node> {
        self.rules.iter().flat_map(|rule| &rule.because).chain(&self.because)
    }

    pub(super) fn children_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        self.rules.iter_mut().flat_map(|rule| &mut rule.because).chain(&mut self.because)
    }
}
