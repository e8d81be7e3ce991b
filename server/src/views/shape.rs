//! An atom with holes, such as `holds(at(_,(_,_)),_)`.

use std::fmt::Write as _;

use crate::logic::evaluate::Value;
use crate::syntax::Name;
use crate::syntax::ast::Predicate;

/// The name, arity and sign of an atom, a function or a tuple.
pub type Functor = Predicate;

/// The way from an atom to one of its terms.
pub type Path = Vec<(Functor, usize)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Hole,
    Fixed(Value),
    Function(Functor, Vec<Shape>),
}

/// `None` for a value without arguments.
pub fn functor(value: &Value) -> Option<Functor> {
    match value {
        Value::Function { negated, name, arguments } if !arguments.is_empty() => {
            Some(Functor { name: *name, arity: arguments.len() as u32, negated: *negated })
        }
        _ => None,
    }
}

impl Shape {
    /// One hole for each argument.
    pub fn flat(functor: Functor) -> Self {
        Self::Function(functor, vec![Self::Hole; functor.arity as usize])
    }

    pub fn arguments(&self) -> &[Self] {
        if let Self::Function(_, arguments) = self { arguments } else { &[] }
    }

    /// That of a function, and none for a tuple.
    pub fn name(&self) -> Option<Name> {
        match self {
            Self::Function(functor, _) if !functor.name.is_empty() => Some(functor.name),
            _ => None,
        }
    }

    /// The symbols that it fixes.
    pub fn tags(&self) -> Vec<Name> {
        match self {
            Self::Fixed(value) => Vec::from_iter(value.predicate().map(|it| it.name)),
            _ => self.arguments().iter().flat_map(Self::tags).collect(),
        }
    }

    pub fn is_flat(&self) -> bool {
        self.arguments().iter().all(|argument| *argument == Self::Hole)
    }

    /// Whether the value has this shape. Visits what fills the holes, from left to right.
    pub fn read<'a>(&self, value: &'a Value, visit: &mut impl FnMut(&'a Value)) -> bool {
        match self {
            Self::Hole => {
                visit(value);
                true
            }
            Self::Fixed(fixed) => fixed == value,
            Self::Function(own, arguments) => {
                functor(value) == Some(*own)
                    && arguments.iter().zip(value.arguments()).all(|(it, of)| it.read(of, visit))
            }
        }
    }

    /// Those of the holes.
    pub fn paths(&self) -> Vec<Path> {
        match self {
            Self::Hole => vec![Path::new()],
            Self::Fixed(_) => Vec::new(),
            Self::Function(functor, arguments) => {
                let below = arguments.iter().enumerate().flat_map(|(index, argument)| {
                    let paths = argument.paths().into_iter();
                    paths.map(move |rest| [vec![(*functor, index)], rest].concat())
                });
                below.collect()
            }
        }
    }

    /// The text with these words in its holes.
    pub fn filled(&self, words: impl IntoIterator<Item: AsRef<str>>) -> String {
        let mut text = String::new();
        self.write(&mut text, &mut words.into_iter());
        text
    }

    fn write(&self, text: &mut String, words: &mut impl Iterator<Item: AsRef<str>>) {
        match self {
            Self::Hole => text.push_str(words.next().as_ref().map_or("", AsRef::as_ref)),
            Self::Fixed(value) => _ = write!(text, "{value}"),
            Self::Function(Functor { name, negated, arity }, arguments) => {
                text.extend([if *negated { "-" } else { "" }, name.as_str(), "("]);
                for (index, argument) in arguments.iter().enumerate() {
                    text.push_str(if index > 0 { "," } else { "" });
                    argument.write(text, words);
                }
                text.push_str(if name.is_empty() && *arity == 1 { ",)" } else { ")" });
            }
        }
    }
}
