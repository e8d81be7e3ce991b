//! The rules that choose an instance, and those that prefer a small one.

use std::fmt::Write;

use itertools::Itertools;

use super::rounds::Round;
use super::{Search, VALUE};
use crate::completion::Pattern;
use crate::derive::{AMONG, Choices, schema};
use crate::logic::{Formula, Term};
use crate::syntax::ast::Predicate;

pub fn choices(search: &Search, round: &Round) -> String {
    let programs = search.programs.iter().map(|theory| &theory.snapshot.program).collect_vec();
    let choices = Choices { helpers: search.helpers, programs: &programs, values: &round.values };
    let (mut rules, setting) = (choices.domain(), search.helpers.name(VALUE));
    for (index, values) in round.settings.iter().enumerate() {
        let settings = values.iter().map(|value| format!("{setting}({index},{value})"));
        _ = writeln!(rules, "1 {{ {} }} 1.", settings.format("; "));
    }
    for &input in &search.inputs {
        let given = search.given(input);
        _ = writeln!(rules, "{} :- {}.", schema(input), schema(given));
        rules += &choices.of(input, given, assumed_patterns(search, input));
    }
    rules
}

/// Fewest facts first, then simple constants, then simple arguments, then a small answer set.
pub fn smallest(search: &Search, round: &Round) -> String {
    let [among, setting] = [AMONG, VALUE].map(|word| search.helpers.name(word));
    let mut costs = Vec::new();
    for &input in &search.inputs {
        let given = schema(search.given(input));
        costs.push(format!("1@3,{given} : {given}"));
        costs.extend((0..input.arity).map(|at| format!("I@1,X{at} : {given}, {among}(I,X{at})")));
    }
    for (index, values) in round.settings.iter().enumerate() {
        let ranked = values.iter().enumerate();
        costs.extend(
            ranked.map(|(rank, value)| format!("{rank}@2,{index} : {setting}({index},{value})")),
        );
    }
    for definition in search.theory.definitions.iter().filter(|it| it.has_choice()) {
        let atom = schema(definition.predicate);
        costs.push(format!("1@0,{atom} : {atom}"));
    }
    format!("#minimize {{ {} }}.", costs.join("; "))
}

/// The shapes that an input has in the assumptions.
fn assumed_patterns(search: &Search, input: Predicate) -> Vec<Pattern> {
    fn shape(term: &Term) -> Term {
        match term {
            Term::Function(name, terms) => Term::Function(*name, terms.iter().map(shape).collect()),
            Term::Integer(_)
            | Term::Symbol(_)
            | Term::String(_)
            | Term::Infimum
            | Term::Supremum => term.clone(),
            _ => Term::anonymous(),
        }
    }
    let mut patterns = Vec::new();
    for assumption in &search.theory.assumptions {
        assumption.sentence.formula.walk(&mut |formula| match formula {
            Formula::Atom(predicate, terms) if *predicate == input => {
                patterns.push(Pattern(terms.iter().map(shape).collect()));
            }
            _ => {}
        });
    }
    patterns
}
