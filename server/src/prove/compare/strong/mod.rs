//! Whether some rules may replace others in any program.
//!
//! They may just if both have the same models in the logic of here-and-there (Lifschitz, Pearce and
//! Valverde, 2001). `worlds` says that in classical formulas, over an `excerpt` of each program. A
//! model of only one gives a `context` in which clingo tells the two apart.

mod context;
mod excerpt;
mod selection;
mod settings;
mod worlds;

use itertools::Itertools;

use super::contest::{self, Half};
use super::obligations::Translation;
use super::pair::{Direction, Pair};
use super::plan::Plan;
use super::shared::twins;
use super::way::{Goal, Obligations};
use crate::prove::attempts::Effort;
use crate::prove::schedule::{SCHEDULE, Step};
use crate::prove::search::{Quest, Search};
use crate::prove::session::{Means, Session};
use crate::prove::theory::{Premise, quoted};
use crate::prove::verdict::{Outcome, Verdict};
use crate::solvers::Failure;
use crate::syntax::ast::{DirectiveKind, Head, SignatureKind, Statement, StatementKind};
use crate::workspace::Snapshot;
use excerpt::Excerpts;
pub use excerpt::Rules;
use worlds::Worlds;

/// The error names a solver that was needed and is missing.
pub fn compare_strongly(old: &Rules, new: &Rules, means: &Means) -> (Verdict, Result<(), Failure>) {
    let session = Session::new(*means);
    let verdict = match Excerpts::of([old, new]) {
        Err(reason) => Verdict::unknown(reason),
        Ok(parts) => {
            let verdicts = parts.iter().map(|part| decide(part, [old, new], &SCHEDULE, &session));
            let verdicts = verdicts.take_while_inclusive(|it| it.outcome != Outcome::Different);
            // The worst, and of those the one that says most.
            let rank = |it: &Verdict| {
                (it.outcome == Outcome::Different, it.outcome == Outcome::Unknown, it.reason.len())
            };
            verdicts
                .max_by_key(rank)
                .unwrap_or_else(|| Verdict::new(Outcome::Equivalent, AGREEMENT))
        }
    };
    let verdict = match verdict.outcome {
        Outcome::Equivalent => settings::heeded(verdict, [old, new]),
        _ => verdict,
    };
    (verdict, session.finish())
}

const AGREEMENT: &str = "The new rules may replace the old ones in any program.";

/// The reason why two programs without parts are strongly equivalent, if that is soon proved. It
/// needs nothing of their cycles.
pub(super) fn proof(snapshots: [&Snapshot; 2], session: &Session) -> Option<String> {
    let has_parts = |Snapshot { program, .. }: &Snapshot| {
        program.horizon().is_some()
            || program.statements().any(|(at, _)| program.part_of(at).is_some())
    };
    (!snapshots.into_iter().any(has_parts)).then_some(())?;
    let [old, new] = &snapshots.map(Rules::all);
    let schedule = [Effort::Glance, Effort::Light].map(Step::Prove);
    let verdict = decide(Excerpts::of([old, new]).ok()?.first()?, [old, new], &schedule, session);
    (verdict.outcome == Outcome::Equivalent).then_some(verdict.reason)
}

fn decide(part: &Excerpts, rules: [&Rules; 2], schedule: &[Step], session: &Session) -> Verdict {
    let mut pair = match Pair::of(&part.snapshots[0], &part.snapshots[1]) {
        Ok(pair) => pair,
        Err(reason) => return Verdict::unknown(reason),
    };
    let worlds = [&pair.old, &pair.new].map(|theory| Worlds::of(theory, part));
    for (theory, worlds) in [&mut pair.old, &mut pair.new].into_iter().zip(&worlds) {
        theory.assumptions.extend(worlds.here().map(|it| Premise::new(it.clone(), Vec::new())));
    }
    let worlds_of = |direction: Direction| match direction.name {
        "old" => [&worlds[0], &worlds[1]],
        _ => [&worlds[1], &worlds[0]],
    };
    let mut halves = pair.directions().map(|direction| {
        let search = Search::among(vec![direction.from, direction.to], session);
        Half::new(direction, vec![obligations(direction, worlds_of(direction))], search, "model")
    });
    let refute = |half: &mut Half, draw| {
        let goals =
            goals(half.direction, worlds_of(half.direction)[1]).into_iter().map(|it| it.sentence);
        let quest = Quest { goals: goals.collect(), ..Quest::default() };
        let candidates = half.search.candidates(draw, &quest);
        let mut candidates = candidates.iter().take(contest::CANDIDATES);
        candidates.find_map(|it| context::difference(half.direction, &half.search, part, it))
    };
    match contest::run(&mut halves, schedule, session, refute) {
        Some(verdict) if part.heading.is_empty() => verdict,
        Some(verdict) => Verdict {
            reason: format!("This is about `#program {}`. {}", part.heading, verdict.reason),
            ..verdict
        },
        None => {
            let reason = pair.with_provisos(AGREEMENT.into(), rules.map(|it| &it.snapshot.program));
            Verdict::new(Outcome::Equivalent, reason)
        }
    }
}

/// Each model of the one program is a model of the other.
fn obligations(direction: Direction, worlds: [&Worlds; 2]) -> Result<Obligations, String> {
    let Direction { pair, from, to, other_name, .. } = direction;
    pair.shared.obstacle(to).map_or(Ok(()), Err)?;
    let (other, has_twin) = (&to.snapshot.program, twins(to, from));
    if let Some((at, _)) =
        other.statements().find(|(at, it)| is_unread(&it.statement) && !has_twin(*at))
    {
        return Err(format!(
            "Only the {other_name} program has {}, which is beyond a proof for every program.",
            quoted(other, at)
        ));
    }
    let stated = worlds[0].there().map(|it| Premise::new(it.clone(), Vec::new()));
    let premises = from.assumptions.iter().cloned().chain(stated).collect();
    Ok(Obligations {
        premises,
        goals: goals(direction, worlds[1]).into(),
        ..Obligations::default()
    })
}

fn goals(direction: Direction, other: &Worlds) -> Vec<Goal> {
    let Direction { from, to, other_name, .. } = direction;
    let (mut goals, has_twin) = (Vec::new(), twins(to, from));
    for reading in other.readings.iter().filter(|it| !it.statements.iter().all(|&at| has_twin(at)))
    {
        let subject = reading.statements.iter().take(1).map(|&at| quoted(&to.snapshot.program, at));
        let meaning = format!("obeys {} of the {other_name} one", subject.format(""));
        goals.extend(
            reading
                .there
                .iter()
                .chain(&reading.here)
                .map(|it| Goal::new(it.clone(), meaning.clone())),
        );
    }
    // Another statement may add the same tuple, so equal sums are not enough.
    let translation = Translation { direction, plan: &Plan::same(direction) };
    let kinds = [
        (DirectiveKind::Show, "shown terms"),
        (DirectiveKind::Cost, "tuples of costs"),
        (DirectiveKind::Edge, "edges"),
    ];
    for (kind, noun) in kinds.into_iter().filter(|it| super::output::has(to, it.0)) {
        let meaning = format!("has all the {noun} that the {other_name} one gives it");
        goals.push(Goal::new(translation.yields_all(false, kind), meaning));
    }
    goals
}

/// Whether a statement bears on the output, and has no formula in two worlds.
fn is_unread(statement: &Statement) -> bool {
    let is_conditional = |head: &Head| matches!(head, Head::Disjunction(all) if all.iter().any(|it| it.condition.is_some()));
    match &statement.kind {
        StatementKind::Signature(kind, ..) => *kind != SignatureKind::Defined,
        StatementKind::ShowNothing => true,
        StatementKind::Rule(rule) => {
            rule.directive() == Some(DirectiveKind::Project) || is_conditional(&rule.head)
        }
        _ => false,
    }
}
