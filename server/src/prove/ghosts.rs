//! Predicates that proofs need, and that no program can name.

use crate::derive::Helpers;
use crate::syntax::ast::Predicate;

/// Each is about the atoms of another predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ghost {
    /// The instance has the atom as a fact.
    Given,
    /// The atom holds, and is derived at the stage in an added last argument.
    At,
    /// The atom holds, and is derived before that stage.
    Before,
    /// The atom holds, and the other of two programs can derive it.
    Derivable,
    /// The atom holds in the other of two programs, where its predicate is private.
    Other,
}

/// No identifier has this character.
const MARK: char = '#';

impl Ghost {
    const ALL: [Self; 5] = [Self::Given, Self::At, Self::Before, Self::Derivable, Self::Other];

    fn word(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::At => "at",
            Self::Before => "before",
            Self::Derivable => "derivable",
            Self::Other => "other",
        }
    }

    fn added_arguments(self) -> u32 {
        u32::from(matches!(self, Self::At | Self::Before))
    }

    pub fn of(self, predicate: Predicate) -> Predicate {
        let sign = if predicate.negated { "-" } else { "" };
        let name = format!("{}{MARK}{sign}{}", self.word(), predicate.name);
        let arity = predicate.arity + self.added_arguments();
        Predicate { name: name.as_str().into(), arity, negated: false }
    }

    /// The kind of a ghost, and the predicate that it is about.
    pub fn behind(predicate: Predicate) -> Option<(Self, Predicate)> {
        let (word, rest) = predicate.name.split_once(MARK)?;
        let ghost = Self::ALL.into_iter().find(|ghost| ghost.word() == word)?;
        let (negated, name) = rest.strip_prefix('-').map_or((false, rest), |name| (true, name));
        let arity = predicate.arity - ghost.added_arguments();
        Some((ghost, Predicate { name: name.into(), arity, negated }))
    }
}

/// The predicate whose atoms these are, apart from their stages.
pub fn unstaged(predicate: Predicate) -> Predicate {
    match Ghost::behind(predicate) {
        Some((Ghost::At | Ghost::Before, staged)) => staged,
        _ => predicate,
    }
}

/// The predicate as clingo gets it: a ghost becomes a helper.
pub fn for_clingo(helpers: Helpers, predicate: Predicate) -> Predicate {
    if !predicate.name.contains(MARK) {
        return predicate;
    }
    let word = predicate.name.replace(MARK, "'").replace('-', "''");
    Predicate { name: helpers.name(&word).into(), ..predicate }
}
