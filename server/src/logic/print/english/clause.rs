//! A piece of a sentence, and what may follow it without changing its meaning.

use crate::syntax::ast::Predicate;

#[derive(Clone, Debug)]
pub struct Run {
    pub role: Role,
    pub text: String,
    /// The predicate that the text stands for.
    pub predicate: Option<Predicate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Words,
    /// As in a program. It is never broken or capitalized.
    Code,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// It may stand anywhere in a series.
    #[default]
    Simple,
    And,
    Or,
    /// It takes in all that follows it, as "there is some X with …" does.
    Open,
    /// The same, and it has a comma or a "then" that would confuse an "if" around it.
    Conditional,
    Equivalence,
}

pub enum Node {
    Run(Run),
    /// Words that a list on lines of its own does without.
    Inline(&'static str),
    Parentheses(Clause),
    /// Either the heading and an item on each line, or the items with the joint between them.
    List {
        heading: &'static str,
        joint: &'static str,
        items: Vec<Clause>,
    },
    /// A comma, or a new line after a list.
    Pause,
}

#[derive(Default)]
pub struct Clause {
    pub nodes: Vec<Node>,
    pub shape: Shape,
    /// Whether it is more than atoms and comparisons, and so cannot follow "with".
    pub has_verb: bool,
}

pub fn words(text: impl Into<String>) -> Clause {
    Clause::default().say(text)
}

pub fn code(text: impl Into<String>) -> Clause {
    Clause::default().run(Role::Code, text, None)
}

/// "a, b and c".
pub fn in_a_row(items: impl IntoIterator<Item = Clause>, joint: &str) -> Clause {
    let (mut row, mut items) = (Clause::default(), items.into_iter().enumerate().peekable());
    while let Some((index, item)) = items.next() {
        row = match (index, items.peek()) {
            (0, _) => item,
            (_, Some(_)) => row.say(", ").then(item),
            (_, None) => row.say(joint).then(item),
        };
    }
    row
}

impl Clause {
    pub fn node(mut self, node: Node) -> Self {
        self.nodes.push(node);
        self
    }

    pub fn run(self, role: Role, text: impl Into<String>, predicate: Option<Predicate>) -> Self {
        self.node(Node::Run(Run { role, text: text.into(), predicate }))
    }

    pub fn say(self, text: impl Into<String>) -> Self {
        self.run(Role::Words, text, None)
    }

    /// The whole is as open as the more open of the two.
    pub fn then(mut self, next: Self) -> Self {
        self.nodes.extend(next.nodes);
        Self { shape: self.shape.max(next.shape), has_verb: self.has_verb || next.has_verb, ..self }
    }

    pub fn verbal(self) -> Self {
        Self { has_verb: true, ..self }
    }

    pub fn at_least(self, shape: Shape) -> Self {
        Self { shape: self.shape.max(shape), ..self.verbal() }
    }

    /// In parentheses if it is more open than that.
    pub fn at_most(self, shape: Shape) -> Self {
        if self.shape <= shape { self } else { self.enclosed() }
    }

    pub fn enclosed(self) -> Self {
        Self::default().verbal().node(Node::Parentheses(self))
    }

    pub fn ends_with_list(&self) -> bool {
        matches!(self.nodes.last(), Some(Node::List { .. }))
    }
}
