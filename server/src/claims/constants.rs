//! The constants that mean something else in a claim than in `base`: the horizon, and the parameter
//! of a part, which stands for every step.

use itertools::Itertools;

use super::Source;
use crate::logic::read::{Fault, Named};
use crate::logic::{Formula, Quantifier, Sentence, Sort, Term};
use crate::program::{Program, Stage, StatementRef};
use crate::syntax::ast::{self, Relation, StatementKind};
use crate::syntax::{Name, Span};

pub struct OwnConstants {
    horizon: Option<Name>,
    /// Each with its first value.
    steps: Vec<(Name, i32)>,
}

impl OwnConstants {
    pub fn of(program: &Program, source: &Source, names: &[(Span, Named)]) -> Result<Self, Fault> {
        let (part, mut steps) = (program.part_at(source.location), Vec::new());
        // In clingo, too, a `#const` overrules a parameter.
        let unset = constants(names).filter(|&(_, name)| program.default_of(name).is_none());
        for (span, name) in unset.unique_by(|(_, name)| *name) {
            let stages = match part.filter(|part| part.has_parameter(name)) {
                Some(part) if Stage::of(Some(part)) == Stage::Other => {
                    let message = format!(
                        "only the caller knows the values of `{name}` in the part `{}`: write a variable",
                        part.name
                    );
                    return Err(Fault { span, message });
                }
                Some(part) => vec![Stage::of(Some(part))],
                None => stages_elsewhere(program, name),
            };
            steps.extend(stages.into_iter().map(Stage::first).min().map(|first| (name, first)));
        }
        Ok(Self { horizon: program.horizon(), steps })
    }

    /// While the claim is read, a step is a placeholder.
    pub fn meanings(&self) -> Vec<(Name, Term)> {
        let names = self.horizon.into_iter().chain(self.steps.iter().map(|(name, _)| *name));
        names.map(|name| (name, integer(name))).collect()
    }

    /// `p(t)` becomes `∀T:ℤ (1 ≤ T ≤ h → p(T))`.
    pub fn at_every_step(&self, Sentence { mut formula, mut variables }: Sentence) -> Sentence {
        for (&(name, first), horizon) in self.steps.iter().cartesian_product(self.horizon) {
            let step = variables.fresh(None);
            variables.set_sort(step, Sort::Integer);
            variables.suggest(step, Name::from(&name.to_uppercase()));
            formula.replace(&integer(name), &Term::Variable(step));
            let links =
                [Term::Variable(step), integer(horizon)].map(|it| (Relation::LessEqual, it));
            let range = Formula::Chain(Term::Integer(first), links.into());
            let (vars, body) = match formula {
                Formula::Quantified(Quantifier::All, vars, body) => (vars, *body),
                other => (Vec::new(), other),
            };
            formula = Formula::all([vars, vec![step]].concat(), range.implies(body));
        }
        Sentence { formula, variables }
    }
}

pub fn constants(names: &[(Span, Named)]) -> impl Iterator<Item = (Span, Name)> {
    names.iter().filter_map(|&(span, named)| match named {
        Named::Constant(name) => Some((span, name)),
        _ => None,
    })
}

fn integer(name: Name) -> Term {
    Term::Placeholder(name, Sort::Integer)
}

/// The parts with this parameter, unless the program also has it as a symbol, as in `value(t;f)`.
fn stages_elsewhere(program: &Program, name: Name) -> Vec<Stage> {
    let stages = program.stages().filter(|stage| stage.parameter() == Some(name)).collect_vec();
    let is_symbol = || mentions(program, name).any(|at| program.stands_for_itself(name, at));
    if stages.is_empty() || is_symbol() { Vec::new() } else { stages }
}

/// The statements that have the constant.
pub fn mentions(program: &Program, name: Name) -> impl Iterator<Item = StatementRef> {
    let is_it = move |term: &ast::Term| term.as_constant() == Some(name);
    let found = program.statements().filter(move |(_, placed)| match &placed.statement.kind {
        StatementKind::Fact(atom) => atom.terms().any(|term| term.any(&is_it)),
        StatementKind::Const(constant) => constant.value.any(&is_it),
        other => other.rules().iter().any(|rule| {
            let mut found = false;
            rule.walk(&mut |term| found |= is_it(term));
            found
        }),
    });
    found.map(|(at, _)| at)
}
