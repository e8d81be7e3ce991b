//! Suspects that are read off the reasons of a violation.

use itertools::Itertools;

use super::Member;
use crate::explain::tree::{Form, Instance, Node, Origin, SEE_ABOVE, progression};
use crate::program::{Program, StatementRef};
use crate::syntax::ast::Head;

/// What each kind of clue counts for.
pub mod weight {
    pub const NEVER_APPLIES: f32 = 8.0;
    pub const IS_ODD: f32 = 6.0;
    pub const BLOCKS: f32 = 7.0;
    /// Each of these two grows with the number of rules that suffer from it.
    pub const MISMATCHES: f32 = 5.5;
    pub const FEEDS: f32 = 3.5;
    /// The rule fails for a reason of its own, and not just for want of another rule's atom.
    pub const CANNOT_DERIVE: f32 = 5.0;
    pub const PASSES_ON: f32 = 3.5;
    pub const DERIVES: f32 = 3.0;
    pub const DOES_NOT_DERIVE: f32 = 2.5;
    pub const LACKS: f32 = 2.0;
    pub const STATES: f32 = 1.2;
    pub const OFFERS: f32 = 1.5;
    pub const IS_BEHIND: f32 = 1.0;
}

pub struct Suspect {
    pub at: StatementRef,
    pub weight: f32,
    /// It goes on from "the statement", as in `derives big(a)`.
    pub reason: String,
}

/// Where in the reasons of a violation a node stands.
#[derive(Clone, Copy)]
struct Place<'a> {
    program: &'a Program,
    /// The literal of the violation that it explains.
    root: &'a Node,
    /// What its clues count for, which falls with each further rule on the way.
    share: f32,
    /// Whether all that is above it is the same whatever is chosen.
    is_settled: bool,
    above: Option<StatementRef>,
}

struct Clue<'a> {
    suspect: Suspect,
    instance: Option<&'a Instance>,
}

pub fn in_reasons(program: &Program, member: &Member) -> Vec<Suspect> {
    let share = if member.is_only_obstacle { 1.0 } else { 0.7 };
    let mut clues = Vec::new();
    for root in member.instances.iter().flat_map(|it| &it.because) {
        gather(root, Place { program, root, share, is_settled: true, above: None }, &mut clues);
    }
    let by_statement = clues.into_iter().into_group_map_by(|it| it.suspect.at);
    by_statement.into_values().filter_map(strongest).collect()
}

/// Of the clues about one statement. If it applies step after step, that is said once.
fn strongest(clues: Vec<Clue>) -> Option<Suspect> {
    let instances = clues.iter().filter_map(|it| it.instance).unique_by(|it| &it.values);
    let instances = instances.filter(|it| !it.values.is_empty()).collect_vec();
    let is_run = |steps: &String| instances.len() > 3 && !steps.contains(',');
    let steps = progression(&instances).filter(is_run);
    let all = clues.into_iter().rev().map(|it| it.suspect);
    let mut best = all.max_by(|a, b| a.weight.total_cmp(&b.weight))?;
    best.reason.extend(steps.map(|steps| format!("; it plays a part for {steps}")));
    Some(best)
}

fn gather<'a>(node: &'a Node, place: Place<'a>, clues: &mut Vec<Clue<'a>>) {
    let mut add = |at, weight: f32, reason: String, instance| {
        clues
            .push(Clue { suspect: Suspect { at, weight: weight * place.share, reason }, instance });
    };
    for rule in &node.rules {
        let (weight, reason) = judge(node, rule, place);
        add(rule.at, weight, reason, Some(rule));
    }
    if let Some(at) = node.definition {
        let weight = match node.is_negated {
            true => weight::STATES,
            false if place.is_settled => weight::PASSES_ON,
            false => weight::LACKS,
        };
        let reach = node.reach.as_ref().map(|it| format!("; {it}")).unwrap_or_default();
        add(at, weight, format!("does not give {}{reach}", node.text), None);
    }
    let is_settled = place.is_settled && (node.is_settled || node.form == Form::Note);
    for rule in &node.rules {
        let share = place.share * if place.above == Some(rule.at) { 1.0 } else { 0.93 };
        let below = Place { share, is_settled, above: Some(rule.at), ..place };
        rule.because.iter().for_each(|child| gather(child, below, clues));
    }
    node.because.iter().for_each(|child| gather(child, Place { is_settled, ..place }, clues));
}

fn judge(node: &Node, rule: &Instance, place: Place) -> (f32, String) {
    let (atom, root) = (&node.text, place.root);
    let is_plain = std::ptr::eq(node, root) || root.form != Form::Atom;
    let leads =
        if is_plain { String::new() } else { format!(", which leads to {}", root.literal()) };
    let mut rules = place.program.statement(rule.at).rules().iter();
    let is_external = rules.any(|it| matches!(it.head, Head::Directive(_)));
    match (node.holds, node.origin) {
        _ if node.form == Form::Consequence => (weight::BLOCKS, format!("is in the way: {atom}")),
        (true, Origin::Fact) => (weight::STATES, format!("gives {atom}{leads}")),
        (true, Origin::Rules) => (weight::DERIVES, format!("derives {atom}{leads}")),
        (true, _) if is_external => {
            (weight::DERIVES, format!("sets the external {atom} to true{leads}"))
        }
        (false, _) if is_external && rule.because.is_empty() => {
            (weight::CANNOT_DERIVE, format!("makes {atom} external, and it is not set to true"))
        }
        (holds, Origin::Choice) if holds || rule.because.is_empty() => match root.reach.as_ref() {
            Some(_) if place.is_settled => (
                weight::CANNOT_DERIVE,
                format!("offers {atom}, but nothing that changes the outcome of {}", root.text),
            ),
            _ => (weight::OFFERS, format!("offers the choice of {atom}")),
        },
        _ => {
            let obstacles = rule.because.iter().filter(|it| it.form != Form::Consequence);
            let is_own = obstacles.clone().any(|it| {
                it.holds || it.rules.is_empty() && it.remark.as_deref() != Some(SEE_ABOVE)
            });
            let why = obstacles.map(obstacle).take(2).join(" and ");
            let why = if why.is_empty() { rule.remark.clone().unwrap_or_default() } else { why };
            match (node.is_settled, is_own) {
                (true, true) if place.is_settled => {
                    (weight::CANNOT_DERIVE, format!("cannot derive {atom}: {why}"))
                }
                (true, _) if place.is_settled => {
                    (weight::PASSES_ON, format!("cannot derive {atom}: {why}"))
                }
                (true, _) => (weight::DOES_NOT_DERIVE, format!("cannot derive {atom}: {why}")),
                (false, _) => (weight::DOES_NOT_DERIVE, format!("does not derive {atom}: {why}")),
            }
        }
    }
}

fn obstacle(node: &Node) -> String {
    match (node.form, node.holds) {
        (Form::Atom, true) => format!("{} holds", node.text),
        (Form::Atom, false) if node.is_settled => format!("there is no {}", node.text),
        (Form::Atom, false) => format!("{} is false", node.text),
        _ => format!("{} fails", node.text),
    }
}
