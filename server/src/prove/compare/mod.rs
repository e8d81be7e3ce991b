//! Whether two programs show the same answer sets on every instance.
//!
//! Each direction takes an answer set of one program, builds a set of atoms for the other from it by
//! a `plan`, and has the `obligations` that this is an answer set which shows the same.

mod foundations;
mod obligations;
mod output;
mod pair;
mod plan;

use itertools::Itertools;

use super::attempts::Effort;
use super::judge::{Population, SCHEDULE, Step, population};
use super::prover::Prover;
use super::reasons;
use super::search::{Example, Search};
use super::session::{Means, Session};
use super::theory::Premise;
use super::verdict::{Outcome, Verdict};
use crate::solvers::Failure;
use crate::workspace::Snapshot;
use obligations::{Goal, Obligations};
use pair::{Direction, Pair};
use plan::Plan;

/// So many candidates of one round are put to both programs.
const CANDIDATES: usize = 3;

/// The error names a solver that was needed and is missing.
pub fn compare(old: &Snapshot, new: &Snapshot, means: &Means) -> (Verdict, Result<(), Failure>) {
    let session = Session::new(*means);
    let verdict = Pair::of(old, new).map_or_else(Verdict::unknown, |pair| decide(&pair, &session));
    (verdict, session.finish())
}

fn decide(pair: &Pair, session: &Session) -> Verdict {
    let mut halves = pair.directions().map(|direction| Half::new(direction, session));
    for step in SCHEDULE {
        for half in halves.iter_mut().filter(|half| !half.is_proved()) {
            match step {
                Step::Prove(effort) => half.prove(effort, session),
                Step::Search(round) => {
                    if let Some(verdict) = half.refute(round) {
                        return verdict;
                    }
                }
            }
        }
        if halves.iter().all(Half::is_proved) {
            return pair.doubt().map_or_else(|| equivalent(pair, session), Verdict::unknown);
        }
    }
    let open = halves.iter().find(|half| !half.is_proved());
    Verdict::unknown(open.map(|half| half.shortfall(session)).unwrap_or_default())
}

fn equivalent(pair: &Pair, session: &Session) -> Verdict {
    let reason = reasons::with_provisos(&pair.agreement(), &[&pair.old, &pair.new]);
    match population(&pair.old, &pair.old.premises(), session) {
        Population::Found(_) => Verdict::new(Outcome::Equivalent, reason),
        Population::Empty(verdict) => Verdict::new(Outcome::Vacuous, verdict.reason),
        Population::Unknown => {
            Verdict::new(Outcome::Equivalent, format!("{reason} {}", reasons::uninhabited(session)))
        }
    }
}

/// The work on one direction.
struct Half<'a> {
    direction: Direction<'a>,
    /// Any one of them settles it. The error says why there is none.
    ways: Result<Vec<Way<'a>>, String>,
    search: Search<'a>,
}

/// The obligations of one plan.
struct Way<'a> {
    premises: Vec<Premise>,
    /// Those that are not proved yet, the next one last.
    goals: Vec<Goal>,
    /// For that one.
    prover: Option<Prover<'a>>,
}

impl<'a> Half<'a> {
    fn new(direction: Direction<'a>, session: &'a Session<'a>) -> Self {
        let ways = direction.pair.obstacle.clone().map_or(Ok(()), Err).and_then(|()| {
            let plans = Plan::candidates(direction);
            let (ways, failures): (Vec<_>, Vec<_>) =
                plans.iter().map(|plan| Obligations::of(direction, plan)).partition_result();
            let way = |Obligations { premises, mut goals }| {
                goals.reverse();
                Way { premises, goals, prover: None }
            };
            match failures.into_iter().next() {
                Some(failure) if ways.is_empty() => Err(failure),
                _ => Ok(ways.into_iter().map(way).collect()),
            }
        });
        let search = Search::among(vec![direction.from, direction.to], session);
        Self { direction, ways, search }
    }

    fn is_proved(&self) -> bool {
        self.ways.iter().flatten().any(|way| way.goals.is_empty())
    }

    fn prove(&mut self, effort: Effort, session: &Session) {
        for way in self.ways.iter_mut().flatten() {
            while let Some(goal) = way.goals.last() {
                let is_new = way.prover.is_none();
                let prover = way.prover.get_or_insert_with(|| {
                    Prover::new(self.direction.from, way.premises.clone(), goal.sentence.clone())
                });
                let efforts = [Effort::Glance, Effort::Light, Effort::Medium, Effort::Heavy];
                let mut efforts =
                    efforts.into_iter().filter(|&it| it == effort || is_new && it < effort);
                if !prover.is_trivial() {
                    if !efforts.any(|effort| prover.attempt(session, effort).is_some()) {
                        break;
                    }
                    way.premises.push(Premise::new(goal.sentence.clone(), Vec::new()));
                }
                way.goals.pop();
                way.prover = None;
            }
            if way.goals.is_empty() {
                return;
            }
        }
    }

    fn refute(&mut self, round: usize) -> Option<Verdict> {
        let Direction { pair, to, name, other_name, .. } = self.direction;
        pair.stray_assumption.is_none().then_some(())?;
        let candidates = self.search.candidates(round, &obligations::quest(self.direction));
        let predicates = self.direction.shown();
        let confirmed = |candidates: Vec<Example>| {
            candidates.into_iter().take(CANDIDATES).find(|candidate| {
                let shown = self.search.shown_in(candidate, &predicates[0]);
                shown.is_some_and(|shown| self.search.lacks(to, candidate, &predicates[1], &shown))
            })
        };
        let swept = || confirmed(self.search.unmatched(round.checked_sub(1)?, &predicates)?);
        let example = &confirmed(candidates).or_else(swept)?;
        let reason = format!(
            "The {name} program has this answer set, and the {other_name} one has none that shows the same."
        );
        let counterexample = Some(self.search.counterexample(example));
        Some(Verdict { counterexample, ..Verdict::new(Outcome::Different, reason) })
    }

    fn shortfall(&self, session: &Session) -> String {
        let searched = match &self.direction.pair.stray_assumption {
            Some(reason) => reason.clone(),
            None => reasons::searched(&self.search, session),
        };
        match &self.ways {
            Err(obstacle) => format!("{obstacle} {searched}"),
            Ok(ways) => {
                let nearest = ways.iter().min_by_key(|way| way.goals.len());
                let goal =
                    nearest.and_then(|way| way.goals.last()).map_or("", |goal| &goal.meaning);
                let name = self.direction.name;
                let unproved = reasons::unproved(session);
                format!(
                    "{unproved} It remains to show that each answer set of the {name} program {goal}. {searched}"
                )
            }
        }
    }
}
