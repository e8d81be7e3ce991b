//! The systems that extend clingo's language, and how a program shows that it is for one.

use crate::program::Program;
use crate::syntax::ast::{BodyItem, Head, Rule, StatementKind, TheoryAtom};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    DifferenceLogic,
    Clingcon,
    Telingo,
}

const CLINGCON_ATOMS: [&str; 9] =
    ["diff", "sum", "nsum", "dom", "distinct", "disjoint", "show", "minimize", "maximize"];
const TELINGO_ATOMS: [&str; 4] = ["tel", "del", "initial", "final"];
/// Not `initial` and `final`, which a plain program may well call a part.
const TELINGO_PARTS: [&str; 2] = ["dynamic", "always"];

impl Dialect {
    /// `None` also for a program that brings its own `#theory` or `main`, and so runs on clingo.
    pub fn of(program: &Program) -> Option<Self> {
        let kinds = || program.statements().map(|(_, placed)| &placed.statement.kind);
        if kinds().any(|it| matches!(it, StatementKind::TheoryDefinition))
            || program.has_main_script()
        {
            return None;
        }
        let is_temporal = |kind: &StatementKind| match kind {
            StatementKind::Part(part) => {
                part.parameters.is_empty() && TELINGO_PARTS.contains(&part.name.as_str())
            }
            _ => false,
        };
        // telingo counts the steps itself, so beside these `always` is just a name.
        let is_stepwise = |kind: &StatementKind| match kind {
            StatementKind::Part(part) => !part.parameters.is_empty(),
            StatementKind::Include(include) => include.built_in,
            _ => false,
        };
        let is_telingo = kinds().any(is_temporal) && !kinds().any(is_stepwise);
        is_telingo.then_some(Self::Telingo).or_else(|| Self::of_atoms(program))
    }

    /// The one that has theory atoms of the names that the program uses.
    pub fn of_atoms(program: &Program) -> Option<Self> {
        let names = Vec::from_iter(theory_atoms(program).map(|it| it.form.name.as_str()));
        if names.iter().any(|it| TELINGO_ATOMS.contains(it)) {
            Some(Self::Telingo)
        } else if names.iter().any(|it| *it != "diff" && CLINGCON_ATOMS.contains(it)) {
            Some(Self::Clingcon)
        } else {
            names.contains(&"diff").then_some(Self::DifferenceLogic)
        }
    }

    /// That of its executable, and of its package on PyPI.
    pub fn name(self) -> &'static str {
        match self {
            Self::DifferenceLogic => "clingo-dl",
            Self::Clingcon => "clingcon",
            Self::Telingo => "telingo",
        }
    }

    /// Its Python module, if we run that. The steps of telingo's answers have no place here.
    pub(super) fn module(self) -> Option<&'static str> {
        match self {
            Self::DifferenceLogic => Some("clingodl"),
            Self::Clingcon => Some("clingcon"),
            Self::Telingo => None,
        }
    }

    pub(super) fn advice(self) -> String {
        let name = self.name();
        match self {
            Self::Telingo => {
                "this is a telingo program, whose steps clingo would leave out; run it \
                              with telingo, which `pip install telingo` installs"
                    .into()
            }
            _ => format!(
                "the program's theory atoms need {name}; install it with `pip install {name}`"
            ),
        }
    }
}

pub fn theory_atoms(program: &Program) -> impl Iterator<Item = &TheoryAtom> {
    fn of_rule(rule: &Rule) -> impl Iterator<Item = &TheoryAtom> {
        let head = if let Head::Theory(atom) = &rule.head { Some(&**atom) } else { None };
        let body = rule.body.iter().filter_map(|item| match item {
            BodyItem::Theory(_, atom) => Some(&**atom),
            _ => None,
        });
        head.into_iter().chain(body)
    }
    program.statements().flat_map(|(_, placed)| placed.statement.rules()).flat_map(of_rule)
}
