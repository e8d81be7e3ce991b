//! `#const n = 3. #const n = 4.`

use super::Finding;
use crate::analysis::Code;
use crate::program::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::{Const, StatementKind};

/// The `#const` statements for a name, in order.
pub fn declarations(program: &Program, name: Name) -> Vec<(StatementRef, &Const)> {
    let ordered = program.in_order(program.declarations(name).iter().copied());
    let constant = |at| match &program.statement(at).kind {
        StatementKind::Const(constant) => Some((at, &**constant)),
        _ => None,
    };
    ordered.into_iter().filter_map(constant).collect()
}

pub fn check(program: &Program) -> Vec<Finding> {
    let may_clash = |&name: &Name| match program.declarations(name) {
        &[at] => matches!(&program.statement(at).kind, StatementKind::Const(it) if it.overrides),
        _ => true,
    };
    program.declared_constants().filter(may_clash).flat_map(|name| of_name(program, name)).collect()
}

/// Once clingo has a value that overrides, it passes over defaults and refuses another such value.
fn of_name(program: &Program, name: Name) -> Vec<Finding> {
    let (overrides, defaults): (Vec<_>, Vec<_>) =
        declarations(program, name).into_iter().partition(|(_, constant)| constant.overrides);
    let finding = |&(at, constant): &(StatementRef, &Const), reason: &str| {
        let message = format!("`{name}` is defined twice, which clingo refuses: {reason}");
        Finding::new(Code::RedefinedConstant, at, constant.span, message)
    };
    if program.placeholder(name, None).is_some_and(|it| it.is_given) {
        let reason = "it is also set from outside, so this definition cannot be an `[override]`";
        return overrides.iter().map(|it| finding(it, reason)).collect();
    }
    // Where an included file is read among the others is not known here.
    let comes_first = |at: StatementRef| {
        overrides.iter().all(|it| it.0.file == at.file && program.order(at) < program.order(it.0))
    };
    let defaults: Vec<_> = defaults.into_iter().filter(|it| comes_first(it.0)).collect();
    let groups = [
        (&overrides, "only one definition can be an `[override]`"),
        (&defaults, "remove one, or mark the one that counts with `[override]`"),
    ];
    let repeats = groups.into_iter().filter_map(|(all, reason)| Some((all.split_first()?, reason)));
    let findings = repeats.flat_map(|((first, others), reason)| {
        let note = "it is first defined here";
        others.iter().map(move |it| finding(it, reason).beside(first.0, first.1.span, note))
    });
    findings.collect()
}
