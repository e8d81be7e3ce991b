//! The rules that choose an instance, and those that prefer a small one.

use itertools::Itertools;

use super::rounds::Round;
use super::{Search, VALUE, spelling};
use crate::logic::Formula;
use crate::program::Program;
use crate::prove::ghosts::{self, Ghost};
use crate::prove::parameters::plain_value;
use crate::syntax::ast::{Predicate, Term, TermKind, UnaryOperator};

/// One pattern of an input gets at most so many atoms to choose from.
const ATOMS: f64 = 750.0;

/// One input gets at most so many patterns.
const PATTERNS: usize = 24;

/// Where a pattern has any value. No program has this character outside a comment.
const HOLE: &str = "\0";

pub fn choices(search: &Search, round: &Round) -> String {
    let values =
        round.values.iter().enumerate().map(|(at, value)| format!("'among({at},{value})."));
    let mut rules = values.collect_vec();
    for (index, values) in round.settings.iter().enumerate() {
        let settings = values.iter().map(|value| format!("{VALUE}({index},{value})"));
        rules.push(format!("1 {{ {} }} 1.", settings.format("; ")));
    }
    for &input in &search.inputs {
        let [own, given] = [input, Ghost::Given.of(input)].map(spelling::general_atom);
        rules.push(format!("{own} :- {given}."));
        for (atom, holes) in patterns(search, input) {
            let width = ATOMS.powf(1.0 / holes.max(1) as f64) as usize;
            let domains = (0..holes).map(|hole| format!("'among(0..{},X{hole})", width - 1));
            rules.push(format!("{{ {atom} }} :- {}.", domains.format(", ")));
        }
    }
    rules.join("\n")
}

/// Fewest facts first, then simple constants, then simple arguments, then a small answer set.
pub fn smallest(search: &Search, round: &Round) -> String {
    let mut costs = Vec::new();
    for &input in &search.inputs {
        let given = spelling::general_atom(Ghost::Given.of(input));
        costs.push(format!("1@3,{given} : {given}"));
        costs.extend((0..input.arity).map(|at| format!("I@1,X{at} : {given}, 'among(I,X{at})")));
    }
    for (index, values) in round.settings.iter().enumerate() {
        let ranked = values.iter().enumerate();
        costs.extend(
            ranked.map(|(rank, value)| format!("{rank}@2,{index} : {VALUE}({index},{value})")),
        );
    }
    for definition in search.theory.definitions.iter().filter(|it| it.has_choice()) {
        let atom = spelling::general_atom(definition.predicate);
        costs.push(format!("1@0,{atom} : {atom}"));
    }
    format!("#minimize {{ {} }}.", costs.join("; "))
}

/// The shapes in which an input is read, such as `init(at(X0,X1))`, with the number of variables.
fn patterns(search: &Search, input: Predicate) -> Vec<(String, usize)> {
    let mut rows = vec![vec![HOLE.to_owned(); input.arity as usize]];
    for program in search.programs.iter().map(|theory| &theory.snapshot.program) {
        let statements =
            program.entry(input).into_iter().flat_map(|it| it.rules.iter().chain(&it.uses));
        for at in program.in_order(statements.copied()) {
            program.statement(at).rules().iter().for_each(|rule| {
                rule.for_each_atom(&mut |atom| {
                    let shapes = |row: &[Term]| row.iter().map(|it| shape(program, it)).collect();
                    rows.extend(atom.rows_of(input).map(shapes));
                });
            });
        }
    }
    for assumption in &search.theory.assumptions {
        assumption.sentence.formula.walk(&mut |formula| match formula {
            Formula::Atom(predicate, terms) if *predicate == input => {
                let shape = |term| spelling::plain_term(term).unwrap_or_else(|| HOLE.into());
                rows.push(terms.iter().map(shape).collect());
            }
            _ => {}
        });
    }
    let pattern = |row: Vec<String>| {
        let text = spelling::applied(&ghosts::spelling(Ghost::Given.of(input)), &row);
        let mut pieces = text.split(HOLE);
        let first = pieces.next().unwrap_or_default();
        let rest = pieces.enumerate().map(|(hole, piece)| format!("X{hole}{piece}")).collect_vec();
        (format!("{first}{}", rest.concat()), rest.len())
    };
    rows.into_iter().unique().take(PATTERNS).map(pattern).collect()
}

fn shape(program: &Program, term: &Term) -> String {
    match &term.kind {
        TermKind::Function(name, terms) => {
            spelling::applied(name, &terms.iter().map(|it| shape(program, it)).collect_vec())
        }
        TermKind::Unary(UnaryOperator::Minus, operand)
            if matches!(operand.kind, TermKind::Function(..)) =>
        {
            format!("-{}", shape(program, operand))
        }
        _ => plain_value(program, term)
            .as_ref()
            .and_then(spelling::plain_term)
            .unwrap_or_else(|| HOLE.into()),
    }
}
