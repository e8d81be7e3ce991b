//! Keeps the findings of all checks current under edits.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::finding::{Finding, Premise};
use super::probe::{Key, Probe, Round};
use super::{misspelled_constant, of_program, of_statement};
use crate::analysis::lazy::{Edits, Revisable};
use crate::analysis::shapes::Shapes;
use crate::analysis::shared_map::SharedMap;
use crate::analysis::suspects::Lookalikes;
use crate::program::{Entry, Program, StatementRef};
use crate::syntax::ast::{Predicate, SignatureKind, StatementKind};
use crate::syntax::theory::Theory;
use crate::syntax::{Name, Role};

#[derive(Clone, Default)]
pub struct Results {
    findings: SharedMap<StatementRef, Arc<[Finding]>>,
    reads: SharedMap<StatementRef, Arc<[Key]>>,
    readers: SharedMap<Key, Arc<FxHashSet<StatementRef>>>,
    shapes: Shapes,
    declared: Arc<[Name]>,
    theories: Vec<(StatementRef, Option<Arc<Theory>>)>,
    scripts: Vec<StatementRef>,
}

impl Revisable for Results {
    fn compute(program: &Program) -> Self {
        let declared = misspelled_constant::candidates(program).into();
        let mut results = Self { declared, ..Self::default() };
        let statements = || program.statements().map(|(at, _)| at);
        statements().for_each(|at| results.enlist(program, at));
        results.check(program, statements());
        results
    }

    fn revise(&self, program: &Program, edits: &Edits) -> Self {
        let mut results = self.clone();
        let mut unchecked = FxHashSet::default();
        let mut changed = vec![Key::Everything];
        for delta in edits.iter() {
            for (at, _) in &delta.removed {
                changed
                    .extend(results.theories.iter().any(|it| it.0 == *at).then_some(Key::Theories));
                results.theories.retain(|it| it.0 != *at);
                results.scripts.retain(|other| other != at);
                results.forget(*at);
                unchecked.remove(at);
            }
            unchecked.extend(delta.added.iter().map(|(at, _)| *at));
        }
        let kept = results.theories.len();
        unchecked.iter().for_each(|&at| results.enlist(program, at));
        changed.extend((results.theories.len() > kept).then_some(Key::Theories));
        results.theories.sort_by_key(|it| program.order(it.0));

        let redefined = redefined(edits);
        changed.extend(redefined.iter().copied().map(Key::Definitions));
        if edits.changed_context() {
            results.shapes = Shapes::default();
            results.declared = misspelled_constant::candidates(program).into();
            changed.push(Key::Constants);
            unchecked.extend(misspelled_constant::affected(
                program,
                &self.declared,
                &results.declared,
            ));
        } else {
            let reshaped = results.shapes.revise(program, edits, &redefined);
            changed.extend(reshaped.into_iter().map(Key::Shapes));
        }
        unchecked.extend(
            changed.iter().filter_map(|&key| results.readers.get(key)).flat_map(|it| &**it),
        );
        unchecked.iter().for_each(|&at| results.forget(at));
        results.check(program, unchecked.into_iter());
        results
    }
}

impl Results {
    /// Those whose premise holds, in no particular order. `known` is what the workspace can tell.
    pub fn findings(
        &self,
        program: &Program,
        lookalikes: &Lookalikes,
        known: Premise,
    ) -> Vec<Finding> {
        let is_closed = OnceCell::new();
        let holds = |premise| match premise {
            Premise::Closed => {
                let has_inputs = || program.entries().any(Entry::is_input);
                known >= Premise::Read
                    && self.scripts.is_empty()
                    && (known > Premise::Read || *is_closed.get_or_init(|| !has_inputs()))
            }
            _ => premise <= known,
        };
        let of_statements = self.findings.iter().flat_map(|(_, findings)| {
            findings.iter().filter(|it| holds(it.premise)).unique_by(|it| it.span)
        });
        let others = of_program(program, lookalikes).into_iter().filter(|it| holds(it.premise));
        of_statements.cloned().chain(others).collect()
    }

    fn enlist(&mut self, program: &Program, at: StatementRef) {
        let text = || program.source(at.file).slice(program.location(at).span);
        match program.statement(at).kind {
            StatementKind::Script => self.scripts.push(at),
            StatementKind::TheoryDefinition | StatementKind::Broken(_)
                if text().starts_with("#theory") =>
            {
                self.theories.push((at, Theory::read(&text()).map(Arc::new)));
            }
            _ => {}
        }
    }

    fn forget(&mut self, at: StatementRef) {
        self.findings.remove(at);
        for &key in self.reads.remove(at).as_deref().unwrap_or_default() {
            let readers = Arc::make_mut(self.readers.or_default(key));
            readers.remove(&at);
            if readers.is_empty() {
                self.readers.remove(key);
            }
        }
    }

    fn check(&mut self, program: &Program, statements: impl Iterator<Item = StatementRef>) {
        let round = Round {
            program,
            shapes: RefCell::new(std::mem::take(&mut self.shapes)),
            theories: &self.theories,
            declared: &self.declared,
            numbers: OnceCell::new(),
        };
        for at in statements {
            let probe = Probe::new(&round, at);
            of_statement(&probe);
            let (findings, reads) = probe.finish();
            if !findings.is_empty() {
                self.findings.insert(at, findings.into());
            }
            if !reads.is_empty() {
                for &key in &reads {
                    Arc::make_mut(self.readers.or_default(key)).insert(at);
                }
                self.reads.insert(at, reads.into());
            }
        }
        self.shapes = round.shapes.into_inner();
    }
}

/// The predicates that gained or lost a fact, a rule or a `#defined`.
fn redefined(edits: &Edits) -> FxHashSet<Predicate> {
    let mut predicates = FxHashSet::default();
    for statement in edits.removed().chain(edits.added()) {
        let declares =
            matches!(statement.kind, StatementKind::Signature(SignatureKind::Defined, ..));
        statement.for_each_occurrence(&mut |it| {
            predicates.extend((declares || it.role == Role::Head).then_some(it.predicate));
        });
    }
    predicates
}
