//! Whether two programs show the same answer sets on every instance. docs/comparing.md says what
//! the verdicts mean.
//!
//! Each direction takes an answer set of one program, builds a set of atoms for the other from it by
//! a `plan`, and has the `obligations` that this is an answer set which shows the same. `strong`
//! asks the same of rules in any program.

mod assumptions;
mod chains;
mod contest;
mod costs;
mod defaults;
mod difference;
mod foundations;
mod guesses;
mod lemmas;
mod obligations;
mod output;
mod pair;
mod plan;
mod recursion;
mod shared;
mod strong;
mod way;

use std::cell::LazyCell;

use itertools::Itertools;

use super::judge::{Population, population};
use super::reasons;
use super::schedule::SCHEDULE;
use super::search::{Draw, Example, OwnInstance, Search, Setup};
use super::session::{Means, Session};
use super::theory::Theory;
use super::verdict::{Outcome, Verdict};
use crate::solvers::Failure;
use crate::syntax::ast::{DirectiveKind, Predicate};
use crate::words::in_a_row;
use crate::workspace::Snapshot;
use contest::{CANDIDATES, Half};
use difference::Difference;
use pair::{Direction, Pair};
use plan::Plan;
pub use strong::{Rules, compare_strongly};

/// The error names a solver that was needed and is missing.
///
/// The verdict is about the encodings. An instance is only where a difference is sought first.
pub fn compare(old: &Snapshot, new: &Snapshot, means: &Means) -> (Verdict, Result<(), Failure>) {
    let session = Session::new(*means);
    let own = LazyCell::new(|| [new, old].into_iter().find_map(|it| OwnInstance::of(it, &session)));
    let [old, new] = [old, new].map(Snapshot::without_instance);
    let verdict = Pair::of(&old, &new).map_or_else(Verdict::unknown, |pair| {
        decide(&pair, &session, |half, draw| refute(half, draw, own.as_ref()))
    });
    (verdict, session.finish())
}

fn decide(
    pair: &Pair,
    session: &Session,
    refute: impl Fn(&mut Half, Draw) -> Option<Verdict>,
) -> Verdict {
    let mut halves = pair.directions().map(|direction| {
        let ways =
            Plan::candidates(direction).into_iter().map(|plan| obligations::of(direction, &plan));
        let search = Search::among(vec![direction.from, direction.to], session);
        Half::new(direction, ways.collect(), search, "answer set")
    });
    if pair.obstacle.is_none()
        && halves.iter().any(Half::is_blocked)
        && let Some(reason) = strong::proof([pair.old.snapshot, pair.new.snapshot], session)
    {
        return equivalent(pair, reason, &halves, session);
    }
    let verdict = contest::run(&mut halves, &SCHEDULE, session, refute);
    verdict.unwrap_or_else(|| equivalent(pair, pair.agreement(), &halves, session))
}

fn equivalent(pair: &Pair, mut reason: String, halves: &[Half; 2], session: &Session) -> Verdict {
    // Each half is about the private predicates of the other program.
    for (theory, half) in [(&pair.old, &halves[1]), (&pair.new, &halves[0])] {
        let growing = half.growing();
        let is_old = std::ptr::eq(theory, &pair.old);
        if growing.is_empty() && !is_old && pair.has_same_assumptions() {
            continue;
        }
        match population(theory, &theory.premises(), session) {
            Population::Empty(verdict) => return Verdict::new(Outcome::Vacuous, verdict.reason),
            Population::Unknown if !growing.is_empty() => {
                return Verdict::unknown(format!(
                    "They are equivalent if the recursion of {} ends, but clingo found no answer set \
                     in which it does.",
                    in_a_row(growing)
                ));
            }
            Population::Unknown if is_old => {
                reason += &format!(" {}", reasons::uninhabited(session))
            }
            _ if !growing.is_empty() => {
                reason += &format!(" The recursion of {} is taken to end.", in_a_row(growing));
            }
            _ => {}
        }
    }
    Verdict::new(Outcome::Equivalent, reason)
}

fn refute(half: &mut Half, draw: Draw, own: Option<&OwnInstance>) -> Option<Verdict> {
    let direction @ Direction { pair, from, to, name, other_name } = half.direction;
    let (search, shown, quest) =
        (&mut half.search, direction.shown(), obligations::quest(direction));
    let confirmed = |search: &Search, example: &Example, shown: &[Vec<Predicate>; 2]| {
        let setups = [(from, &shown[0]), (to, &shown[1])].map(|(theory, shown)| Setup {
            theory,
            rules: &[],
            shown,
        });
        Difference::confirmed(search, setups, example)
            .filter(|it| it.is_within_assumptions())
            .map(|it| it.verdict([name, other_name], |_| true))
    };
    // A term that one program shows may be an atom that is private to the other.
    let printed = [from, to].map(|theory: &Theory| {
        output::listed(theory)
            .unwrap_or_else(|| theory.definitions.iter().map(|it| it.predicate).collect_vec())
    });
    let first = |search: &Search, candidates: Vec<Example>| {
        candidates.iter().take(CANDIDATES).find_map(|example| {
            let is_plain = !pair.has(DirectiveKind::Show) || printed == shown;
            confirmed(search, example, &shown)
                .filter(|_| is_plain || confirmed(search, example, &printed).is_some())
        })
    };
    let of_own = own
        .filter(|_| draw == Draw::Small)
        .and_then(|own| first(search, search.own_candidates(own, &quest)));
    of_own.or_else(|| {
        let candidates = search.candidates(draw, &quest);
        // A sweep is slow, so it waits until last unless the formulas mislead the search.
        let is_misled = !candidates.is_empty() || !from.gaps.is_empty() || !to.gaps.is_empty();
        let sweeps = match draw {
            Draw::Mixed | Draw::Large if is_misled => 1,
            Draw::Foreign => usize::MAX,
            _ => 0,
        };
        first(search, candidates).or_else(|| {
            search.sweeps_up_to(sweeps).find_map(|it| first(search, search.unmatched(it, &shown)?))
        })
    })
}
