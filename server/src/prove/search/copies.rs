//! The text of a program for many values of its placeholders at once, with its steps spelled out.

use itertools::Itertools;

use super::rounds::Round;
use super::{Search, VALUE};
use crate::logic::evaluate::Value;
use crate::program::{Program, StatementRef};
use crate::prove::parameters::constants_in;
use crate::solvers::{Failure, Staged};
use crate::syntax::Name;
use crate::syntax::ast::{DirectiveKind, Head, StatementKind};
use crate::syntax::lexer::{TokenKind, significant};

/// Each statement has a copy for all values of the placeholders in it, which applies only where
/// those values are chosen.
pub fn for_all_values(search: &Search, round: &Round) -> Result<Staged, Failure> {
    let program = &search.theory.snapshot.program;
    let index = |name| search.free.iter().position(|free| free.name == name);
    let horizon = program.horizon().and_then(index);
    let last = horizon.and_then(|index| round.settings[index].iter().max()?.integer()).unwrap_or(0);
    let mut staged = Staged::rewritten(search.theory.snapshot, |at| {
        if is_about_output(program, at) {
            return Some(String::new());
        }
        let step = program.stage(at).parameter();
        let names = constants_in(program, at).into_iter().map(|(name, _)| name).unique();
        let own = names.filter(|&name| Some(name) != step && program.horizon() != Some(name));
        let own = own.filter_map(|name| Some((name, index(name)?)));
        let settings = own.map(|(name, index)| {
            let setting =
                move |value: &Value| ((name, value.clone()), format!("{VALUE}({index},{value})"));
            round.settings[index].iter().map(setting).collect_vec()
        });
        let steps = step.map(|name| {
            let steps = program.stage(at).first()..=last;
            steps
                .map(|step| ((name, Value::Integer(step)), format!("'reaches({step})")))
                .collect_vec()
        });
        copies(program, at, settings.chain(steps).collect())
    })?;
    if let Some(index) = horizon {
        staged
            .add(&format!("'reaches(0..H) :- {VALUE}({index},H). query(H) :- {VALUE}({index},H)."));
    }
    Ok(staged)
}

/// The text of a statement in a program that stops at the `last` step, if it needs another.
pub fn up_to_step(
    program: &Program,
    at: StatementRef,
    last: i32,
    text: Option<String>,
) -> Option<String> {
    let stage = program.stage(at);
    let Some(name) = stage.parameter().filter(|_| !is_structure(program, at)) else {
        return text.or_else(|| is_structure(program, at).then(String::new));
    };
    let steps = stage.first()..=last;
    match text {
        Some(text) if text.is_empty() => Some(text),
        Some(text) => Some(steps.map(|step| with_step(&text, name, step)).join("\n")),
        None => {
            let steps = steps.map(|step| ((name, Value::Integer(step)), String::new()));
            copies(program, at, vec![steps.collect()])
        }
    }
}

/// For a `#show` that has become a rule, whose spans are lost.
fn with_step(text: &str, name: Name, step: i32) -> String {
    let spell = |token: crate::syntax::lexer::Token| match token.text(text) {
        word if word == name => step.to_string(),
        word => word.to_owned(),
    };
    significant(text).map(spell).join(" ")
}

/// Whether a statement bears only on what clingo prints, or on the order in which it does.
pub fn is_about_output(program: &Program, at: StatementRef) -> bool {
    use DirectiveKind::{Heuristic, Project, Show};
    match &program.statement(at).kind {
        StatementKind::Objective(..)
        | StatementKind::Signature(..)
        | StatementKind::ShowNothing => true,
        StatementKind::Rule(rule) => {
            matches!(&rule.head, Head::Directive(it) if matches!(it.kind, Show | Project | Heuristic))
        }
        _ => false,
    }
}

/// `#program` and `<incmode>` have no more to do once the steps are spelled out.
fn is_structure(program: &Program, at: StatementRef) -> bool {
    matches!(program.statement(at).kind, StatementKind::Part(_) | StatementKind::Include(_))
}

/// A value for a constant, and the atom that says so, if any.
type Setting = ((Name, Value), String);

/// A copy for each way to take one setting from each list. `None` leaves the statement as it is.
fn copies(program: &Program, at: StatementRef, lists: Vec<Vec<Setting>>) -> Option<String> {
    if is_structure(program, at) {
        return Some(String::new());
    }
    let is_rule =
        matches!(program.statement(at).kind, StatementKind::Fact(_) | StatementKind::Rule(_));
    if lists.is_empty() || !is_rule {
        return None;
    }
    let copy = |settings: Vec<Setting>| {
        let mut text = program.source(at.file).slice(program.placed(at).span()).into_owned();
        let places = constants_in(program, at).into_iter().map(|(name, term)| (term.span, name));
        for (span, name) in places.sorted().rev().dedup() {
            if let Some(((_, value), _)) = settings.iter().find(|((it, _), _)| *it == name) {
                text.replace_range(span.range(), &format!("({value})"));
            }
        }
        guarded(text, &settings.iter().map(|(_, atom)| atom).filter(|it| !it.is_empty()).join("; "))
    };
    Some(lists.into_iter().multi_cartesian_product().map(copy).join("\n"))
}

/// Puts literals at the start of a statement's body.
fn guarded(mut text: String, literals: &str) -> String {
    let is_directive = text.starts_with("#external") || text.starts_with("#edge");
    let (neck, spelled) =
        if is_directive { (TokenKind::Colon, ":") } else { (TokenKind::Neck, ":-") };
    let mut tokens =
        significant(&text).skip_while(|it| it.kind != neck && it.kind != TokenKind::Period);
    let insertion = match (tokens.next(), tokens.next()) {
        _ if literals.is_empty() => None,
        (Some(end), _) if end.kind != neck => {
            Some((end.span.start, format!(" {spelled} {literals}")))
        }
        (Some(neck), Some(next)) => {
            let separator = if next.kind == TokenKind::Period { "" } else { ";" };
            Some((neck.span.end, format!(" {literals}{separator}")))
        }
        _ => None,
    };
    drop(tokens);
    if let Some((offset, inserted)) = insertion {
        text.insert_str(offset as usize, &inserted);
    }
    text
}
