//! Has clingo look for a small instance with an answer set in which a goal is false.
//!
//! One program chooses the facts and the values of placeholders, and has the goals as rules over
//! finitely many terms. That only yields candidates. The evaluator decides what is true in them,
//! and a second run, of the program as it is written, that they are answer sets.

mod bodies;
mod confirm;
mod copies;
mod example;
mod flows;
mod inputs;
mod observe;
mod obstacle;
mod own;
mod rounds;
mod rules;
mod spelling;
mod sweep;

use std::rc::Rc;

use itertools::Itertools;

use super::definition::Definition;
use super::ghosts::{self, Ghost};
use super::parameters::Free;
use super::session::Session;
use super::theory::Theory;
use crate::derive::{Helpers, schema};
use crate::logic::Sentence;
use crate::solvers::{self, Outcome, Staged, Stop};
use crate::syntax::ast::Predicate;
pub use example::Example;
use flows::Flows;
pub use observe::{Observed, Setup, Wanted};
use obstacle::obstacle;
pub use own::OwnInstance;
pub use rounds::Draw;
use rounds::{Facts, Round};
use rules::Rules;

/// This helper holds of I and V if the free placeholder with the index I has the value V.
const VALUE: &str = "value";

/// A search gives up after so many conflicts, and keeps the smallest example so far.
const CONFLICTS: &str = "--solve-limit=20000";

/// A program without inputs has only one round, which may take longer.
const MORE_CONFLICTS: &str = "--solve-limit=500000";

/// Answer sets that differ from each other as much as they can at no cost.
const VARIED: [&str; 7] = [
    "--models=24",
    "--project",
    "--enum-mode=record",
    "--sign-def=rnd",
    "--restart-on-model",
    "--save-progress=0",
    CONFLICTS,
];

pub struct Search<'a> {
    theory: &'a Theory<'a>,
    /// The programs that an instance is for. The first is the one of `theory`.
    programs: Vec<&'a Theory<'a>>,
    session: &'a Session<'a>,
    helpers: Helpers,
    inputs: Vec<Predicate>,
    free: Vec<Free>,
    flows: Rc<Flows>,
    /// Why clingo's answer sets would not be the program's.
    pub obstacle: Option<String>,
    /// The rounds that were searched to their end, and that a reason can name.
    exhausted: Vec<Round>,
    /// Those whose turn ended too soon.
    cut_short: Vec<Draw>,
    /// How many sweeps have been made.
    swept: usize,
    /// Whether the rules of the last quest had all the values of its quantifiers.
    was_exact: bool,
    /// Whether clingo has offered a counterexample, true or not.
    pub had_candidate: bool,
}

/// An answer set is wanted in which one of the goals is false.
#[derive(Default)]
pub struct Quest {
    pub goals: Vec<Sentence>,
    /// Those of the ghosts in the goals.
    pub definitions: Vec<Definition>,
}

pub enum Witness {
    Found(Example),
    Impossible,
    Unknown,
}

impl<'a> Search<'a> {
    pub fn new(theory: &'a Theory<'a>, session: &'a Session<'a>) -> Self {
        Self::among(vec![theory], session)
    }

    /// Looks at the answer sets of the first program, for instances that suit all.
    pub fn among(programs: Vec<&'a Theory<'a>>, session: &'a Session<'a>) -> Self {
        let mentioned = programs.iter().flat_map(|it| &it.definitions).map(|it| it.predicate);
        let is_input =
            |&it: &Predicate| programs.iter().all(|theory| theory.snapshot.program.is_open(it));
        let inputs = mentioned.filter(is_input).sorted().dedup().collect();
        let free = programs.iter().flat_map(|theory| &theory.parameters.free);
        let free = free.unique_by(|free| free.name).cloned().collect();
        let horizons = programs.iter().map(|theory| theory.snapshot.program.horizon());
        let unlike =
            (horizons.unique().count() > 1).then_some("the programs do not share their steps");
        let obstacle =
            programs.iter().find_map(|theory| obstacle(theory)).or(unlike).map(String::from);
        let snapshots = programs.iter().map(|theory| theory.snapshot).collect_vec();
        Self {
            helpers: Helpers::apart_from(&snapshots, ""),
            theory: programs[0],
            flows: Rc::new(Flows::of(&programs)),
            programs,
            session,
            inputs,
            free,
            obstacle,
            exhausted: Vec::new(),
            cut_short: Vec::new(),
            swept: 0,
            was_exact: false,
            had_candidate: false,
        }
    }

    pub fn is_closed(&self) -> bool {
        self.inputs.is_empty() && self.free.is_empty()
    }

    /// Whether one run of clingo sees all the answer sets that the program can ever have.
    fn is_whole(&self) -> bool {
        self.is_closed()
            && self.theory.gaps.is_empty()
            && self.theory.parameters.computed.is_empty()
    }

    /// Whether the search has shown that no answer set makes a goal false.
    pub fn is_complete(&self) -> bool {
        self.is_whole() && self.was_exact && !self.exhausted.is_empty()
    }

    pub fn was_cut_short(&self, draw: Draw) -> bool {
        self.cut_short.contains(&draw)
    }

    /// The smallest come first. All meet the assumptions.
    pub fn candidates(&mut self, draw: Draw, quest: &Quest) -> Vec<Example> {
        let round = Round::new(self, draw, quest);
        let Some((program, is_exact)) = self.smallest_violation(&round, quest) else {
            return Vec::new();
        };
        let outcome = match draw == Draw::Small || self.was_cut_short(draw) {
            true => self.run(&program),
            false => self.session.clingo_for_a_turn(&program, &[CONFLICTS]),
        };
        let Some(outcome) = outcome else { return Vec::new() };
        self.cut_short.extend(matches!(outcome.stopped, Some(Stop::Time(_))).then_some(draw));
        self.was_exact = is_exact;
        self.had_candidate |= !outcome.models.is_empty();
        if outcome.verdict == solvers::Verdict::Unsatisfiable && draw != Draw::Shaped {
            self.exhausted.push(round);
        }
        self.examples(&outcome)
    }

    /// Any answer set of an instance that meets the assumptions.
    pub fn witness(&mut self, draw: Draw) -> Witness {
        let round = Round::new(self, draw, &Quest::default());
        let Some((program, is_exact)) = self.program(&round, None, false) else {
            return Witness::Unknown;
        };
        let Some(outcome) = self.run(&program) else { return Witness::Unknown };
        let is_empty = is_exact && outcome.verdict == solvers::Verdict::Unsatisfiable;
        match self.examples(&outcome).pop() {
            Some(example) => Witness::Found(example),
            None if is_empty && self.is_whole() => Witness::Impossible,
            None => Witness::Unknown,
        }
    }

    /// Some answer sets of instances that meet the assumptions. They differ in these predicates.
    pub fn samples(&self, draw: Draw, predicates: &[Predicate]) -> Vec<Example> {
        let program = self.program(&Round::new(self, draw, &Quest::default()), None, false);
        let outcome = program.and_then(|(mut program, _)| {
            program
                .add(&predicates.iter().map(|&it| format!("#project {}.\n", schema(it))).join(""));
            self.session.clingo_briefly(&program, &VARIED)
        });
        outcome.map(|outcome| self.examples(&outcome)).unwrap_or_default()
    }

    /// Where no counterexample is: "among facts over 1, 2 and 3".
    pub fn extent(&self) -> Option<String> {
        self.exhausted.first()?;
        Some(match self.is_closed() {
            true if self.was_exact => "among the answer sets".into(),
            true => {
                "among the answer sets, with a few values for variables that no atom binds".into()
            }
            false => rounds::describe(&self.exhausted, self),
        })
    }

    /// The program for all instances of a round that meet the assumptions, and whether its rules
    /// say exactly what the formulas do.
    fn program(&self, round: &Round, quest: Option<&Quest>, shows: bool) -> Option<(Staged, bool)> {
        if self.obstacle.is_some() || self.session.is_over() || !self.has_use_for(round.draw, quest)
        {
            return None;
        }
        let mut program = copies::for_all_values(self, round, shows).ok()?;
        let mut rules = Rules::new(self.helpers, &self.free, &round.terms);
        self.theory.assumptions.iter().for_each(|it| rules.require(&it.sentence));
        if let Some(Quest { goals, definitions }) = quest {
            definitions.iter().for_each(|definition| rules.define(definition));
            rules.violate_one(goals);
        }
        let is_exact = rules.is_exact;
        program.add(&rules.finish());
        program.add(&inputs::choices(self, round, quest));
        Some((program, is_exact))
    }

    /// Whether a round has instances that the first one lacks.
    fn has_use_for(&self, draw: Draw, quest: Option<&Quest>) -> bool {
        match draw {
            Draw::Small => true,
            Draw::Shaped => inputs::meet_shapes(self, quest),
            _ => !self.is_closed(),
        }
    }

    fn smallest_violation(&self, round: &Round, quest: &Quest) -> Option<(Staged, bool)> {
        let (mut program, is_exact) = self.program(round, Some(quest), false)?;
        if !self.is_closed() && !matches!(round.facts, Facts::All(_)) {
            program.add(&inputs::smallest(self, round));
        }
        Some((program, is_exact))
    }

    fn run(&self, program: &Staged) -> Option<Outcome> {
        self.session.clingo(program, &[if self.is_closed() { MORE_CONFLICTS } else { CONFLICTS }])
    }

    /// The predicate whose atoms are the facts that were chosen for an input.
    fn given(&self, input: Predicate) -> Predicate {
        ghosts::for_clingo(self.helpers, Ghost::Given.of(input))
    }
}
