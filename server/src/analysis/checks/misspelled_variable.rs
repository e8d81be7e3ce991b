//! `:- pick(From), pick(To), edge(Form,To).`

use itertools::Itertools;

use super::probe::Probe;
use crate::analysis::Code;
use crate::analysis::spelling::{is_inflection, is_slip};
use crate::syntax::ast::Rule;
use crate::syntax::{Name, Span};

/// Shorter names are not a slip apart, and a rule with more of the longer ones was not typed.
const SHORTEST: usize = 3;
const NAMES: usize = 100;

pub fn check(probe: &Probe, rule: &Rule) {
    let mut uses: Vec<(Name, Span)> = Vec::new();
    rule.walk(&mut |term| {
        let name = term.as_variable().filter(|it| it.len() >= SHORTEST && !it.starts_with('_'));
        uses.extend(name.map(|name| (name, term.span)));
    });
    if uses.len() < 2 {
        return;
    }
    uses.sort_unstable();
    let groups = uses.chunk_by(|one, other| one.0 == other.0).take(NAMES).collect_vec();
    for group in &groups {
        let &&[(name, span)] = group else { continue };
        // Of two that each occur once, the later is taken for the slip.
        let others = groups.iter().filter(|other| other.len() > 1 || other[0].1 < span);
        let mut meant = others.map(|other| other[0].0).filter(|other| is_slip(other, &name));
        let Some(meant) = meant.find(|&other| !are_apart(rule, name, other)) else { continue };
        let message =
            format!("`{name}` occurs only once, so it matches anything: did you mean `{meant}`?");
        let finding = probe.finding(Code::MisspelledVariable, span, message);
        probe.report(finding.respelled(meant.to_string()));
    }
}

/// Whether the rule shows that two names are meant to differ: they share a literal, or one is the
/// other with an ending, as in `size(Items), item(Item)`.
fn are_apart(rule: &Rule, one: Name, other: Name) -> bool {
    let mut share_a_literal = false;
    rule.for_each_literal(&mut |literal| {
        let has = |name| literal.terms().any(|term| term.has_variable(name));
        share_a_literal |= has(one) && has(other);
    });
    share_a_literal || (is_inflection(&one, &other) && one.len() > other.len())
}
