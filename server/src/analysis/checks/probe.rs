//! A check's view of the program. It notes what the check reads, so that an edit reruns only the
//! checks that it can affect.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::finding::Finding;
use crate::analysis::Code;
use crate::analysis::shapes::{Atoms, Scope, Shapes, Surroundings};
use crate::program::{Entry, Placeholder, Program, StatementRef};
use crate::syntax::ast::{Predicate, Rule, Statement};
use crate::syntax::theory::Theory;
use crate::syntax::{Name, Region, Span, lexer, quoted_up_to};

/// Longer pieces of a rule are cut short in a message.
const QUOTED_CHARACTERS: usize = 48;

/// One statement gets no more.
const FINDINGS: usize = 200;

/// Something outside a statement that its findings rest on.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    /// What the constants mean.
    Constants,
    Theories,
    Shapes(Predicate),
    Definitions(Predicate),
    Everything,
}

/// What the checks of all statements share for one version of the program.
pub struct Round<'a> {
    pub program: &'a Program,
    pub shapes: RefCell<Shapes>,
    /// The `#theory` statements in order. A faulty one has no theory.
    pub theories: &'a [(StatementRef, Option<Arc<Theory>>)],
    /// The declared constants, sorted.
    pub declared: &'a [Name],
    /// The constants that some statement uses as numbers.
    pub numbers: OnceCell<FxHashSet<Name>>,
}

pub struct Probe<'a> {
    round: &'a Round<'a>,
    pub at: StatementRef,
    pub statement: &'a Statement,
    reads: RefCell<Vec<Key>>,
    found: RefCell<Vec<Finding>>,
}

impl<'a> Probe<'a> {
    pub fn new(round: &'a Round<'a>, at: StatementRef) -> Self {
        let (reads, found) = Default::default();
        Self { round, at, statement: round.program.statement(at), reads, found }
    }

    pub fn finish(self) -> (Vec<Finding>, Vec<Key>) {
        let mut reads = self.reads.into_inner();
        reads.sort_unstable();
        reads.dedup();
        (self.found.into_inner(), reads)
    }

    /// All that is known, for a check that reads no more of it than `key` covers.
    pub fn read(&self, key: Key) -> &'a Round<'a> {
        self.reads.borrow_mut().push(key);
        self.round
    }

    /// The declared constants. No read is noted, so that facts leave no trace.
    pub fn declared(&self) -> &'a [Name] {
        self.round.declared
    }

    /// The entry of a predicate, and the statements other than facts that define it.
    pub fn definitions(
        &self,
        predicate: Predicate,
    ) -> Option<(&'a Entry, impl Iterator<Item = &'a Statement> + use<'a>)> {
        let program = self.read(Key::Definitions(predicate)).program;
        let entry = program.entry(predicate).filter(|entry| !entry.is_input())?;
        let rules = program.in_order(entry.rules.iter().copied());
        Some((entry, rules.into_iter().map(|at| program.statement(at))))
    }

    /// Whether neither a `#const`, the configuration nor the part gives the constant a value.
    pub fn is_unset(&self, name: Name) -> bool {
        self.placeholder(name).is_none_or(|it| it.default.is_none() && !it.is_parameter)
    }

    /// Visits the regions of a rule, each with the literals that bind its variables.
    pub fn regions<'r>(&'r self, rule: &'r Rule, visit: &mut impl FnMut(Region<'r>, Scope<'r>)) {
        rule.regions(&mut |region| {
            let condition = match region {
                Region::Local(local) => local.condition,
                _ => &[],
            };
            visit(region, Scope { condition, ..self.scope(rule) });
        });
    }

    pub fn scope<'r>(&'r self, rule: &'r Rule) -> Scope<'r> {
        Scope { around: self, body: &rule.body, condition: &[] }
    }

    pub fn text(&self, span: Span) -> String {
        let program = self.round.program;
        program.source(self.at.file).slice(program.locate(self.at, span).span).into_owned()
    }

    /// The text on one line and in backticks.
    pub fn quote(&self, span: Span) -> String {
        quoted_up_to(&lexer::one_line(&self.text(span)), QUOTED_CHARACTERS)
    }

    pub fn finding(&self, code: Code, span: Span, message: String) -> Finding {
        Finding::new(code, self.at, span, message)
    }

    /// One slip gets one finding, so this one is dropped if an earlier one is as sure and overlaps.
    pub fn report(&self, finding: Finding) {
        let Span { start, end } = finding.span;
        let covers = |it: &Finding| {
            it.premise <= finding.premise && it.span.start < end && start < it.span.end
        };
        let mut found = self.found.borrow_mut();
        if found.len() < FINDINGS && !found.iter().any(covers) {
            found.push(finding);
        }
    }

    pub fn has_reported(&self, code: Code) -> bool {
        self.found.borrow().iter().any(|finding| finding.code == code)
    }
}

impl Surroundings for Probe<'_> {
    fn atoms(&self, predicate: Predicate) -> Atoms {
        let round = self.read(Key::Shapes(predicate));
        self.read(Key::Constants);
        round.shapes.borrow_mut().atoms(round.program, predicate)
    }

    fn placeholder(&self, name: Name) -> Option<Placeholder<'_>> {
        let program = self.read(Key::Constants).program;
        program.placeholder(name, program.part_of(self.at))
    }
}
