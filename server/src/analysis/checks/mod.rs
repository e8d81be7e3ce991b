//! The mistakes that still parse, one file for each. docs/diagnostics.md describes them.
//!
//! A check sees one statement, and the rest of the program through a `Probe`. A false finding costs
//! more than a missed one, so each names the premise under which it is true.

mod choice_of_one;
mod cyclic_constant;
mod empty_interval;
mod ended_part;
mod endless;
mod finding;
mod global_in_tuple;
mod ignored_tuple;
mod later_step;
mod lower_case_variable;
mod merged_tuples;
mod missing_arity;
mod missing_inequality;
mod misspelled_constant;
mod misspelled_head;
mod misspelled_value;
mod misspelled_variable;
mod never_applies;
mod no_value;
mod operator_name;
mod overflow;
mod probe;
mod redefined_constant;
mod results;
mod self_support;
mod swallowed_literal;
#[cfg(test)]
mod tests;
mod theory;
mod unequal_to_pool;
mod unmatched;
mod unused_arity;
mod xor_power;

use super::suspects::Lookalikes;
use crate::program::Program;
use crate::syntax::ast::{Rule, StatementKind};
pub use finding::{Finding, Premise, Repair};
use probe::Probe;
pub use results::Results;

enum Check {
    /// Runs each time that findings are asked for, so it must look at little of most programs.
    Program(fn(&Program, &Lookalikes) -> Vec<Finding>),
    /// Also sees facts, and must be nearly free on them.
    Everywhere(fn(&Probe)),
    Statement(fn(&Probe)),
    Rule(fn(&Probe, &Rule)),
}

/// Of two findings at one place the earlier one stays, so causes come before their effects.
const CHECKS: &[Check] = &[
    Check::Program(|program, _| redefined_constant::check(program)),
    Check::Program(|program, _| cyclic_constant::check(program)),
    Check::Program(misspelled_head::check),
    Check::Program(unused_arity::check),
    Check::Program(|program, _| misspelled_value::check(program)),
    Check::Program(|program, _| ended_part::check(program)),
    Check::Program(|program, _| later_step::check(program)),
    Check::Statement(theory::check),
    Check::Everywhere(overflow::check),
    Check::Everywhere(misspelled_constant::check),
    Check::Rule(misspelled_variable::check),
    Check::Rule(lower_case_variable::check),
    Check::Rule(operator_name::check),
    Check::Statement(no_value::check),
    Check::Rule(ignored_tuple::check),
    Check::Rule(global_in_tuple::check),
    Check::Rule(unmatched::check),
    Check::Rule(endless::check),
    Check::Statement(merged_tuples::check),
    Check::Rule(never_applies::check),
    Check::Rule(empty_interval::check),
    Check::Rule(missing_arity::check),
    Check::Rule(swallowed_literal::check),
    Check::Rule(missing_inequality::check),
    Check::Rule(unequal_to_pool::check),
    Check::Rule(choice_of_one::check),
    Check::Rule(self_support::check),
    Check::Statement(xor_power::check),
];

fn of_program(program: &Program, lookalikes: &Lookalikes) -> Vec<Finding> {
    let findings = CHECKS.iter().flat_map(|check| match check {
        Check::Program(check) => check(program, lookalikes),
        _ => Vec::new(),
    });
    findings.collect()
}

fn of_statement(probe: &Probe) {
    if probe.statement.error.is_some() {
        return;
    }
    let is_fact = matches!(probe.statement.kind, StatementKind::Fact(_));
    for check in CHECKS {
        match check {
            Check::Everywhere(check) => check(probe),
            Check::Statement(check) if !is_fact => check(probe),
            Check::Program(_) | Check::Statement(_) => {}
            Check::Rule(check) => probe.statement.rules().iter().for_each(|it| check(probe, it)),
        }
    }
}
