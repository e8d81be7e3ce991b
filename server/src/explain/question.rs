use std::fmt;
use std::str::FromStr;

use crate::derive::Answer;
use crate::logic::evaluate::{Constants, Value};

#[derive(Default)]
pub struct Question {
    /// An atom or a shown term.
    pub atom: Option<Value>,
    pub expected: Vec<Literal>,
    /// Literals that should not hold together.
    pub unwanted: Vec<Literal>,
    pub asks_cost: bool,
    pub depth: Depth,
    pub answer: Answer,
    /// Facts and constants for the program, as a counterexample has them.
    pub facts: Vec<Value>,
    pub constants: Constants,
}

/// How far to go beyond the question, at the price of more runs of clingo.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Depth {
    /// Only the reasons of the atom.
    #[default]
    Reasons,
    /// Also whether a false atom could be true, and what the answer set costs.
    Conclusion,
    /// Also all the instances that take part in a conflict.
    Full,
}

/// `p(1)` or `not q`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub atom: Value,
    pub holds: bool,
}

/// Reads a ground atom, perhaps with the period of a fact.
pub fn atom(text: &str) -> Result<Value, String> {
    let value = text.trim_end().strip_suffix('.').unwrap_or(text).parse::<Value>().ok();
    value.filter(|value| value.predicate().is_some()).ok_or_else(|| {
        format!("`{text}` is not an atom without variables and arithmetic, such as edge(1,a)")
    })
}

impl FromStr for Literal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let rest = text.trim_start().strip_prefix("not");
        let negated =
            rest.filter(|rest| rest.starts_with(|it: char| it.is_whitespace() || it == '-'));
        Ok(Self { atom: atom(negated.map_or(text, str::trim_start))?, holds: negated.is_none() })
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", if self.holds { "" } else { "not " }, self.atom)
    }
}

impl Question {
    /// All the user's text in it.
    pub(super) fn text(&self) -> String {
        let answer = match &self.answer {
            Answer::Any => &[][..],
            Answer::Showing(atoms, _) | Answer::Having(atoms) => atoms,
        };
        let expected = self.expected.iter().chain(&self.unwanted).map(|literal| &literal.atom);
        let all = self.atom.iter().chain(expected).chain(answer).chain(&self.facts);
        all.chain(self.constants.values()).map(Value::to_string).collect()
    }
}
