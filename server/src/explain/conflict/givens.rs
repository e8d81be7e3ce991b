//! One wrong given among many, as in a sudoku. The reasons of an attempt need not lead to it.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::clues::{Suspect, weight};
use super::finder::Finder;
use super::relax::{self, Mode};
use crate::derive::Subject;
use crate::program::StatementRef;
use crate::solvers::Failure;
use crate::syntax::ast::{DirectiveKind, Head, Predicate, Rule};

/// The reasons lead to each of fewer givens, and more are too many to try.
const COUNTS: std::ops::RangeInclusive<usize> = 5..=500;

/// The givens without any one of which there is an answer set, as far as the time goes.
pub fn in_the_way(Finder { subject, runner, switches }: Finder) -> Result<Vec<Suspect>, Failure> {
    let givens = givens(subject);
    if !COUNTS.contains(&givens.len()) || has_conditional_external(subject) || runner.is_over() {
        return Ok(Vec::new());
    }
    let without = subject.helpers.name("without");
    let modes = vec![Mode::Enforced; switches.len()];
    let mut program = relax::relax_with(subject, switches, &modes, |text| {
        let number = givens.iter().position(|&it| it == text.at)?;
        Some(text.guarded(&[format!("not {without}({number})")]))
    })?;
    let last = givens.len() - 1;
    program.add(&format!(
        "1 {{ {without}(0..{last}) }} 1.\n#show. #show {without}/1. #project {without}/1."
    ));
    let outcome = runner.run(&program, &["--models=0", "--project=project"])?;
    let atoms = outcome.models.iter().flat_map(|it| &it.atoms);
    let numbers =
        atoms.filter_map(|it| it.strip_prefix(&without)?.trim_matches(['(', ')']).parse().ok());
    let suspect = |number: usize| {
        let reason = "is in the way: without it there is an answer set".into();
        Some(Suspect { at: *givens.get(number)?, weight: weight::BLOCKS, reason })
    };
    Ok(numbers.filter_map(suspect).collect())
}

/// clingo settles its condition while it grounds, so a fact that is switched off still meets it.
fn has_conditional_external(subject: &Subject) -> bool {
    let mut rules = subject.rules().flat_map(|it| it.1.rules()).filter(|it| !it.body.is_empty());
    rules.any(|rule| rule.directive() == Some(DirectiveKind::External))
}

/// The facts that settle a choice: those of a chosen predicate, or of one that a rule copies into it.
fn givens(subject: &Subject) -> Vec<StatementRef> {
    let rules = subject.rules().flat_map(|it| it.1.rules()).collect_vec();
    let heads = |rule: &Rule| {
        let atoms = rule.derivations().map(|it| it.atom);
        atoms.flat_map(|atom| atom.rows.iter().map(|row| atom.predicate(row))).collect_vec()
    };
    let (choices, others): (Vec<_>, Vec<_>) =
        rules.into_iter().partition(|it| matches!(it.head, Head::Aggregate(_)));
    let chosen: FxHashSet<Predicate> = choices.into_iter().flat_map(heads).collect();
    let mut fixing = chosen.clone();
    for rule in others.into_iter().filter(|it| it.body.len() == 1) {
        if heads(rule).iter().any(|it| chosen.contains(it)) {
            rule.body_occurrences(&mut |it| _ = fixing.insert(it.predicate));
        }
    }
    let entries = fixing.into_iter().filter_map(|it| subject.program.entry(it));
    let facts = entries.flat_map(|it| it.facts.iter().copied()).unique();
    subject.program.in_order(facts.filter(|&at| subject.is_grounded(at)))
}
