//! Gives the prover and the search their turns at both directions of a comparison.

use itertools::Itertools;

use super::pair::Direction;
use super::way::{Obligations, Way};
use crate::prove::attempts::Effort;
use crate::prove::reasons;
use crate::prove::schedule::Step;
use crate::prove::search::{Draw, Search};
use crate::prove::session::Session;
use crate::prove::verdict::Verdict;
use crate::syntax::ast::Predicate;

/// So many candidates of one round are put to both programs.
pub const CANDIDATES: usize = 3;

/// The work on one direction.
pub struct Half<'a> {
    pub direction: Direction<'a>,
    /// Any one of them settles it. The error says why there is none.
    ways: Result<Vec<Way<'a>>, String>,
    pub search: Search<'a>,
    /// What the goals are about: "answer set".
    subject: &'static str,
}

/// `None` if both directions are proved, and nothing casts doubt on that.
pub fn run<'a>(
    halves: &mut [Half<'a>; 2],
    schedule: &[Step],
    session: &Session,
    refute: impl Fn(&mut Half<'a>, Draw) -> Option<Verdict>,
) -> Option<Verdict> {
    for &step in schedule {
        for half in halves.iter_mut().filter(|half| half.proof().is_none()) {
            match step {
                Step::Prove(effort) => half.prove(effort, session),
                Step::Try(effort) => session.for_a_turn(|| half.prove(effort, session)),
                _ if half.direction.blind_spot().is_some() => {}
                Step::Retry(draw) if !half.search.was_cut_short(draw) => {}
                Step::Search(draw) | Step::Retry(draw) => {
                    if let Some(verdict) = refute(half, draw) {
                        return Some(verdict);
                    }
                }
            }
        }
    }
    match halves.iter().find(|half| half.proof().is_none()) {
        Some(open) => Some(Verdict::unknown(open.shortfall(session))),
        None => halves[0].direction.pair.doubt().map(Verdict::unknown),
    }
}

impl<'a> Half<'a> {
    pub fn new(
        direction: Direction<'a>,
        ways: Vec<Result<Obligations, String>>,
        search: Search<'a>,
        subject: &'static str,
    ) -> Self {
        let (ways, failures): (Vec<_>, Vec<_>) = ways.into_iter().partition_result();
        let failure = failures.into_iter().next().filter(|_| ways.is_empty());
        let ways = match direction.pair.obstacle.clone().or(failure) {
            Some(obstacle) => Err(obstacle),
            None => Ok(ways.into_iter().map(|it| Way::new(direction.from, it)).collect()),
        };
        Self { direction, ways, search, subject }
    }

    /// Whether no proof can even be tried.
    pub fn is_blocked(&self) -> bool {
        self.ways.is_err()
    }

    fn proof(&self) -> Option<&Way<'a>> {
        self.ways.iter().flatten().find(|way| way.is_proved())
    }

    /// The predicates of the other program whose recursion the proof takes to end.
    pub fn growing(&self) -> &[Predicate] {
        self.proof().map_or(&[], |way| &way.rest.growing)
    }

    fn prove(&mut self, effort: Effort, session: &Session) {
        let mut settles = |work: &dyn Fn(&mut Way)| {
            self.ways.iter_mut().flatten().any(|way| {
                work(way);
                way.is_proved()
            })
        };
        if effort == Effort::Glance || !settles(&|way| way.guess(session)) {
            settles(&|way| way.prove(effort, session));
        }
    }

    fn shortfall(&self, session: &Session) -> String {
        let searched =
            self.direction.blind_spot().unwrap_or_else(|| reasons::searched(&self.search, session));
        match &self.ways {
            Err(obstacle) => format!("{obstacle} {searched}"),
            Ok(ways) => {
                let nearest =
                    ways.iter().map(|way| &way.rest.goals).min_by_key(|goals| goals.len());
                let goal = nearest.and_then(|goals| goals.front()).map_or("", |goal| &goal.meaning);
                let (name, subject) = (self.direction.name, self.subject);
                let unproved = reasons::unproved(session);
                format!(
                    "{unproved} It remains to show that each {subject} of the {name} program {goal}. {searched}"
                )
            }
        }
    }
}
