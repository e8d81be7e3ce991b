//! The statements without an exact formula that two programs have in common.
//!
//! Whatever such a statement means, it means the same in both if it meets the same atoms. For a
//! theory atom, an `@` function or an `#edge`, those are the atoms that are true. For an `#external`,
//! a part that a caller grounds or a quirk of the grounder, they are all that can be derived, so the
//! rules below it must be the same too.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::completion::{Completer, Status};
use crate::logic::Level;
use crate::program::{Program, Stage, StatementRef};
use crate::prove::definition::{Definition, atom};
use crate::prove::parameters::constants_in;
use crate::prove::theory::{Theory, quoted};
use crate::syntax::ast::{DirectiveKind, Head, Predicate, StatementKind};
use crate::syntax::lexer::significant;

pub struct Shared {
    wordings: Vec<Wording>,
    /// Those in these statements, and the ghosts that stand for them.
    pub predicates: Vec<Predicate>,
    /// One of them, as code.
    pub example: Option<String>,
}

/// The tokens of a statement, after the name and the parameters of its part.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Wording(String, Vec<String>);

impl Wording {
    pub fn of(program: &Program, at: StatementRef) -> Self {
        let text = program.source(at.file).slice(program.placed(at).span());
        Self(heading(program, at), significant(&text).map(|it| it.text(&text).to_owned()).collect())
    }
}

/// `step(t)`, or nothing in `base`.
pub fn heading(program: &Program, at: StatementRef) -> String {
    let parameters = |part: &crate::syntax::ast::Part| {
        part.parameters.iter().map(|it| it.0.to_string()).collect_vec()
    };
    program
        .part_of(at)
        .map(|it| crate::derive::applied(&it.name, &parameters(it)))
        .unwrap_or_default()
}

impl Shared {
    pub fn of(old: &Theory, new: &Theory) -> Self {
        let [program, other] = [old, new].map(|theory| &theory.snapshot.program);
        let twins: FxHashMap<_, _> =
            inexact(new).into_iter().map(|at| (Wording::of(other, at), at)).collect();
        let is_run_alike = program.is_incremental() == other.is_incremental()
            && setting(program) == setting(other);
        let is_shared = |&at: &StatementRef| {
            twins.get(&Wording::of(program, at)).is_some_and(|&twin| {
                let meets_the_same = depends_on_truth(old, at) && depends_on_truth(new, twin)
                    || are_alike_below(old, new, &predicates_in(program, at));
                is_run_alike && has_same_constants(old, new, at) && meets_the_same
            })
        };
        let statements = inexact(old).into_iter().filter(is_shared).collect_vec();
        Self {
            wordings: statements.iter().map(|&at| Wording::of(program, at)).collect(),
            predicates: statements.iter().flat_map(|&at| predicates_in(program, at)).collect(),
            example: statements.first().map(|&at| quoted(program, at)),
        }
    }

    /// A predicate that holds of what a shared statement yields for a `purpose`, in either program.
    pub fn ghost(
        &self,
        program: &Program,
        at: StatementRef,
        purpose: &str,
        arity: u32,
    ) -> Option<Predicate> {
        let wording = (!self.wordings.is_empty()).then(|| Wording::of(program, at))?;
        let index = self.wordings.iter().position(|it| *it == wording)?;
        Some(Predicate {
            name: format!("{GHOST}{index}#{purpose}").as_str().into(),
            arity,
            negated: false,
        })
    }

    fn has(&self, program: &Program, at: StatementRef) -> bool {
        self.ghost(program, at, "", 0).is_some()
    }

    /// Makes definitions exact, with a ghost in the place of each shared rule that depends on the
    /// true atoms alone.
    pub fn complete(&self, theory: &mut Theory) {
        let (program, inexact) = (&theory.snapshot.program, inexact(theory));
        let is_replaceable =
            |&at: &StatementRef| self.has(program, at) && depends_on_truth(theory, at);
        let replaceable = inexact.iter().copied().filter(is_replaceable).collect_vec();
        for definition in theory.definitions.iter_mut().filter(|it| !it.is_exact) {
            let (predicate, statements) = (definition.predicate, definition.statements());
            if program.is_incremental_query(predicate)
                || statements.iter().any(|at| inexact.contains(at) && !replaceable.contains(at))
            {
                continue;
            }
            definition.is_exact = true;
            let purpose = format!("{}{}", if predicate.negated { "-" } else { "" }, predicate.name);
            for support in &mut definition.supports {
                let at = support.statements.first().filter(|at| replaceable.contains(at));
                if let Some(ghost) =
                    at.and_then(|&at| self.ghost(program, at, &purpose, predicate.arity))
                {
                    support.sentence.formula = atom(ghost, &support.parameters);
                }
            }
        }
    }

    /// Why a statement of the program stands in the way of a proof.
    pub fn obstacle(&self, theory: &Theory) -> Option<String> {
        let program = &theory.snapshot.program;
        let at = inexact(theory).into_iter().find(|&at| !self.has(program, at))?;
        let notes = theory.snapshot.complete(Level::Integer, |it| it.condition(at).notes);
        let cause = notes.first().map_or("it has several edges", String::as_str);
        Some(format!(
            "The formula of {} is partial: {cause}. A proof needs the other program to have that \
             statement{}.",
            quoted(program, at),
            if depends_on_truth(theory, at) { " too" } else { ", and the same rules below it" }
        ))
    }
}

const GHOST: &str = "shared#";

pub fn is_ghost(predicate: Predicate) -> bool {
    predicate.name.starts_with(GHOST)
}

/// The statements that bear on the output and have no exact formula.
pub fn inexact(theory: &Theory) -> Vec<StatementRef> {
    let program = &theory.snapshot.program;
    let of_partial =
        theory.gaps.iter().flat_map(|gap| &gap.predicates).filter_map(|&it| theory.definition(it));
    let defining = of_partial.flat_map(Definition::statements).collect_vec();
    let is_inexact = |completer: Completer, at: StatementRef| {
        let rules = program.statement(at).rules();
        let is_candidate = match rules.first().map(|it| (it.directive(), &it.head)) {
            Some((Some(DirectiveKind::Edge), Head::Directive(edges))) if edges.terms.len() > 2 => {
                return true;
            }
            Some((Some(DirectiveKind::Show | DirectiveKind::Cost | DirectiveKind::Edge), _)) => {
                true
            }
            _ => {
                !theory.gaps.is_empty()
                    && (defining.contains(&at) || completer.condition_kind(at).is_some())
            }
        };
        is_candidate && completer.condition(at).status == Status::Partial
    };
    theory.snapshot.complete(Level::Integer, |completer| {
        program.statements().map(|(at, _)| at).filter(|&at| is_inexact(completer, at)).collect()
    })
}

/// Whether it does not matter to a statement when it is grounded, and which false atoms it meets.
fn depends_on_truth(theory: &Theory, at: StatementRef) -> bool {
    let program = &theory.snapshot.program;
    let stage = program.stage(at);
    (stage == Stage::Base || program.is_incremental() && stage != Stage::Other)
        && program.late_reads(at).is_empty()
        && program
            .statement(at)
            .rules()
            .iter()
            .all(|it| it.directive() != Some(DirectiveKind::External))
        && theory.snapshot.complete(Level::Integer, |it| it.quirks(at).is_empty())
}

/// The scripts and the theories.
fn setting(program: &Program) -> Vec<String> {
    let statements = program.statements().filter(|(_, it)| {
        matches!(it.statement.kind, StatementKind::Script | StatementKind::TheoryDefinition)
    });
    statements.map(|(at, it)| program.source(at.file).slice(it.span()).into_owned()).collect()
}

pub fn predicates_in(program: &Program, at: StatementRef) -> Vec<Predicate> {
    program.statement(at).occurrences().iter().map(|it| it.predicate).collect()
}

/// Tells whether the `other` program has a statement of this one too, with the same constants.
pub fn twins<'a>(own: &'a Theory, other: &'a Theory) -> impl Fn(StatementRef) -> bool + 'a {
    let [program, others] = [own, other].map(|theory| &theory.snapshot.program);
    let wordings: FxHashSet<_> =
        others.statements().map(|(at, _)| Wording::of(others, at)).collect();
    move |at| wordings.contains(&Wording::of(program, at)) && has_same_constants(own, other, at)
}

fn has_same_constants(own: &Theory, other: &Theory, at: StatementRef) -> bool {
    constants_in(&own.snapshot.program, at).into_iter().all(|(name, _)| {
        let [one, other] =
            [own, other].map(|it| it.parameters.fixed.iter().find(|it| it.0 == name));
        one == other
    })
}

/// Whether both programs have the very same rules for a predicate, and take facts for it alike.
pub fn is_alike(own: &Theory, other: &Theory, predicate: Predicate) -> bool {
    let statements = |theory: &Theory| {
        theory.definition(predicate).map(Definition::statements).unwrap_or_default()
    };
    let [these, those] = [own, other].map(|theory| {
        let wordings =
            statements(theory).into_iter().map(|at| Wording::of(&theory.snapshot.program, at));
        (theory.definition(predicate).is_none_or(|it| it.is_open), wordings.sorted().collect_vec())
    });
    these == those && statements(own).into_iter().all(|at| has_same_constants(own, other, at))
}

/// The same for the predicates and all that their rules lead to.
pub fn are_alike_below(own: &Theory, other: &Theory, predicates: &[Predicate]) -> bool {
    let (mut pending, mut seen) = (predicates.to_vec(), Vec::new());
    while let Some(next) = pending.pop() {
        if !seen.contains(&next) {
            seen.push(next);
            let statements = own.definition(next).map(Definition::statements).unwrap_or_default();
            pending.extend(
                statements.into_iter().flat_map(|at| predicates_in(&own.snapshot.program, at)),
            );
        }
    }
    seen.into_iter().all(|predicate| is_alike(own, other, predicate))
}
