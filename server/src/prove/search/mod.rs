//! Has clingo look for a small instance with an answer set in which a goal is false.
//!
//! One program chooses the facts and the values of placeholders, and has the goals as rules over
//! finitely many terms. That only yields candidates. The evaluator decides what is true in them,
//! and a second run, of the program as it is written, that they are answer sets.

mod bodies;
mod confirm;
mod copies;
mod inputs;
mod observe;
mod rounds;
mod rules;
mod spelling;
mod sweep;

use itertools::Itertools;

use super::definition::Definition;
use super::ghosts::{self, Ghost};
use super::parameters::{Free, walk_terms};
use super::session::Session;
use super::theory::Theory;
use crate::derive::{self, Helpers};
use crate::logic::Sentence;
use crate::logic::evaluate::{Constants, Interpretation, Value};
use crate::program::Stage;
use crate::solvers::{self, Model, Outcome, Staged};
use crate::syntax::ast::{BodyItem, Head, Predicate, Rule, TermKind};
pub use observe::{Observed, Setup, Wanted};
use rounds::Round;
use rules::Rules;

/// This helper holds of I and V if the free placeholder with the index I has the value V.
const VALUE: &str = "value";

/// A search gives up after so many conflicts, and keeps the smallest example so far.
const CONFLICTS: &str = "--solve-limit=20000";

/// A program without inputs has only one round, which may take longer.
const MORE_CONFLICTS: &str = "--solve-limit=500000";

pub struct Search<'a> {
    theory: &'a Theory<'a>,
    /// The programs that an instance is for. The first is the one of `theory`.
    programs: Vec<&'a Theory<'a>>,
    session: &'a Session<'a>,
    helpers: Helpers,
    inputs: Vec<Predicate>,
    free: Vec<Free>,
    /// Why clingo's answer sets would not be the program's.
    pub obstacle: Option<String>,
    /// The rounds that were searched to their end.
    exhausted: Vec<Round>,
}

/// An answer set is wanted in which one of the goals is false.
#[derive(Default)]
pub struct Quest {
    pub goals: Vec<Sentence>,
    /// Those of the ghosts in the goals.
    pub definitions: Vec<Definition>,
}

/// An instance with one of its answer sets.
pub struct Example {
    facts: Vec<Value>,
    constants: Constants,
    atoms: Interpretation,
}

pub enum Witness {
    Found(Example),
    Impossible,
    Unknown,
}

impl Example {
    pub fn truth(&self, sentence: &Sentence) -> Option<bool> {
        sentence.truth(&self.atoms, &self.constants)
    }
}

impl<'a> Search<'a> {
    pub fn new(theory: &'a Theory<'a>, session: &'a Session<'a>) -> Self {
        Self::among(vec![theory], session)
    }

    /// Looks at the answer sets of the first program, for instances that suit all.
    pub fn among(programs: Vec<&'a Theory<'a>>, session: &'a Session<'a>) -> Self {
        let mentioned = programs.iter().flat_map(|it| &it.definitions).map(|it| it.predicate);
        let is_input = |&it: &Predicate| programs.iter().all(|theory| takes_facts(theory, it));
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
            programs,
            session,
            inputs,
            free,
            obstacle,
            exhausted: Vec::new(),
        }
    }

    fn is_closed(&self) -> bool {
        self.inputs.is_empty() && self.free.is_empty()
    }

    /// The smallest come first. All meet the assumptions.
    pub fn candidates(&mut self, number: usize, quest: &Quest) -> Vec<Example> {
        let round = Round::new(self, number, quest);
        let Some(outcome) = self.run(&round, Some(quest)) else { return Vec::new() };
        if outcome.verdict == solvers::Verdict::Unsatisfiable {
            self.exhausted.push(round);
        }
        outcome.models.iter().rev().filter_map(|model| self.example(model)).collect()
    }

    /// Any answer set of an instance that meets the assumptions.
    pub fn witness(&mut self, number: usize) -> Witness {
        let round = Round::new(self, number, &Quest::default());
        let Some(outcome) = self.run(&round, None) else { return Witness::Unknown };
        let is_whole =
            self.is_closed() && self.theory.assumptions.is_empty() && self.theory.gaps.is_empty();
        match outcome.models.iter().find_map(|model| self.example(model)) {
            Some(example) => Witness::Found(example),
            None if is_whole && outcome.verdict == solvers::Verdict::Unsatisfiable => {
                Witness::Impossible
            }
            None => Witness::Unknown,
        }
    }

    /// Where no counterexample is: "among facts over 1, 2 and 3".
    pub fn extent(&self) -> Option<String> {
        self.exhausted.first()?;
        Some(match self.is_closed() {
            true => "among the answer sets".into(),
            false => rounds::describe(&self.exhausted, self),
        })
    }

    /// The program for all instances of a round that meet the assumptions.
    fn program(&self, round: &Round, quest: Option<&Quest>, shows: bool) -> Option<Staged> {
        if self.obstacle.is_some() || self.session.is_over() || self.is_closed() && round.number > 0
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
        program.add(&rules.finish());
        program.add(&inputs::choices(self, round));
        Some(program)
    }

    fn run(&self, round: &Round, quest: Option<&Quest>) -> Option<Outcome> {
        let mut program = self.program(round, quest, false)?;
        if quest.is_some() && !self.is_closed() {
            program.add(&inputs::smallest(self, round));
        }
        self.session.clingo(&program, &[if self.is_closed() { MORE_CONFLICTS } else { CONFLICTS }])
    }

    /// The predicate whose atoms are the facts that were chosen for an input.
    fn given(&self, input: Predicate) -> Predicate {
        ghosts::for_clingo(self.helpers, Ghost::Given.of(input))
    }

    fn example(&self, model: &Model) -> Option<Example> {
        let given = self.inputs.iter().map(|&input| (self.given(input), input)).collect_vec();
        let (mut facts, mut constants, mut atoms) = (Vec::new(), Constants::default(), Vec::new());
        for atom in derive::atoms(model).ok()? {
            let predicate = atom.predicate()?;
            if let Some((_, input)) = given.iter().find(|it| it.0 == predicate) {
                facts.push(Value::atom(*input, atom.arguments()));
            } else if let (Some(VALUE), [Value::Integer(index), value]) =
                (self.helpers.word(&atom), atom.arguments())
            {
                constants.insert(self.free.get(*index as usize)?.name, value.clone());
            } else if self.theory.definition(predicate).is_some()
                || self.inputs.contains(&predicate)
            {
                atoms.push(atom);
            }
        }
        facts.sort();
        let example = Example { facts, constants, atoms: atoms.into_iter().collect() };
        let holds = |sentence| example.truth(sentence) == Some(true);
        self.theory.assumptions.iter().all(|it| holds(&it.sentence)).then_some(example)
    }
}

/// A loop that nothing starts gets no facts where it is plainly a mistake.
fn takes_facts(theory: &Theory, predicate: Predicate) -> bool {
    let (program, analysis) = (&theory.snapshot.program, &theory.snapshot.analysis);
    program.is_open(predicate)
        && analysis
            .cycle_of(program, predicate)
            .is_none_or(|it| !it.never_true.contains(&predicate))
}

fn obstacle(theory: &Theory) -> Option<&'static str> {
    let program = &theory.snapshot.program;
    let has_theory_atom = |rule: &Rule| {
        matches!(rule.head, Head::Theory(_))
            || rule.body.iter().any(|it| matches!(it, BodyItem::Theory(..)))
    };
    let has_script = solvers::has_script(theory.snapshot);
    let is_plain =
        program.horizon().is_none() || program.is_incremental() && theory.gaps.is_empty();
    program.statements().find_map(|(at, placed)| {
        let mut calls = false;
        walk_terms(program, at, &mut |term| calls |= matches!(term.kind, TermKind::Call(..)));
        if placed.statement.rules().iter().any(has_theory_atom) {
            Some("clingo alone does not know what the theory atoms mean")
        } else if calls && !has_script {
            Some("no script gives the values of the `@` functions")
        } else if program.stage(at) == Stage::Other || !is_plain {
            Some("it is not known how the parts are grounded")
        } else {
            None
        }
    })
}
