//! `raech(Y) :- reach(X), edge(X,Y).`

use itertools::Itertools;

use super::{Finding, Premise};
use crate::analysis::Code;
use crate::analysis::spelling::is_inflection;
use crate::analysis::suspects::{Lookalikes, Pair};
use crate::program::Program;
use crate::syntax::ast::Predicate;

/// The greatest arity that is looked for.
const ARITY: u32 = 16;

/// A used predicate without any definition is reported where it is used.
pub fn check(program: &Program, lookalikes: &Lookalikes) -> Vec<Finding> {
    let findings = lookalikes
        .unused
        .iter()
        .filter(|it| it.odd.name != it.usual.name)
        .filter_map(|pair| describe(program, pair));
    findings.dedup_by(|one, other| (one.at, one.span) == (other.at, other.span)).collect()
}

fn describe(program: &Program, &Pair { odd, usual }: &Pair) -> Option<Finding> {
    // A slip is seldom made twice, and `nodes(5).` beside `node/1` is none.
    let at = program.entry(odd)?.definitions().exactly_one().ok()?;
    let statement = program.statement(at);
    if statement.error.is_some()
        || is_inflection(&odd.name, &usual.name)
        || is_known_name(program, odd)
    {
        return None;
    }
    let head = statement.occurrences().into_iter().find(|it| it.predicate == odd)?;
    let message = format!("nothing uses {odd}: did you mean {usual}?");
    let finding = Finding::new(Code::MisspelledHead, at, head.span, message);
    Some(finding.given(Premise::Read).respelled(usual.name.to_string()))
}

/// Whether the name also has another arity or sign, which shows that it is spelled as meant.
fn is_known_name(program: &Program, predicate: Predicate) -> bool {
    let others = (0..=ARITY).map(|arity| Predicate { arity, ..predicate });
    let mut others = others.filter(|&it| it != predicate).chain([predicate.complement()]);
    others.any(|other| program.entry(other).is_some())
}
