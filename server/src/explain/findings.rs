//! What comes of a question, and the runs of clingo that lead there.

use super::answer::{self, Found};
use super::conflict::{self, Conflict, Kind, Member};
use super::patience::Patience;
use super::question::{Depth, Literal, Question};
use super::tree::Node;
use super::trials::{self, Remedy};
use super::why::{Catalog, Cost, Loophole, Reasoner};
use crate::derive::{Answer, Runner, Subject, World};
use crate::logic::evaluate::{Interpretation, Value};
use crate::solvers::{Failure, Stop};

/// How many atoms have their reasons in one tree. Facts do not count.
const BUDGET: usize = 300;

pub enum Finding {
    Satisfiable(Box<Answered>),
    Unsatisfiable(Conflict, Vec<Remedy>),
    /// With the statements without any one of which there is an answer set.
    Unknown(Option<Stop>, Vec<Member>, Vec<Remedy>),
}

/// An answer set, with what was asked about it.
#[derive(Default)]
pub struct Answered {
    pub atoms: Interpretation,
    /// Whether the search for a cheaper one was cut short.
    pub may_improve: bool,
    /// The tree of the atom in question, or else of the first expectation.
    pub why: Option<Node>,
    /// What comes of demanding that atom, if it is false here but might be true.
    pub otherwise: Option<Finding>,
    /// What comes nearest to forbidding the unwanted literals.
    pub loopholes: Vec<(Kind, Loophole)>,
    /// The tree of each of them.
    pub unwanted: Vec<Node>,
    /// If there is an objective.
    pub cost: Option<Cost>,
    /// The best answer set without the expectations.
    pub optimum: Option<Box<Answered>>,
}

#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub subject: &'a Subject<'a>,
    pub question: &'a Question,
    pub runner: Runner<'a>,
}

impl Inquiry<'_> {
    pub fn finding(self) -> Result<Finding, Failure> {
        let Self { subject, question, runner } = self;
        let (expected, unwanted) =
            (self.resolved(&question.expected), self.resolved(&question.unwanted));
        let demanded = [&expected[..], &unwanted].concat();
        let is_free = matches!(question.answer, Answer::Any);
        // Who asks nothing about an answer set probably has none, and then this saves a run.
        let is_bare = question.atom.is_none() && unwanted.is_empty() && !question.asks_cost;
        if is_free
            && is_bare
            && let Some(finding) = self.lack(&demanded)?
        {
            return Ok(finding);
        }
        match answer::find(subject, runner, &question.answer, &demanded, None)? {
            Found::World(world, may_improve) => {
                self.answered(world, may_improve, &expected, &unwanted)
            }
            Found::None if !is_free => Err(Failure::Incomplete(match demanded.is_empty() {
                true => "the program as it is now does not have that answer set".into(),
                false => "those literals do not all hold in that answer set".into(),
            })),
            other => self.without_answer(&other, &demanded),
        }
    }

    fn resolved(self, literals: &[Literal]) -> Vec<Literal> {
        literals.iter().map(|it| Literal { atom: self.subject.resolve(&it.atom), ..*it }).collect()
    }

    /// `None` if there is an answer set after all.
    fn lack(self, demanded: &[Literal]) -> Result<Option<Finding>, Failure> {
        let Self { subject, question, runner } = self;
        let patience = Patience::new(runner, question.depth == Depth::Full);
        let search = || conflict::find(subject, runner, demanded, &patience);
        let is_lacking = |it: &_| !matches!(it, Err(_) | Ok(conflict::Found::Satisfiable));
        let (found, remedies) = match question.constants.is_empty() {
            true => trials::beside(subject, runner, demanded, &patience, search, is_lacking),
            false => (search(), Vec::new()),
        };
        Ok(match found? {
            conflict::Found::Conflict(conflict) => Some(Finding::Unsatisfiable(conflict, remedies)),
            conflict::Found::Stopped(stop, ways_out) => {
                Some(Finding::Unknown(stop, ways_out, remedies))
            }
            conflict::Found::Satisfiable => None,
        })
    }

    fn without_answer(self, found: &Found, demanded: &[Literal]) -> Result<Finding, Failure> {
        let unknown = |stop| Finding::Unknown(stop, Vec::new(), Vec::new());
        Ok(match found {
            Found::Stopped(stop) => unknown(*stop),
            _ => self.lack(demanded)?.unwrap_or_else(|| unknown(None)),
        })
    }

    fn answered(
        self,
        world: World,
        may_improve: bool,
        expected: &[Literal],
        unwanted: &[Literal],
    ) -> Result<Finding, Failure> {
        let Self { subject, question, runner } = self;
        let (mut catalog, is_over) = (Catalog::default(), || runner.is_over());
        let mut reasoner = Reasoner::new(subject, &world, &mut catalog, &is_over);
        let atom = question.atom.as_ref().map(|atom| subject.resolve(atom));
        let why = atom
            .as_ref()
            .or(expected.first().map(|it| &it.atom))
            .map(|it| reasoner.explain(it, BUDGET));
        let mut answered = Answered { may_improve, ..Answered::default() };
        if !unwanted.is_empty() && question.depth != Depth::Reasons {
            answered.loopholes = reasoner.loopholes(unwanted, &conflict::restrictions(subject));
            answered.unwanted =
                unwanted.iter().map(|it| reasoner.explain(&it.atom, BUDGET / 10)).collect();
        }
        if question.depth != Depth::Reasons {
            if why.as_ref().is_some_and(|it| !it.holds) {
                let open = atom.filter(|it| world.possible.contains(it));
                answered.otherwise =
                    open.map(|it| self.otherwise(it, expected, &world)).transpose()?;
            }
            if !expected.is_empty()
                && matches!(question.answer, Answer::Any)
                && answer::has_objective(subject)
                && let Found::World(best, may_improve) =
                    answer::find(subject, runner, &Answer::Any, &[], None)?
            {
                answered.optimum = Some(Box::new(
                    self.priced(best, Answered { may_improve, ..Answered::default() }),
                ));
            }
        }
        Ok(Finding::Satisfiable(Box::new(self.priced(world, Answered { why, ..answered }))))
    }

    fn otherwise(
        self,
        atom: Value,
        expected: &[Literal],
        near: &World,
    ) -> Result<Finding, Failure> {
        let demanded = [expected, &[Literal { atom, holds: true }]].concat();
        match answer::find(self.subject, self.runner, &Answer::Any, &demanded, Some(&near.atoms))? {
            Found::World(world, may_improve) => {
                let answered = Answered { may_improve, ..Answered::default() };
                Ok(Finding::Satisfiable(Box::new(self.priced(world, answered))))
            }
            other => self.without_answer(&other, &demanded),
        }
    }

    /// Adds the atoms and their cost.
    fn priced(self, world: World, answered: Answered) -> Answered {
        let is_wanted =
            self.question.depth != Depth::Reasons && answer::has_objective(self.subject);
        let cost = is_wanted.then(|| {
            Reasoner::new(self.subject, &world, &mut Catalog::default(), &|| false).cost()
        });
        Answered { atoms: world.atoms, cost, ..answered }
    }
}
