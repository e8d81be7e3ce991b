//! Rewrites the statements that forbid something, so that the solver may lift them.
//!
//! Switch number `I` derives `hit(I, KEY)` where its statement would rule the candidate out, and
//! forbids that unless `off(I, KEY)` is chosen or `free(I, KEY)` holds. The key tells instances apart.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::slice;
use super::switches::{Switch, anchor, key, telling};
use crate::derive::{Subject, Text};
use crate::program::StatementRef;
use crate::solvers::{Failure, Staged};
use crate::syntax::ast::{Aggregate, Head, Rule, Sign, TermKind};
use crate::syntax::{Name, plain_literals};

/// What a generated program does with a switch.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Enforced,
    Lifted,
    /// All its instances have one key, and `broken(I, KEY)` tells them apart.
    Whole,
    ByInstance,
    /// In force while `on(I)` and both `wing`s of the gate hold.
    Gated,
}

/// The names whose classical negations must be predicates of their own.
pub fn split(switches: &[Switch], modes: &[Mode]) -> Vec<Name> {
    let name = |(switch, mode): (&Switch, &Mode)| match switch {
        Switch::Consistent(predicate) if *mode != Mode::Enforced => Some(predicate.name),
        _ => None,
    };
    switches.iter().zip(modes).filter_map(name).collect()
}

/// The program with each switch in its mode.
pub fn relax(subject: &Subject, switches: &[Switch], modes: &[Mode]) -> Result<Staged, Failure> {
    relax_with(subject, switches, modes, |_| None)
}

/// The same, where `rewrite` may replace other statements.
pub fn relax_with(
    subject: &Subject,
    switches: &[Switch],
    modes: &[Mode],
    rewrite: impl Fn(&Text) -> Option<String>,
) -> Result<Staged, Failure> {
    let split = split(switches, modes);
    let numbers: FxHashMap<_, _> = switches
        .iter()
        .enumerate()
        .filter_map(|(number, it)| Some((it.statement()?, number)))
        .collect();
    let [hit, broken, off, free] =
        ["hit", "broken", "off", "free"].map(|name| subject.helpers.name(name));
    let idle = idle(subject, switches, modes);
    let mut program = subject.stage(&split, |text| {
        if let Some(other) = idle.contains(&text.at).then(String::new).or_else(|| rewrite(text)) {
            return Some(other);
        }
        let number = *numbers.get(&text.at).filter(|&&number| modes[number] != Mode::Enforced)?;
        let mut names = key(subject, text.at).iter().map(Name::to_string).collect_vec();
        if let Some((last, step)) = names.last_mut().zip(text.step) {
            *last = step.to_string();
        }
        let is_whole = modes[number] == Mode::Whole;
        names.truncate(if is_whole { telling(subject, text.at) } else { usize::MAX });
        let hit = if is_whole { &broken } else { &hit };
        let id = format!("({number},{}({}))", subject.helpers.name("key"), names.join(","));
        let (rule, is_lifted) = (text.rule()?, modes[number] == Mode::Lifted);
        Some(match switches[number] {
            Switch::Applies(..) => {
                let unless = [
                    format!("not {off}{id}"),
                    format!("not {}{id}", subject.helpers.name("aside")),
                ];
                text.with_body(&text.slice(text.sides().0), &unless)
                    + &text.with_body(&format!("{hit}{id}"), &[])
            }
            _ if is_lifted => unbounded(text, rule),
            _ if modes[number] == Mode::Gated => {
                let gate = [("on", number), ("wing", 1), ("wing", 2)]
                    .map(|(name, argument)| format!("{}({argument})", subject.helpers.name(name)));
                let literals = gate.into_iter().chain(breach(text, rule)).collect_vec();
                unbounded(text, rule) + &text.with_body("", &literals)
            }
            // An instance of a constraint is one clause for the solver, but that of a rule is a
            // variable too. The searches lean to false, so the atom holds only where it must.
            _ => match anchor(subject, text.at).filter(|_| is_whole) {
                Some(anchor) => {
                    format!("{{ {hit}{id} }} :- {}.\n", text.slice(anchor))
                        + &text.with_body("", &[format!("not {hit}{id}")])
                }
                None => {
                    let breach = Vec::from_iter(breach(text, rule));
                    unbounded(text, rule) + &text.with_body(&format!("{hit}{id}"), &breach)
                }
            },
        })
    })?;
    let mut rules = String::new();
    for (number, (switch, mode)) in switches.iter().zip(modes).enumerate() {
        let key = subject.helpers.name("key");
        let own = match switch {
            Switch::Expects(it) => {
                let sign = if it.holds { "not " } else { "" };
                Some((key, format!("{sign}{}", subject.written(&it.atom, &split))))
            }
            Switch::Consistent(it) if split.contains(&it.name) => {
                let [plain, negated] = [*it, it.complement()].map(|it| subject.schema(it, &split));
                Some((plain.replacen(it.name.as_str(), &key, 1), format!("{plain}, {negated}")))
            }
            _ => None,
        };
        rules += &match (own, mode, switch) {
            (Some((_, body)), Mode::Enforced, _) => format!(":- {body}.\n"),
            (_, Mode::Enforced | Mode::Lifted | Mode::Gated, _) => continue,
            (_, _, Switch::Applies(..)) => {
                format!(
                    "{{ {}({number},K) }} :- {free}({number},K).\n",
                    subject.helpers.name("aside")
                )
            }
            (own, ..) => {
                let (id, is_whole) = (format!("({number},K)"), *mode == Mode::Whole);
                let name = if is_whole { &broken } else { &hit };
                let own = own.map(|(key, body)| format!("{name}({number},{key}) :- {body}.\n"));
                let key = subject.helpers.name("key");
                let whole = is_whole.then(|| format!("{hit}({number},{key}) :- {broken}{id}.\n"));
                own.into_iter().chain(whole).join("")
                    + &format!(":- {hit}{id}, not {off}{id}, not {free}{id}.\n")
            }
        };
    }
    program.add(&rules);
    Ok(program)
}

fn idle(subject: &Subject, switches: &[Switch], modes: &[Mode]) -> FxHashSet<StatementRef> {
    let (lifted, in_force): (Vec<_>, Vec<_>) =
        switches.iter().zip(modes).partition(|it| *it.1 == Mode::Lifted);
    let lifted = lifted.iter().filter_map(|it| it.0.statement()).collect();
    slice::idle(subject, in_force.into_iter().map(|it| it.0), &lifted)
}

/// What is left of a rule without what it forbids.
fn unbounded(text: &Text, rule: &Rule) -> String {
    let Head::Aggregate(aggregate) = &rule.head else { return String::new() };
    // An instance whose bound has no value is dropped, and so it must stay.
    let computed = aggregate.guards().filter(|guard| {
        !guard.term.is_precomputed() && !matches!(guard.term.kind, TermKind::Variable(_))
    });
    let defined =
        computed.map(|it| format!("({0}) = ({0})", text.slice(it.term.span))).collect_vec();
    // Without any bound, clingo lets a lone element's variables meet the local ones of the body.
    let has_locals = plain_literals(&rule.body).count() < rule.body.len();
    // It also keeps the elements whose tuples the function would ignore.
    let bound = if has_locals || aggregate.function.is_some() { " <= #sup" } else { "" };
    text.with_body(&(text.slice(text.without_guards(aggregate.span)) + bound), &defined)
}

/// The literal that holds where the head forbids the body; `None` if it always does.
fn breach(text: &Text, rule: &Rule) -> Option<String> {
    match &rule.head {
        Head::Aggregate(aggregate) if aggregate.function.is_none() => {
            Some(format!("not {}", text.slice(aggregate.span)))
        }
        Head::Aggregate(aggregate) => Some(format!("not {}", in_body(text, aggregate))),
        Head::Disjunction(all) => {
            let literal =
                all.first().map(|it| &it.literal).filter(|it| it.positive_atom().is_none())?;
            let written = text.slice(literal.span);
            Some(if literal.sign == Sign::NotNot {
                written.replacen("not", "", 1)
            } else {
                format!("not {written}")
            })
        }
        _ => None,
    }
}

/// A head's `tuple : literal : condition` is `tuple : literal, condition` in a body.
fn in_body(text: &Text, aggregate: &Aggregate) -> String {
    let mut text = text.clone();
    for element in &aggregate.elements {
        let Some(literal) = &element.literal else { continue };
        if let Some(colon) = text.colon_after(literal.span) {
            text.replace(colon, if element.condition.is_empty() { "" } else { "," }.into());
        }
    }
    text.slice(aggregate.span)
}
