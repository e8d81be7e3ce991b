//! The rules that turn stable models into models of the completion that are not stable.
//!
//! Atoms of the cycle may be *seeded*, if a rule supports them in the end. A copy of the cycle's
//! rules derives what is *founded* without seeds, and some atom must not be.

use std::fmt::Write;

use itertools::Itertools;

use super::LARGEST;
use crate::derive::{Choices, Subject, Text};
use crate::logic::evaluate::Value;
use crate::syntax::ast::{
    self, DirectiveKind, Head, Literal, Predicate, Rule, StatementKind, TermKind,
};
use crate::syntax::{LocalScope, Name, plain_literals, variable_names};

/// The rules that do not depend on any statement's text.
pub fn frame(subject: &Subject, cycle: &[Predicate], inputs: &[Predicate], size: i32) -> String {
    let [term, candidate, seed, supported, derivable, unfounded] =
        ["term", "candidate", "seed", "supported", "derivable", "unfounded"]
            .map(|it| subject.helpers.name(it));
    let mut text = format!(
        "{term}(1..{size}).\n{{ {seed}(A) }} :- {candidate}(A).\n:- {seed}(A), not {supported}(A).\n\
         :- not {unfounded}(_).\n#show {unfounded}/1.\n"
    );
    for &predicate in cycle {
        let atom = subject.schema(predicate, &[]);
        let founded =
            atom.replacen(predicate.name.as_str(), &founded_name(subject, predicate.name), 1);
        _ = writeln!(text, "{atom} :- {seed}({atom}).\n{founded} :- {derivable}({atom}), {atom}.");
        _ = writeln!(text, "{unfounded}({atom}) :- {atom}, not {founded}.");
    }
    let values = (1..=size).map(Value::Integer).chain(constants_of(subject, inputs));
    let (programs, values) = (&[subject.program], &values.unique().collect_vec());
    let choices = Choices { helpers: subject.helpers, programs, values };
    text += &choices.domain();
    text.extend(inputs.iter().map(|&input| choices.of(input, input, Vec::new())));
    for predicate in subject.predicates().into_iter().chain(inputs.iter().copied()) {
        let atom = subject.schema(predicate, &[]);
        _ = writeln!(text, "#show {predicate}.\n:~ {atom}. [1,{atom}]");
    }
    text
}

/// The values of the constants that rules have as arguments of the inputs.
fn constants_of(subject: &Subject, inputs: &[Predicate]) -> Vec<Value> {
    let mut found = Vec::new();
    for rule in subject.rules().flat_map(|(_, statement)| statement.rules()) {
        rule.for_each_atom(&mut |atom| {
            let terms = inputs.iter().flat_map(|&input| atom.rows_of(input)).flatten();
            found.extend(terms.filter_map(|term| subject.constants.get(&term.as_constant()?)));
        });
    }
    found.into_iter().unique().take(LARGEST as usize).cloned().collect()
}

fn founded_name(subject: &Subject, name: Name) -> String {
    subject.helpers.name(&format!("founded_{name}"))
}

/// For each atom of the cycle in a statement's head: when it is supported, derivable, and worth a seed.
pub fn copies(subject: &Subject, cycle: &[Predicate], text: &Text) -> String {
    let [supported, derivable] = ["supported", "derivable"].map(|name| subject.helpers.name(name));
    let is_on_cycle =
        |atom: &ast::Atom| atom.rows.iter().any(|row| cycle.contains(&atom.predicate(row)));
    let rule = match &text.statement.kind {
        StatementKind::Fact(atom) if is_on_cycle(atom) => {
            return format!("{derivable}({0}). {supported}({0}).\n", text.slice(text.sides().0));
        }
        StatementKind::Rule(rule) => rule,
        _ => return String::new(),
    };
    let (scopes, is_disjunction) = match &rule.head {
        Head::Disjunction(all) => (all.iter().map(ast::Conditional::scope).collect_vec(), true),
        Head::Aggregate(it) => (it.elements.iter().map(ast::Element::scope).collect(), false),
        Head::Directive(it)
            if it.kind == DirectiveKind::External && it.atom.as_ref().is_some_and(is_on_cycle) =>
        {
            let atom = text.slice(text.sides().0).replacen("#external", "", 1);
            return text.with_body(&format!("{derivable}({atom})"), &[]);
        }
        _ => return String::new(),
    };
    let mut rules = String::new();
    for (index, scope) in scopes.iter().enumerate() {
        let Some(head) = scope.literal.filter(|it| it.positive_atom().is_some_and(is_on_cycle))
        else {
            continue;
        };
        let plain = apart(subject, text, rule, *scope);
        let others = scopes.iter().enumerate().filter(|it| is_disjunction && it.0 != index);
        let shifted = others.filter_map(|(_, other)| {
            let condition = other.condition.iter().map(|it| text.slice(it.span)).join(", ");
            let literal = text.slice(other.literal?.span);
            Some(format!("{{ {literal} : {condition} }} = 0"))
        });
        let shifted = shifted.collect_vec();
        let mut founded = plain.clone();
        rule.for_each_literal(&mut |literal| {
            let is_recursive = |atom: &&ast::Atom| is_on_cycle(atom) && literal.span != head.span;
            if let Some(atom) = literal.positive_atom().filter(is_recursive) {
                founded.replace(atom.span, founded_name(subject, atom.name));
            }
        });
        for (name, text) in [(&supported, &plain), (&derivable, &founded)] {
            let condition = scope.condition.iter().map(|it| text.slice(it.span));
            let literals = condition.chain(shifted.iter().cloned()).collect_vec();
            rules += &text.with_body(&format!("{name}({})", text.slice(head.span)), &literals);
        }
        rules += &candidates(subject, text, rule, head, scope.condition);
    }
    rules
}

/// The text in which the local variables of an element of the head differ from those of the body.
fn apart<'a>(subject: &Subject, text: &Text<'a>, rule: &Rule, scope: LocalScope) -> Text<'a> {
    let (mut text, globals) = (text.clone(), rule.global_variables());
    for term in scope.terms() {
        term.walk(&mut |term| match term.kind {
            TermKind::Variable(name) if !globals.contains(&name) => {
                text.replace(term.span, format!("{name}{}", subject.helpers.name("")));
            }
            _ => {}
        });
    }
    text
}

/// The instances of the head that the atoms below the cycle allow. Any other variable takes the terms
/// of those atoms, and a few numbers.
fn candidates(
    subject: &Subject,
    text: &Text,
    rule: &Rule,
    head: &Literal,
    condition: &[Literal],
) -> String {
    let [term, candidate] = ["term", "candidate"].map(|name| subject.helpers.name(name));
    let predicate = |it: &Literal| it.positive_atom().map(|atom| atom.predicate(&atom.rows[0]));
    let computes =
        |it: &ast::Term| !it.children().is_empty() && !matches!(it.kind, TermKind::Function(..));
    let is_below = |it: &&Literal| {
        predicate(head)
            .zip(predicate(it))
            .is_some_and(|(head, it)| !subject.dependencies.share_cycle(head, it))
            && it.atom().is_some_and(|atom| atom.rows.len() == 1)
            && !it.terms().any(|term| term.any(&computes))
    };
    let below = plain_literals(&rule.body).chain(condition).filter(is_below).collect_vec();
    let bound = variable_names(below.iter().flat_map(|it| it.terms()));
    let open = variable_names(head.terms()).into_iter().unique().filter(|it| !bound.contains(it));
    let body =
        below.iter().map(|it| text.slice(it.span)).chain(open.map(|it| format!("{term}({it})")));
    let mut rules = format!(
        "{candidate}({}) :- {}.\n",
        text.slice(head.span),
        body.chain(["#true".into()]).join(", ")
    );
    for literal in below {
        for name in variable_names(literal.terms()).into_iter().unique() {
            _ = writeln!(rules, "{term}({name}) :- {}.", text.slice(literal.span));
        }
    }
    rules
}
