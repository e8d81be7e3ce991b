//! A statement of `base` that reads a predicate to which the steps add atoms.

use super::Finding;
use crate::analysis::Code;
use crate::program::{Program, Stage, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::{Predicate, Statement};

pub fn check(program: &Program) -> Vec<Finding> {
    let statements = program.statements().take_while(|_| program.is_incremental());
    let rules = statements.filter(|(at, placed)| {
        let statement = &placed.statement;
        statement.error.is_none() && !statement.rules().is_empty() && is_base(program, *at)
    });
    rules.filter_map(|(at, placed)| of_statement(program, at, &placed.statement)).collect()
}

fn is_base(program: &Program, at: StatementRef) -> bool {
    program.stage(at) == Stage::Base
}

/// A rule that derives something from the first state may mean just that.
fn of_statement(program: &Program, at: StatementRef, statement: &Statement) -> Option<Finding> {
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
    let source = read.source?;
    let whole = Span { start: 0, end: program.statement(source).len };
    Some(Finding::new(Code::LaterStep, at, read.span, message).beside(
        source,
        whole,
        "a step adds them here",
    ))
}
