//! A `#theory` that defines something twice, and theory atoms that do not fit their definition.
//!
//! Without a `#theory` nothing is said: systems such as clingo-dl bring their own.

use itertools::Itertools;

use super::probe::{Key, Probe};
use super::{Finding, Premise};
use crate::analysis::Code;
use crate::program::StatementRef;
use crate::syntax::Span;
use crate::syntax::ast::{BodyItem, Head, StatementKind, TheoryAtom};
use crate::syntax::theory::{AtomDefinition, Form, Operator, Place, Theory};

pub fn check(probe: &Probe) {
    if matches!(probe.statement.kind, StatementKind::TheoryDefinition)
        && let Some((_, theory)) = theories(probe).find(|it| it.0 == probe.at)
    {
        check_definition(probe, theory);
    }
    for rule in probe.statement.rules() {
        if let Head::Theory(atom) = &rule.head {
            check_atom(
                probe,
                atom,
                if rule.body.is_empty() { Place::Directive } else { Place::Head },
            );
        }
        for item in &rule.body {
            if let BodyItem::Theory(_, atom) = item {
                check_atom(probe, atom, Place::Body);
            }
        }
    }
}

fn theories<'a>(probe: &Probe<'a>) -> impl Iterator<Item = (StatementRef, &'a Theory)> + use<'a> {
    let round = probe.read(Key::Theories);
    round.theories.iter().filter_map(|(at, theory)| Some((*at, theory.as_deref()?)))
}

fn check_definition(probe: &Probe, theory: &Theory) {
    let twice = |what: String, span, (at, first): (StatementRef, Span)| {
        let message = format!("{what} is defined twice, which clingo refuses");
        probe.report(error(probe, span, message).beside(at, first, "it is first defined here"));
    };
    let earlier = theories(probe).take_while(|&(at, _)| at != probe.at).collect_vec();
    if let Some((at, first)) = earlier.iter().find(|(_, other)| other.name == theory.name) {
        twice(format!("the theory `{}`", theory.name), theory.span, (*at, first.span));
    }
    for (term, first) in repeats(&theory.terms, |it| it.name) {
        twice(format!("the term `{}`", term.name), term.span, (probe.at, first.span));
    }
    for term in &theory.terms {
        for (operator, first) in repeats(&term.operators, Operator::signature) {
            twice(format!("the {operator}"), operator.span, (probe.at, first.span));
        }
    }
    let own = theory.atoms.iter().map(|atom| (probe.at, atom));
    let atoms = earlier.iter().flat_map(|(at, other)| other.atoms.iter().map(|atom| (*at, atom)));
    let atoms = atoms.chain(own).collect_vec();
    for (&(at, atom), first) in repeats(&atoms, |(_, it)| (it.name, it.arity)) {
        if at == probe.at {
            twice(format!("`&{}/{}`", atom.name, atom.arity), atom.span, (first.0, first.1.span));
        }
    }
}

/// Each item whose key an earlier one has, with the first that has it.
fn repeats<T, K: std::hash::Hash + Eq>(items: &[T], key: impl Fn(&T) -> K) -> Vec<(&T, &T)> {
    let mut firsts = rustc_hash::FxHashMap::default();
    let paired = items.iter().map(|item| (item, *firsts.entry(key(item)).or_insert(item)));
    paired.filter(|(item, first)| !std::ptr::eq(*item, *first)).collect()
}

/// A head without a body is at `Place::Directive`.
fn check_atom(probe: &Probe, atom: &TheoryAtom, place: Place) {
    let readable = theories(probe).count();
    if readable == 0 || readable < probe.read(Key::Theories).theories.len() {
        return;
    }
    let Form { name, span, ref arities, .. } = atom.form;
    for &arity in arities {
        // Clingo replaces constants in the name too.
        if arity == 0 && probe.read(Key::Constants).program.default_of(name).is_some() {
            continue;
        }
        let found = theories(probe).find_map(|(at, theory)| {
            let is_it = |it: &&AtomDefinition| (it.name, it.arity) == (name, arity);
            Some((at, theory, theory.atoms.iter().find(is_it)?))
        });
        let Some((at, theory, definition)) = found else {
            let message = format!("no `#theory` defines `&{name}/{arity}`, so clingo refuses it");
            return probe.report(error(probe, span, message).given(Premise::Read));
        };
        if let Err((span, message)) = fits(&atom.form, place, theory, definition) {
            let note = format!("`&{name}/{arity}` is defined here");
            probe.report(error(probe, span, message).beside(at, definition.span, &note));
        }
    }
}

fn fits(
    form: &Form,
    place: Place,
    theory: &Theory,
    definition: &AtomDefinition,
) -> Result<(), (Span, String)> {
    let atom = format!("`&{}/{}`", definition.name, definition.arity);
    let misplaced = match (definition.place, place) {
        (Place::Head, Place::Body) => Some("is defined for heads, so it cannot stand in a body"),
        (Place::Body, Place::Head | Place::Directive) => {
            Some("is defined for bodies, so it cannot stand in a head")
        }
        (Place::Directive, Place::Body) => Some("is a directive, so it cannot stand in a body"),
        (Place::Directive, Place::Head) => Some("is a directive, so it cannot have a body"),
        _ => None,
    };
    if let Some(fault) = misplaced {
        return Err((form.span, format!("{atom} {fault}")));
    }
    let are_defined = |operators: &[Operator], term| {
        let Some(term) = theory.terms.iter().find(|it| it.name == term) else {
            let message = format!("{atom} takes terms `{term}`, which its theory does not define");
            return Err((form.span, message));
        };
        let is_known =
            |it: &&Operator| term.operators.iter().any(|own| own.signature() == it.signature());
        operators.iter().find(|it| !is_known(it)).map_or(Ok(()), |operator| {
            Err((operator.span, format!("the terms `{}` of {atom} have no {operator}", term.name)))
        })
    };
    are_defined(&form.operators, definition.elements)?;
    let Some((relation, operators)) = form.guard.split_first() else { return Ok(()) };
    match &definition.guard {
        Some((relations, term)) if relations.contains(&relation.name) => {
            are_defined(operators, *term)
        }
        Some((relations, _)) if !relations.is_empty() => {
            let known = relations.iter().map(|it| format!("`{it}`")).join(", ");
            Err((relation.span, format!("{atom} takes no guard `{}`, only {known}", relation.name)))
        }
        _ => Err((relation.span, format!("{atom} is defined without a guard"))),
    }
}

fn error(probe: &Probe, span: Span, message: String) -> Finding {
    probe.finding(Code::Theory, span, message)
}
