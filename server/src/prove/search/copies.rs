//! The text of a program for many values of its placeholders at once, with its steps spelled out.

use itertools::Itertools;

use super::rounds::Round;
use super::{SHOWN, Search, VALUE};
use crate::logic::evaluate::Value;
use crate::program::{Program, StatementRef};
use crate::prove::parameters::constants_in;
use crate::solvers::{Failure, Staged};
use crate::syntax::Name;
use crate::syntax::ast::{DirectiveKind, Head, StatementKind};
use crate::syntax::lexer::{TokenKind, significant};
use crate::workspace::Snapshot;

/// Each statement has a copy for all values of the placeholders in it, which applies only where
/// those values are chosen.
pub fn for_all_values(search: &Search, round: &Round, shows: bool) -> Result<Staged, Failure> {
    let program = &search.theory.snapshot.program;
    let index = |name| search.free.iter().position(|free| free.name == name);
    let horizon = program.horizon().and_then(index);
    let last = horizon.and_then(|index| round.settings[index].iter().max()?.integer()).unwrap_or(0);
    let mut staged = Staged::rewritten(search.theory.snapshot, |at| {
        let step = program.stage(at).parameter();
        let names = constants_in(program, at).into_iter().map(|(name, _)| name).unique();
        let own = names.filter(|&name| Some(name) != step && program.horizon() != Some(name));
        let own = own.filter_map(|name| Some((name, index(name)?)));
        let settings = own.map(|(name, index)| {
            let setting =
                move |value: &Value| ((name, value.clone()), format!("{VALUE}({index},{value})"));
            round.settings[index].iter().map(setting).collect_vec()
        });
        let steps = steps(program, at, last, |step| format!("'reaches({step})"));
        copies(program, at, settings.chain(steps).collect(), shows)
    })?;
    if let Some(index) = horizon {
        staged
            .add(&format!("'reaches(0..H) :- {VALUE}({index},H). query(H) :- {VALUE}({index},H)."));
    }
    Ok(staged)
}

/// The program as it is written, but with its steps up to the `last`.
pub fn up_to_step(snapshot: &Snapshot, last: i32) -> Result<Staged, Failure> {
    let program = &snapshot.program;
    Staged::rewritten(snapshot, |at| {
        copies(program, at, Vec::from_iter(steps(program, at, last, |_| String::new())), true)
    })
}

/// A value for a constant, and the atom that says so, if any.
type Setting = ((Name, Value), String);

fn steps(
    program: &Program,
    at: StatementRef,
    last: i32,
    guard: fn(i32) -> String,
) -> Option<Vec<Setting>> {
    let stage = program.stage(at);
    let name = stage.parameter()?;
    Some((stage.first()..=last).map(|step| ((name, Value::Integer(step)), guard(step))).collect())
}

/// A copy for each way to take one setting from each list. `None` leaves the statement as it is.
///
/// What bears only on clingo's output is dropped, so that it prints all atoms of all answer sets.
/// But with `shows`, a `#show` of a term becomes a rule.
fn copies(
    program: &Program,
    at: StatementRef,
    lists: Vec<Vec<Setting>>,
    shows: bool,
) -> Option<String> {
    let directive = match &program.statement(at).kind {
        StatementKind::Const(_) | StatementKind::Script | StatementKind::TheoryDefinition => {
            return None;
        }
        StatementKind::Fact(_) => None,
        StatementKind::Rule(rule) => match &rule.head {
            Head::Directive(directive) => Some(directive.kind),
            _ => None,
        },
        _ => return Some(String::new()),
    };
    match directive {
        Some(DirectiveKind::Show) if shows => {}
        Some(DirectiveKind::External | DirectiveKind::Edge) | None if lists.is_empty() => {
            return None;
        }
        Some(DirectiveKind::External | DirectiveKind::Edge) | None => {}
        Some(_) => return Some(String::new()),
    }
    let copy = |settings: Vec<Setting>| {
        let mut text = program.source(at.file).slice(program.placed(at).span()).into_owned();
        let places = constants_in(program, at).into_iter().map(|(name, term)| (term.span, name));
        for (span, name) in places.sorted().rev().dedup() {
            if let Some(((_, value), _)) = settings.iter().find(|((it, _), _)| *it == name) {
                text.replace_range(span.range(), &format!("({value})"));
            }
        }
        let guards = settings.iter().map(|(_, atom)| atom).filter(|it| !it.is_empty()).join("; ");
        guarded(show_as_rule(&text).unwrap_or(text), &guards)
    };
    Some(lists.into_iter().multi_cartesian_product().map(copy).join("\n"))
}

fn show_as_rule(statement: &str) -> Option<String> {
    let text = statement.strip_prefix("#show")?.strip_suffix('.')?;
    let colon =
        significant(text).find(|token| token.kind == TokenKind::Colon).map(|it| it.span.range());
    let (term, body) = colon.map_or((text, ""), |colon| (&text[..colon.start], &text[colon.end..]));
    Some(format!("{SHOWN}(({term})) :- {body}."))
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
