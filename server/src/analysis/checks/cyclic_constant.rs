//! `#const n = m+1. #const m = n-1.`

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::Finding;
use super::redefined_constant::declarations;
use crate::analysis::Code;
use crate::program::Program;
use crate::syntax::{Name, Span};

/// So many other constants of a cycle are named.
const NAMED: usize = 5;

/// Clingo lets a constant stand in its own value, so a cycle has at least two.
pub fn check(program: &Program) -> Vec<Finding> {
    let mut graph = DiGraphMap::<Name, ()>::new();
    for name in program.declared_constants() {
        let Some(value) = program.default_of(name) else { continue };
        value.walk(&mut |term| _ = term.as_constant().map(|other| graph.add_edge(name, other, ())));
    }
    let cycles = kosaraju_scc(&graph).into_iter().filter(|members| members.len() > 1);
    cycles.filter_map(|members| describe(program, &members)).collect()
}

fn describe(program: &Program, members: &[Name]) -> Option<Finding> {
    let in_force = members.iter().flat_map(|&name| {
        let is_used =
            move |value| program.default_of(name).is_some_and(|it| std::ptr::eq(it, value));
        declarations(program, name).into_iter().filter(move |(_, it)| is_used(&it.value))
    });
    let Some((at, first)) = in_force.min_by_key(|&(at, _)| program.order(at)) else {
        let names = members.iter().sorted().take(NAMED).map(|name| format!("`{name}`")).join(", ");
        let message =
            format!("the values given for {names} depend on each other, which clingo refuses");
        let (at, _) = program.statements().next()?;
        return Some(Finding::new(Code::CyclicConstant, at, Span::default(), message));
    };
    let others = members.iter().filter(|&&name| name != first.name).sorted().take(NAMED);
    let message = format!(
        "`{}` is defined in terms of itself, by way of {}, which clingo refuses",
        first.name,
        others.map(|name| format!("`{name}`")).join(", ")
    );
    Some(Finding::new(Code::CyclicConstant, at, first.span, message))
}
