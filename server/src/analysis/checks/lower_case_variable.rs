//! `above(u,v) :- floor(u), floor(v), u > v.`

use itertools::Itertools;

use super::Premise;
use super::probe::{Key, Probe};
use crate::analysis::Code;
use crate::analysis::shapes::{Atoms, Surroundings};
use crate::syntax::ast::{Literal, Predicate, Rule, StatementKind, Term, TermKind};
use crate::syntax::{Name, Span, plain_literals};

/// A constant in the place where a variable would be bound.
struct Binding {
    name: Name,
    predicate: Predicate,
    index: usize,
}

pub fn check(probe: &Probe, rule: &Rule) {
    let mut bindings = bindings(rule);
    if bindings.is_empty() {
        return;
    }
    let (mut uses, mut has_variables) = (Vec::new(), false);
    rule.walk(&mut |term| {
        uses.extend(term.as_constant().map(|name| (name, term.span)));
        has_variables |= term.as_variable().is_some();
    });
    let counts = uses.iter().counts_by(|it| it.0);
    bindings.retain(|it| counts[&it.name] > 1 && probe.is_unset(it.name));
    // A name that the predicate has at that place is a constant.
    let known = bindings.iter().filter(|it| is_value(probe, it) == Some(true));
    let known = known.map(|it| it.name).collect_vec();
    bindings.retain(|it| !known.contains(&it.name));
    let names = bindings.iter().map(|it| it.name).unique().collect_vec();

    // `-c` sets names such as `n` and `start`, but hardly an `x`, or two that nothing else knows.
    let foreign = bindings.iter().filter(|it| is_value(probe, it).is_some()).map(|it| it.name);
    let foreign = foreign.unique().collect_vec();
    let unknowns = names.iter().filter(|name| is_unknown(name)).count();
    let is_likely = foreign.iter().any(|name| is_unknown(name))
        || (!has_variables && (foreign.len() > 1 || unknowns > 1));
    if is_likely && (unknowns == names.len() || !is_set_elsewhere(probe, &names)) {
        uses.retain(|it| names.contains(&it.0));
        uses.sort_by_key(|it| it.1);
        report(probe, &uses);
    }
}

fn bindings(rule: &Rule) -> Vec<Binding> {
    let atoms = plain_literals(&rule.body).filter_map(Literal::positive_atom);
    let rows = atoms.flat_map(|atom| atom.rows.iter().map(|row| (atom.predicate(row), row)));
    let bindings = rows.flat_map(|(predicate, row)| {
        let constants = row.iter().enumerate().filter_map(|(at, it)| Some((at, it.as_constant()?)));
        constants.map(move |(index, name)| Binding { name, predicate, index })
    });
    bindings.collect()
}

/// `None` if the values come from elsewhere.
fn is_value(probe: &Probe, binding: &Binding) -> Option<bool> {
    let Atoms::Some(summary) = probe.atoms(binding.predicate) else { return None };
    let shape = summary.arguments.get(binding.index).filter(|it| !it.has_others)?;
    Some(shape.constants.has(binding.name))
}

/// Whether it is a name that mathematics keeps for unknowns.
fn is_unknown(name: &str) -> bool {
    ["x", "y", "z"].contains(&name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '\''))
}

/// Whether one of the names ends an interval or stands in a fact, as those for `-c` do.
fn is_set_elsewhere(probe: &Probe, names: &[Name]) -> bool {
    let is_named = |term: &Term| {
        term.as_constant().is_some_and(|name| names.contains(&name) && !is_unknown(&name))
    };
    let program = probe.read(Key::Everything).program;
    program.statements().any(|(_, placed)| {
        let is_fact = matches!(placed.statement.kind, StatementKind::Fact(_));
        let mut found = false;
        placed.statement.walk(&mut |term| {
            found |= (is_fact || matches!(term.kind, TermKind::Interval(_))) && term.any(&is_named);
        });
        found
    })
}

fn report(probe: &Probe, uses: &[(Name, Span)]) {
    let (Some(&(_, first)), Some(&(_, last))) = (uses.first(), uses.last()) else { return };
    let names = uses.iter().map(|it| format!("`{}`", it.0)).unique().collect_vec();
    let verb = if names.len() == 1 { "is a constant" } else { "are constants" };
    let message = format!(
        "{} {verb}, which nothing else matches: a variable starts with a capital letter",
        names.join(", ")
    );
    let mut text = probe.text(first.to(last));
    for (name, span) in uses {
        let underscores = name.len() - name.trim_start_matches(['_', '\'']).len();
        let initial = (span.start - first.start) as usize + underscores;
        text[initial..=initial].make_ascii_uppercase();
    }
    let finding = probe.finding(Code::LowerCaseVariable, first, message).given(Premise::Read);
    probe.report(finding.repaired("Write them as variables".into(), first.to(last), text));
}
