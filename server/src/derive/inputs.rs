//! The rules that choose a small instance.

use itertools::Itertools;

use super::helpers::{Helpers, applied};
use crate::completion::Pattern;
use crate::logic::Term;
use crate::logic::evaluate::Value;
use crate::program::Program;
use crate::syntax::ast::{Predicate, UnaryOperator};

/// The helper that holds of each value to choose from, after its index.
pub const AMONG: &str = "among";

/// One pattern of an input gets at most so many atoms to choose from.
const ATOMS: f64 = 750.0;

/// One input gets at most so many patterns from the programs.
const PATTERNS: usize = 24;

/// Chooses facts over a few values, in the shapes in which programs read them.
pub struct Choices<'a> {
    pub helpers: Helpers,
    pub programs: &'a [&'a Program],
    /// The most telling come first, since a wide pattern takes only those.
    pub values: &'a [Value],
}

impl Choices<'_> {
    /// The facts that [`Self::of`] draws on.
    pub fn domain(&self) -> String {
        let values = self.values.iter().enumerate();
        values
            .map(|(index, value)| format!("{}({index},{value}).\n", self.helpers.name(AMONG)))
            .join("")
    }

    /// Choice rules for the atoms of an input, as atoms of `chosen`. They have the patterns that the
    /// programs have, such as `init(at(_,_))`, and `more`.
    pub fn of(&self, input: Predicate, chosen: Predicate, more: Vec<Pattern>) -> String {
        let mut patterns = vec![Pattern(vec![Term::anonymous(); input.arity as usize])];
        for program in self.programs {
            let entry = program.entry(input).into_iter();
            for at in
                program.in_order(entry.flat_map(|it| it.rules.iter().chain(&it.uses)).copied())
            {
                for rule in program.statement(at).rules() {
                    rule.for_each_atom(&mut |atom| {
                        patterns
                            .extend(atom.rows_of(input).map(|row| Pattern::of(program, at, row)));
                    });
                }
            }
        }
        let rule = |Pattern(terms): Pattern| {
            let mut holes = 0;
            let arguments = terms.iter().map(|term| written(term, &mut holes)).collect_vec();
            let last = ATOMS.powf(1.0 / holes.max(1) as f64) as usize - 1;
            let domains =
                (0..holes).map(|hole| format!("{}(0..{last},X{hole})", self.helpers.name(AMONG)));
            let atom = applied(&Value::atom(chosen, []).to_string(), &arguments);
            format!("{{ {atom} }} :- {}.\n", domains.format(", "))
        };
        patterns.into_iter().unique().take(PATTERNS).chain(more).unique().map(rule).join("")
    }
}

/// A part of a pattern, with a new variable for all that is no value.
fn written(term: &Term, holes: &mut usize) -> String {
    match term {
        Term::Integer(value) => value.to_string(),
        Term::Symbol(name) if !term.is_anonymous() => name.to_string(),
        Term::String(text) => Value::String(*text).to_string(),
        Term::Infimum => Value::Infimum.to_string(),
        Term::Supremum => Value::Supremum.to_string(),
        Term::Function(name, terms) => {
            applied(name, &terms.iter().map(|term| written(term, holes)).collect_vec())
        }
        Term::Unary(UnaryOperator::Minus, operand)
            if matches!(**operand, Term::Function(..) | Term::Symbol(_) | Term::Integer(0..)) =>
        {
            format!("-{}", written(operand, holes))
        }
        _ => {
            *holes += 1;
            format!("X{}", *holes - 1)
        }
    }
}
