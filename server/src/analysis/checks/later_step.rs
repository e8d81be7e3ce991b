//! A statement that reads atoms which only a later step adds.

use super::Finding;
use crate::analysis::Code;
use crate::program::{LateRead, Program, Stage, StatementRef};
use crate::syntax::ast::{DirectiveKind, Predicate, Rule, Statement, Term};
use crate::syntax::{Name, Span};

pub fn check(program: &Program) -> Vec<Finding> {
    let statements = program.statements().take_while(|_| program.is_incremental());
    let rules = statements
        .filter(|it| it.1.statement.error.is_none() && !it.1.statement.rules().is_empty());
    let findings = rules.filter_map(|(at, placed)| match program.stage(at) {
        Stage::Base => in_base(program, at, &placed.statement),
        stage => in_step(program, at, stage.parameter()?),
    });
    findings.collect()
}

/// Only an atom with `t+1` or more in it is sure to be meant for a later step.
fn in_step(program: &Program, at: StatementRef, step: Name) -> Option<Finding> {
    let is_ahead =
        |term: &Term| matches!(term.as_shifted(), (it, 1..) if it.as_constant() == Some(step));
    let mut ahead = Vec::new();
    for rule in program.statement(at).rules() {
        rule.for_each_atom(&mut |atom| {
            ahead.extend(atom.terms().any(|term| term.any(&is_ahead)).then_some(atom.span));
        });
    }
    // An `#external` lets a step see an atom before it is defined.
    let is_external = |rule: &Rule| rule.directive() == Some(DirectiveKind::External);
    let is_announced = |predicate| {
        let mut rules = program.entry(predicate).into_iter().flat_map(|entry| &entry.rules);
        rules.any(|&at| program.statement(at).rules().iter().any(is_external))
    };
    let reads = if ahead.is_empty() { Vec::new() } else { program.late_reads(at) };
    let mut reads = reads.into_iter().filter(|it| !it.is_head && ahead.contains(&it.span));
    let read = reads.find(|it| !is_announced(it.predicate))?;
    let message = format!(
        "a step is grounded before the next, so this statement never sees the atoms of {} that a \
         later one adds: write it for the later step, and look back with `{step}-1`",
        read.predicate
    );
    finding(program, at, read, message)
}

fn is_base(program: &Program, at: StatementRef) -> bool {
    program.stage(at) == Stage::Base
}

/// A rule that derives something from the first state may mean just that.
fn in_base(program: &Program, at: StatementRef, statement: &Statement) -> Option<Finding> {
    let derives = statement.rules().iter().any(|rule| rule.derivations().next().is_some());
    let has_first_state = |predicate: Predicate| {
        program.entry(predicate).is_some_and(|it| it.definitions().any(|at| is_base(program, at)))
    };
    let mut reads = program.late_reads(at).into_iter().filter(|it| !it.is_head);
    let read =
        reads.find(|it| it.source.is_some() && !(derives && has_first_state(it.predicate)))?;
    let message = format!(
        "`base` is grounded before the steps, so this statement never sees the atoms of {} that \
         they add: move it into a step",
        read.predicate
    );
    finding(program, at, read, message)
}

fn finding(
    program: &Program,
    at: StatementRef,
    read: LateRead,
    message: String,
) -> Option<Finding> {
    let source = read.source?;
    let whole = Span { start: 0, end: program.statement(source).len };
    Some(Finding::new(Code::LaterStep, at, read.span, message).beside(
        source,
        whole,
        "a step adds them here",
    ))
}
