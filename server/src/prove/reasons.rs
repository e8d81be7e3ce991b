//! Says in plain words what a verdict rests on, and what stood in the way of one.

use itertools::Itertools;

use super::parameters::walk_terms;
use super::prover::Proof;
use super::search::{Example, Search};
use super::session::{Session, Solver};
use super::theory::{Theory, quoted};
use crate::logic::Notation;
use crate::program::{Location, Program};
use crate::syntax::ast::AggregateFunction::{Sum, SumPlus};
use crate::syntax::ast::{Predicate, Rule, TermKind};
use crate::words::in_a_row;
use crate::workspace::Snapshot;

/// So many guessed lemmas are named.
const LEMMAS: usize = 2;

pub fn proved(theory: &Theory, proof: &Proof, is_inhabited: bool, session: &Session) -> String {
    let method = proof.induction.as_ref().map(|subject| format!(", by induction on {subject}"));
    let scope = if theory.assumptions.is_empty() { "" } else { " that meets the assumptions" };
    let mut claim = format!(
        "It holds in every answer set of every instance{scope}{}.",
        method.unwrap_or_default()
    );
    let lemmas = in_a_row(proof.lemmas.iter().take(LEMMAS).map(|lemma| format!("`{lemma}`")));
    claim += &match proof.lemmas.len() {
        0 => String::new(),
        1 => format!(" The lemma {lemmas} was guessed and proved for it."),
        2..=LEMMAS => format!(" The lemmas {lemmas} were guessed and proved for it."),
        count => format!(" {count} lemmas were guessed and proved for it, such as {lemmas}."),
    };
    let reason = with_provisos(&claim, &[theory]);
    if is_inhabited { reason } else { format!("{reason} {}", uninhabited(session)) }
}

/// For a claim that clingo has proved.
pub fn checked(theory: &Theory) -> String {
    let scope = if theory.assumptions.is_empty() { "" } else { " that meets the assumptions" };
    let fixed = in_a_row(fixed(&[theory]));
    let setting = if fixed.is_empty() { fixed } else { format!(" Here {fixed}.") };
    format!("The program has no inputs, and clingo has checked every answer set{scope}.{setting}")
}

/// `origin` says whose answer set it is.
pub fn refuted(theory: &Theory, origin: &str, example: &Example) -> String {
    let Snapshot { program, analysis, .. } = theory.snapshot;
    let seems_false = |it: &Predicate| {
        analysis.cycle_of(program, *it).is_some_and(|cycle| cycle.never_true.contains(it))
    };
    let unstarted = example.inputs().find(seems_false);
    let note = unstarted
        .map(|it| format!(" No rule can start the loop of {it}, so it counts as an input."));
    format!("It is false in an answer set {origin}.{}", note.unwrap_or_default())
}

pub fn uninhabited(session: &Session) -> String {
    match session.failure(Solver::Clingo) {
        Some(failure) => format!("Whether there is an answer set was not checked: {failure}."),
        None => "No answer set was found, so there may be none.".into(),
    }
}

/// Adds what a proof takes for granted about constants and arithmetic.
pub fn with_provisos(reason: &str, theories: &[&Theory]) -> String {
    let parameters = || theories.iter().map(|theory| &theory.parameters);
    let integers =
        parameters().flat_map(|it| it.integers.iter().filter(|&&name| !it.is_fixed(name)));
    let is_horizon = |name| theories.iter().any(|it| it.snapshot.program.horizon() == Some(name));
    let integers = integers
        .filter(|&&name| !is_horizon(name))
        .unique()
        .map(|name| format!("`{name}`"))
        .collect_vec();
    let integers = match integers.len() {
        0 => None,
        1 => Some(format!("{} is an integer", in_a_row(integers))),
        _ => Some(format!("{} are integers", in_a_row(integers))),
    };
    let computes =
        theories.iter().any(|it| it.parameters.claims_compute || computes(&it.snapshot.program));
    let bits = computes.then(|| "no arithmetic leaves 32 bits".to_owned());
    match in_a_row(
        fixed(theories).chain(integers).chain(bits).map(|proviso| format!("that {proviso}")),
    ) {
        none if none.is_empty() => reason.to_owned(),
        provisos => format!("{reason} This assumes {provisos}."),
    }
}

fn fixed(theories: &[&Theory]) -> impl Iterator<Item = String> {
    let fixed = theories.iter().flat_map(|theory| &theory.parameters.fixed).unique();
    fixed.map(|(name, value)| format!("`{name}` is {}", value.print(Notation::Ascii)))
}

fn computes(program: &Program) -> bool {
    let mut found = false;
    for (at, placed) in program.statements() {
        walk_terms(program, at, &mut |term| match &term.kind {
            TermKind::Unary(_, operand) => found |= !operand.is_precomputed(),
            other => found |= matches!(other, TermKind::Binary(..)),
        });
        let mut aggregates = placed.statement.rules().iter().flat_map(Rule::aggregates);
        found |= aggregates.any(|it| matches!(it.function, Some(Sum | SumPlus)));
    }
    found
}

/// Fails if a proof has used a statement or a claim whose arithmetic may wrap.
pub fn overflow(theory: &Theory, is_used: impl Fn(Location) -> bool) -> Result<(), String> {
    let program = &theory.snapshot.program;
    let suspect = theory.overflows.iter().find(|&&at| is_used(at));
    suspect.map_or(Ok(()), |&location| {
        let statement = program.statements().find(|&(at, _)| program.location(at) == location);
        let line = program.source(location.file).line_of(location.span.start) + 1;
        let subject = statement.map_or(format!("the `%@` comment in line {line}"), |(at, _)| quoted(program, at));
        Err(format!("It holds for unbounded integers, but the arithmetic of {subject} may leave clingo's 32 bits."))
    })
}

pub fn unproved(session: &Session) -> String {
    match session.failure(Solver::Z3) {
        Some(failure) => format!("No proof was sought: {failure}."),
        None if session.is_over() => "z3 found no proof within the time limit.".into(),
        None => "z3 found no proof.".into(),
    }
}

pub fn searched(search: &Search, session: &Session) -> String {
    match (session.failure(Solver::Clingo).or_else(|| search.obstacle.clone()), search.extent()) {
        (Some(cause), _) => format!("No counterexample was sought: {cause}."),
        (None, Some(extent)) => format!("clingo found no counterexample {extent}."),
        (None, None) if search.had_candidate => {
            "clingo found no counterexample that could be confirmed.".into()
        }
        (None, None) => "clingo found no counterexample before its limits.".into(),
    }
}

/// For a claim about the `mentioned` predicates that got neither a proof nor a counterexample.
pub fn undecided(
    theory: &Theory,
    search: &Search,
    session: &Session,
    mentioned: &[Predicate],
    found: Option<String>,
) -> String {
    let (unproved, searched) = (unproved(session), searched(search, session));
    match session.failure(Solver::Z3) {
        Some(_) => format!("{unproved} {searched}"),
        None => {
            format!("{unproved} {} {searched}", advice(theory, &theory.below(mentioned), found))
        }
    }
}

fn advice(theory: &Theory, relevant: &[Predicate], found: Option<String>) -> String {
    let touches = |predicates: &[Predicate]| predicates.iter().any(|it| relevant.contains(it));
    if let Some(gap) = theory.gaps.iter().find(|gap| touches(&gap.predicates)) {
        return gap.reason.clone();
    }
    if let Some(found) = found {
        return found;
    }
    let definitions = || relevant.iter().filter_map(|&predicate| theory.definition(predicate));
    let lemma = match definitions().find(|definition| !definition.cycle.is_empty()) {
        Some(recursive) => format!("a stronger claim about {} above it", recursive.predicate),
        None => "a simpler claim above it".into(),
    };
    let inputs = definitions().filter(|it| it.is_open).map(|it| it.predicate).take(3).collect_vec();
    let assumption = format!(", or an assumption about {}", in_a_row(&inputs));
    format!(
        "What may help is {lemma}, as a lemma{}.",
        if inputs.is_empty() { "" } else { &assumption }
    )
}
