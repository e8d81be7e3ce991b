//! Precomputed terms, as clingo orders, prints and reads them.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::str::FromStr;
use std::sync::Arc;

use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::syntax::ast::Predicate;
use crate::syntax::{Name, limits};

/// A precomputed term. A ground atom is one too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Infimum,
    Integer(i32),
    String(Name),
    /// A constant has no arguments, and a tuple has the empty name.
    Function {
        negated: bool,
        name: Name,
        arguments: Arc<[Value]>,
    },
    Supremum,
}

impl Value {
    pub fn symbol(name: Name) -> Self {
        Self::function(name, [])
    }

    pub fn function(name: Name, arguments: impl Into<Arc<[Value]>>) -> Self {
        Self::Function { negated: false, name, arguments: arguments.into() }
    }

    pub fn atom(predicate: Predicate, arguments: impl Into<Arc<[Value]>>) -> Self {
        let Predicate { negated, name, .. } = predicate;
        Self::Function { negated, name, arguments: arguments.into() }
    }

    pub fn integer(&self) -> Option<i32> {
        if let Self::Integer(value) = self { Some(*value) } else { None }
    }

    /// `None` unless the value can be an atom.
    pub fn predicate(&self) -> Option<Predicate> {
        match self {
            Self::Function { negated, name, arguments } if !name.is_empty() => {
                Some(Predicate { name: *name, arity: arguments.len() as u32, negated: *negated })
            }
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Value] {
        if let Self::Function { arguments, .. } = self { arguments } else { &[] }
    }

    /// The value with a minus sign before it, if there is one within 32 bits.
    pub fn minus(&self) -> Option<Self> {
        match self.clone() {
            Self::Integer(value) => value.checked_neg().map(Self::Integer),
            Self::Function { negated, name, arguments } => {
                Some(Self::Function { negated: !negated, name, arguments })
            }
            _ => None,
        }
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Infimum => 0,
            Self::Integer(_) => 1,
            Self::Function { arguments, .. } if arguments.is_empty() => 2,
            Self::String(_) => 3,
            Self::Function { .. } => 4,
            Self::Supremum => 5,
        }
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank()).then_with(|| match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => left.cmp(right),
            (Self::String(left), Self::String(right)) => left.cmp(right),
            (
                Self::Function { negated, name, arguments },
                Self::Function { negated: sign, name: other, arguments: others },
            ) => (negated, arguments.len(), name, arguments).cmp(&(
                sign,
                others.len(),
                other,
                others,
            )),
            _ => Ordering::Equal,
        })
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The text is clingo's, and reads as this same value inside a program.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Infimum => f.write_str("#inf"),
            Self::Supremum => f.write_str("#sup"),
            Self::Integer(value) => write!(f, "{value}"),
            Self::String(text) => {
                f.write_char('"')?;
                text.chars().try_for_each(|character| match character {
                    '\n' => f.write_str("\\n"),
                    '"' | '\\' => write!(f, "\\{character}"),
                    _ => f.write_char(character),
                })?;
                f.write_char('"')
            }
            Self::Function { negated, name, arguments } => {
                write!(f, "{}{name}", if *negated { "-" } else { "" })?;
                match &**arguments {
                    [] if !name.is_empty() => Ok(()),
                    [only] if name.is_empty() => write!(f, "({only},)"),
                    _ => write!(f, "({})", arguments.iter().format(",")),
                }
            }
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads what clingo prints, with spaces allowed between tokens.
impl FromStr for Value {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut reader = Reader { rest: text };
        let value = reader.value(0).filter(|_| reader.rest.trim().is_empty());
        value.ok_or_else(|| format!("`{text}` is not a term without variables and arithmetic"))
    }
}

/// Answer sets have too many atoms to give each to the parser of programs.
struct Reader<'a> {
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        self.rest =
            text.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || "_'#".contains(it));
        &text[..text.len() - self.rest.len()]
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        if self.eat("\"") {
            return self.string();
        }
        let negated = self.eat("-");
        let word = self.word();
        let is_name = word.trim_start_matches(['_', '\'']).starts_with(char::is_lowercase)
            && !word.contains('#')
            && word != "not";
        let value = match word {
            "#inf" | "#infimum" => Value::Infimum,
            "#sup" | "#supremum" => Value::Supremum,
            _ if (is_name || word.is_empty()) && self.eat("(") => self.function(word, depth + 1)?,
            _ if is_name => Value::symbol(word.into()),
            _ => {
                let size: i64 = word.parse().ok()?;
                return (if negated { -size } else { size }).try_into().ok().map(Value::Integer);
            }
        };
        if negated { value.minus() } else { Some(value) }
    }

    fn function(&mut self, name: &str, depth: usize) -> Option<Value> {
        let (mut arguments, mut has_comma) = (Vec::new(), true);
        while !self.eat(")") {
            if !has_comma || depth > limits::NESTING {
                return None;
            }
            arguments.push(self.value(depth)?);
            has_comma = self.eat(",");
        }
        match arguments.len() {
            1 if name.is_empty() && !has_comma => arguments.pop(),
            1.. if !name.is_empty() && has_comma => None,
            _ => Some(Value::function(name.into(), arguments)),
        }
    }

    fn string(&mut self) -> Option<Value> {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        loop {
            text.push(match characters.next()? {
                '"' => break,
                '\0' => return None,
                '\\' => match characters.next()? {
                    'n' => '\n',
                    escaped @ ('"' | '\\') => escaped,
                    _ => return None,
                },
                plain => plain,
            });
        }
        self.rest = characters.as_str();
        Some(Value::String(Name::from(&text)))
    }
}
