//! The program that others are derived from: which statements are grounded, and with which values.

use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::Itertools;

use super::constants;
use super::dependencies::Dependencies;
use super::helpers::{Helpers, schema};
use super::text::{NEGATED, Text};
use crate::logic::evaluate::{Constants, Value};
use crate::program::{Program, Stage, StatementRef};
use crate::solvers::{Failure, Staged};
use crate::syntax::Name;
use crate::syntax::ast::{Predicate, Statement, StatementKind};
use crate::workspace::Snapshot;

#[derive(Clone)]
pub struct Subject<'a> {
    pub snapshot: &'a Snapshot,
    pub program: &'a Program,
    pub dependencies: Arc<Dependencies>,
    pub constants: Constants,
    /// Facts and constants that come with the question.
    pub facts: Vec<Value>,
    given: Constants,
    /// The last step of an incremental program, which is then read as one program of all its steps.
    pub horizon: Option<i32>,
    pub helpers: Helpers,
}

/// How often a statement is grounded.
pub enum Steps {
    Never,
    Once,
    /// For each of these values of its part's parameter.
    Each(Name, RangeInclusive<i32>),
}

impl<'a> Subject<'a> {
    /// `asked` is all other text of the user's that will stand in generated programs.
    pub fn new(snapshot: &'a Snapshot, asked: &str) -> Self {
        Self::with_helpers(snapshot, Helpers::apart_from(&[snapshot], asked))
    }

    pub fn with_helpers(snapshot: &'a Snapshot, helpers: Helpers) -> Self {
        let program = &snapshot.program;
        Self {
            snapshot,
            program,
            dependencies: Dependencies::of(program).into(),
            constants: constants::values(program, &Constants::default()),
            facts: Vec::new(),
            given: Constants::default(),
            horizon: None,
            helpers,
        }
    }

    /// A copy whose helpers suit other programs too.
    pub fn copy_with(&self, helpers: Helpers) -> Self {
        Self { helpers, ..self.clone() }
    }

    pub fn set_constants(&mut self, given: Constants) {
        self.constants = constants::values(self.program, &given);
        self.given = given;
    }

    /// The value that a term of the user's has inside the program, where constants are replaced.
    pub fn resolve(&self, atom: &Value) -> Value {
        let Value::Function { negated, name, arguments } = atom else { return atom.clone() };
        let argument = |value: &Value| match value {
            Value::Function { negated, name, arguments } if arguments.is_empty() => {
                let known = self.constants.get(name);
                let known = if *negated { known.and_then(Value::minus) } else { known.cloned() };
                known.unwrap_or_else(|| value.clone())
            }
            _ => self.resolve(value),
        };
        let arguments = arguments.iter().map(argument).collect();
        Value::Function { negated: *negated, name: *name, arguments }
    }

    /// The atom that `<incmode>` makes true in the last step.
    pub fn query(&self) -> Option<Value> {
        Some(Value::function("query".into(), [Value::Integer(self.horizon?)]))
    }

    pub fn steps(&self, at: StatementRef) -> Steps {
        match (self.program.stage(at), self.horizon) {
            (Stage::Base, _) => Steps::Once,
            (stage @ (Stage::Step(name) | Stage::Check(name)), Some(last)) => {
                Steps::Each(name, stage.first()..=last)
            }
            _ => Steps::Never,
        }
    }

    pub fn is_grounded(&self, at: StatementRef) -> bool {
        !matches!(self.steps(at), Steps::Never)
    }

    /// The statements with rules that are grounded, in order. Facts are not among them.
    pub fn rules(&self) -> impl Iterator<Item = (StatementRef, &'a Statement)> {
        let all = self.program.statements().map(|(at, placed)| (at, &*placed.statement));
        all.filter(|(at, statement)| !statement.rules().is_empty() && self.is_grounded(*at))
    }

    /// Every predicate that can have atoms, sorted.
    pub fn predicates(&self) -> Vec<Predicate> {
        let defined = self.program.entries().filter(|it| !it.is_input()).map(|it| it.predicate);
        let query = self.query();
        let given = self.facts.iter().chain(&query).filter_map(Value::predicate);
        defined.chain(given).sorted().dedup().collect()
    }

    /// The [unrolled](Self::unrolled) program with its facts, and with `query` in the last step.
    pub fn stage(
        &self,
        split: &[Name],
        rewrite: impl FnMut(&Text) -> Option<String>,
    ) -> Result<Staged, Failure> {
        let (mut staged, query) = (self.unrolled(split, rewrite)?, self.query());
        let facts = self.facts.iter().chain(&query);
        staged.add(&facts.map(|fact| format!("{}.\n", self.written(fact, split))).join(""));
        Ok(staged)
    }

    /// The program as one step, without what steers the output or the search. `rewrite` may replace
    /// each statement, once for each of its steps. The classical negations of the `split` names
    /// become predicates of their own.
    pub fn unrolled(
        &self,
        split: &[Name],
        mut rewrite: impl FnMut(&Text) -> Option<String>,
    ) -> Result<Staged, Failure> {
        let mut staged = Staged::rewritten(self.snapshot, |at| {
            let mut version = |step| {
                let text = Text::new(self.program, at).prepared(self.helpers, step, split);
                rewrite(&text)
                    .or_else(|| text.is_steering().then(String::new))
                    .or_else(|| (step.is_some() || text.is_edited()).then(|| text.whole()))
            };
            match (&self.program.statement(at).kind, self.steps(at)) {
                (StatementKind::Include(_), _) => self.horizon.map(|_| String::new()),
                (StatementKind::Part(part), _) => {
                    let is_unrolled = Stage::of(Some(part)).parameter().is_some();
                    self.horizon.filter(|_| is_unrolled).map(|_| "#program base.".into())
                }
                (
                    StatementKind::Fact(_) | StatementKind::Rule(_) | StatementKind::Objective(..),
                    Steps::Each(name, steps),
                ) => Some(steps.filter_map(|step| version(Some((name, step)))).join("\n")),
                _ => version(None),
            }
        })?;
        for (name, value) in &self.given {
            staged.set_constant(name, &value.to_string()).map_err(Failure::Incomplete)?;
        }
        Ok(staged)
    }

    /// An atom as it stands in a program that was staged with `split`.
    pub fn written(&self, atom: &Value, split: &[Name]) -> String {
        match atom.predicate() {
            Some(predicate) if predicate.negated && split.contains(&predicate.name) => {
                self.helpers.name(&atom.to_string().replacen('-', NEGATED, 1))
            }
            _ => atom.to_string(),
        }
    }

    /// The reverse of that; `None` for the atom of a helper.
    pub fn restored(&self, atom: Value) -> Option<Value> {
        let Some(helper) = self.helpers.word(&atom) else { return Some(atom) };
        Value::function(helper.strip_prefix(NEGATED)?.into(), atom.arguments()).minus()
    }

    /// `p(X0,X1)` for `p/2`, in a program that was staged with `split`.
    pub fn schema(&self, predicate: Predicate, split: &[Name]) -> String {
        match predicate.negated && split.contains(&predicate.name) {
            true => self.helpers.name(&format!("{NEGATED}{}", schema(predicate.complement()))),
            false => schema(predicate),
        }
    }
}
