//! The rules that choose an instance, and those that prefer a small one.

use std::fmt::Write;

use itertools::Itertools;

use super::rounds::{Draw, Facts, Round};
use super::{Quest, Search, VALUE};
use crate::completion::Pattern;
use crate::derive::{AMONG, Choices, schema};
use crate::logic::evaluate::Value;
use crate::logic::{Formula, Sentence, Term};
use crate::syntax::ast::Predicate;

/// So many of the patterns that an input meets are filled with two values, and so many with more.
const NARROW_PATTERNS: usize = 200;
const WIDE_PATTERNS: usize = 16;

pub fn choices(search: &Search, round: &Round, quest: Option<&Quest>) -> String {
    let programs = search.programs.iter().map(|theory| &theory.snapshot.program).collect_vec();
    let choices = Choices { helpers: search.helpers, programs: &programs, values: &round.values };
    let (mut rules, setting) = (choices.domain(), search.helpers.name(VALUE));
    for (index, values) in round.settings.iter().enumerate() {
        let settings = values.iter().map(|value| format!("{setting}({index},{value})"));
        _ = writeln!(rules, "1 {{ {} }} 1.", settings.format("; "));
    }
    let assumed = patterns(search.theory.assumptions.iter().map(|it| &it.sentence));
    let stated = stated(search, quest);
    for &input in &search.inputs {
        let given = search.given(input);
        let own = |facts: &[Value]| {
            let own = facts.iter().filter(|fact| fact.predicate() == Some(input));
            own.map(|fact| Value::atom(given, fact.arguments())).collect_vec()
        };
        rules += &passing_on(search, input);
        rules += &match &round.facts {
            Facts::All(facts) => own(facts).iter().map(|it| format!("{it}.\n")).join(""),
            Facts::SomeOf(facts) if search.flows.needs_fact(input) => {
                own(facts).iter().map(|it| format!("{it}.\n")).join("")
            }
            Facts::SomeOf(facts) => own(facts).iter().map(|it| format!("{{ {it} }}.\n")).join(""),
            Facts::Drawn => {
                let own = assumed.iter().filter(|(it, _)| *it == input).map(|(_, it)| it.clone());
                let most = match round.draw {
                    Draw::Shaped => Some(NARROW_PATTERNS),
                    Draw::Foreign => Some(WIDE_PATTERNS),
                    _ => None,
                };
                let met = most.map(|it| search.flows.patterns(input, &stated).into_iter().take(it));
                let more = own.chain(met.into_iter().flatten()).collect();
                choices.of(input, given, more) + &sizes(search, round, input)
            }
        };
    }
    rules
}

/// Whether the values of some input meet a function or a constant.
pub fn meet_shapes(search: &Search, quest: Option<&Quest>) -> bool {
    let stated = stated(search, quest);
    search.inputs.iter().any(|&input| search.flows.patterns(input, &stated).len() > 1)
}

/// The shapes of the atoms in the goals and the assumptions.
fn stated(search: &Search, quest: Option<&Quest>) -> Vec<(Predicate, Pattern)> {
    let assumed = search.theory.assumptions.iter().map(|it| &it.sentence);
    patterns(quest.iter().flat_map(|quest| &quest.goals).chain(assumed))
}

/// Makes the chosen facts atoms of the input, but only with arguments that let grounding end.
fn passing_on(search: &Search, input: Predicate) -> String {
    let (atom, given) = (schema(input), schema(search.given(input)));
    let limits =
        (0..input.arity as usize).filter(|&index| search.flows.needs_integer(input, index));
    let tests = limits.map(|index| format!(", |X{index}| >= 0")).join("");
    let admitted = format!("{}({atom})", search.helpers.name("admitted"));
    match tests.is_empty() {
        true => format!("{atom} :- {given}.\n"),
        false => format!(
            "{admitted} :- {given}{tests}. {atom} :- {admitted}. :- {given}, not {admitted}.\n"
        ),
    }
}

/// What a horizon that is given as a fact needs.
fn sizes(search: &Search, round: &Round, input: Predicate) -> String {
    let atom = |size: i32| Value::atom(search.given(input), [Value::Integer(size)]);
    let (last_step, large) = match round.draw {
        Draw::Small | Draw::Shaped => (2, None),
        Draw::Mixed => (1, None),
        Draw::Large => (5, Some(8)),
        Draw::Foreign => (8, Some(12)),
    };
    if search.flows.needs_fact(input) {
        return format!("{}.\n", atom(last_step));
    }
    let large = large.filter(|_| search.flows.is_size(input));
    large.map(|size| format!("{{ {} }}.\n", atom(size))).unwrap_or_default()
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

/// The shapes of the atoms in some sentences.
fn patterns<'s>(sentences: impl Iterator<Item = &'s Sentence>) -> Vec<(Predicate, Pattern)> {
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
    for sentence in sentences {
        sentence.formula.walk(&mut |formula| {
            if let Formula::Atom(predicate, terms) = formula {
                patterns.push((*predicate, Pattern(terms.iter().map(shape).collect())));
            }
        });
    }
    patterns
}
