//! Finds the values that grow in a recursion that did not end.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Survey;
use crate::logic::evaluate::Value;
use crate::profile::join::{Mode, Step};
use crate::profile::model::term::{self, Term, Var};
use crate::profile::model::{Derivation, Kind, Literal, TableId};
use crate::program::StatementRef;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

pub struct Growing {
    pub at: StatementRef,
    pub component: usize,
    /// The first few with a larger value than all before, and a late one.
    pub atoms: Vec<Value>,
    /// Whether nothing in the recursion could ever stop the value.
    pub is_unbounded: bool,
    /// Whether the rule walks along a table, and has not been seen to come full circle.
    pub may_run_out: bool,
}

/// For each table of a recursion, how many rows it had after each round that added some.
pub type Rounds = FxHashMap<TableId, Vec<usize>>;

const SHOWN: usize = 4;
/// A rise in fewer rounds than this may be chance.
pub const RISES: usize = 8;
/// Beyond this a number is about to wrap around, after which it sets no more records.
const HUGE: u64 = 1 << 29;

impl<'a> Survey<'a> {
    pub(super) fn note_growth(&mut self, component: usize, rounds: &Rounds) {
        let is_unchecked = self.derivations(component).all(|it| self.passes_all_on(it));
        let found = self.computed(component).filter_map(|(it, column)| {
            let is_unbounded = is_unchecked && self.is_unbounded(it, column);
            Some((it, column, is_unbounded, self.records(it, column, rounds)?))
        });
        if let Some((it, column, is_unbounded, atoms)) = found.min_by_key(|it| !it.2) {
            let may_run_out = !is_unbounded && self.may_run_out(it, column);
            self.growing.push(Growing { at: it.at, component, atoms, is_unbounded, may_run_out });
        }
    }

    pub(super) fn computes_values(&self, component: usize) -> bool {
        self.computed(component).next().is_some()
    }

    /// The arguments of heads that are computed from a value of the recursion.
    fn computed(&self, component: usize) -> impl Iterator<Item = (&'a Derivation, usize)> {
        let columns = |it: &'a Derivation| (0..it.atom.arguments.len()).map(move |at| (it, at));
        let all = self.derivations(component).flat_map(columns);
        all.filter(|&(it, column)| self.moving(it, column).is_some())
    }

    /// Whether the rule takes any atom of the recursion, and hands a value of it on untested. A test
    /// of another argument also ends a recursion, as in `at(X+1,T+1) :- at(X,T), move(T).`
    fn passes_all_on(&self, it: &Derivation) -> bool {
        let Some(plan) = self.plan_of_round(it) else { return false };
        let mut carried: Vec<Var> = Vec::new();
        for step in &plan {
            let is_touched = step.literal.variables().iter().any(|var| carried.contains(var));
            let is_open = step.literal.tables().into_iter().any(|it| self.joiner.is_open(it));
            let is_passed = match (&step.mode, &step.literal.kind) {
                _ if !is_touched && !is_open => continue,
                (_, Kind::Match(atom)) if is_open => {
                    step.binds.len() == atom.arguments.len() && atom.arguments.iter().all(fits_all)
                }
                (Mode::Solve(pattern, term), _) => fits_all(pattern) && !shrinks(term),
                _ => false,
            };
            if !is_passed {
                return false;
            }
            carried.extend(&step.binds);
        }
        let head = &it.atom.arguments;
        let hands_on = term::variables(head).iter().any(|var| carried.contains(var));
        carried.is_empty() || hands_on && !head.iter().any(shrinks)
    }

    fn plan_of_round(&self, it: &Derivation) -> Option<Vec<Step>> {
        let lead = it
            .body
            .iter()
            .position(|it| matches!(&it.kind, Kind::Match(it) if self.joiner.is_open(it.table)));
        self.joiner.plan(&it.body, &[], lead)
    }

    fn recursive_variables(&self, it: &Derivation) -> Vec<Var> {
        let is_open =
            |kind: &Kind| matches!(kind, Kind::Match(atom) if self.joiner.is_open(atom.table));
        it.body.iter().filter(|it| is_open(&it.kind)).flat_map(|it| it.variables()).collect()
    }

    /// The terms from which the argument is computed: itself, and what equations make of its variables.
    fn sources(&self, it: &Derivation, column: usize) -> Vec<Term> {
        let mut terms = vec![it.atom.arguments[column].clone()];
        for step in self.plan_of_round(it).unwrap_or_default().iter().rev() {
            let variables = term::variables(&terms);
            let is_source = |term: &&Term| {
                term::variables([*term])
                    .iter()
                    .any(|it| variables.contains(it) && step.binds.contains(it))
            };
            match (&step.mode, &step.literal.kind) {
                (Mode::Solve(pattern, term), _) if is_source(&pattern) => {
                    terms.extend([pattern.clone(), term.clone()])
                }
                // `p(T) :- p(T-1).`
                (_, Kind::Match(atom)) => {
                    let arithmetic =
                        atom.arguments.iter().filter(|it| matches!(it, Term::Binary(..)));
                    terms.extend(arithmetic.filter(is_source).cloned().collect_vec());
                }
                _ => {}
            }
        }
        terms
    }

    /// The variables that carry the value, if the argument is computed from one of the recursion.
    fn moving(&self, it: &Derivation, column: usize) -> Option<Vec<Var>> {
        let (sources, recursive) = (self.sources(it, column), self.recursive_variables(it));
        let is_moving =
            |term: &Term| term::variables([term]).iter().any(|var| recursive.contains(var));
        let is_computed = sources.iter().any(|term| !term.children().is_empty() && is_moving(term));
        let is_given = |var: &Var| {
            let mut atoms = it.body.iter().filter(|it| matches!(it.kind, Kind::Match(_)));
            !recursive.contains(var) && atoms.any(|it| it.variables().contains(var))
        };
        is_computed
            .then(|| term::variables(&sources).into_iter().filter(|it| !is_given(it)).collect())
    }

    /// Whether neither an operation nor another literal can keep the value within bounds.
    fn is_unbounded(&self, it: &Derivation, column: usize) -> bool {
        let moving = self.moving(it, column).unwrap_or_default();
        let is_free = |literal: &Literal| match &literal.kind {
            Kind::Match(atom) if self.joiner.is_open(atom.table) => true,
            Kind::Comparison(..) => true,
            _ => !literal.variables().iter().any(|var| moving.contains(var)),
        };
        it.body.iter().all(|it| is_free(it)) && !self.sources(it, column).iter().any(shrinks)
    }

    /// `None` unless the column still sets records. Each round counts once, so that the atoms with
    /// which a recursion starts do not pass for its work.
    fn records(&self, it: &Derivation, column: usize, rounds: &Rounds) -> Option<Vec<Value>> {
        let predicate = self.model.catalog.predicates[it.atom.table]?;
        let (rows, ends) = (self.table(it.atom.table).rows(), rounds.get(&it.atom.table)?);
        let mut records = Vec::new();
        let stretches = [0].iter().chain(ends).copied().chain([rows.len()]).tuple_windows();
        for (round, (start, end)) in stretches.enumerate() {
            let sized =
                rows[start..end].iter().map(|(row, _)| (magnitude(&row[column]), round, row));
            let last = records.last().map(|&(size, _, _)| size);
            let is_record = |size: u64| last.is_none_or(|last| size > last && last < HUGE);
            records.extend(sized.max_by_key(|it| it.0).filter(|it| is_record(it.0)));
        }
        let &(size, round, _) = records.last().filter(|_| records.len() >= RISES)?;
        let shown = records.iter().take(SHOWN).chain(records.last());
        let atoms = shown.map(|it| Value::atom(predicate, it.2.clone()));
        (round >= ends.len() * 2 / 3 || size >= HUGE).then(|| atoms.collect())
    }
}

fn magnitude(value: &Value) -> u64 {
    let own = value.integer().map_or(1, |number| number.unsigned_abs().into());
    own + value.arguments().iter().map(magnitude).sum::<u64>()
}

/// Whether the pattern is like `T` or `T-1`, and so matches any number.
fn fits_all(pattern: &Term) -> bool {
    use BinaryOperator::{Add, Subtract};
    matches!(pattern, Term::Variable(_) | Term::Binary(Add | Subtract, _))
        && pattern.children().iter().all(|it| it.children().is_empty())
        && term::variables([pattern]).len() == 1
}

fn shrinks(term: &Term) -> bool {
    use BinaryOperator::{And, Divide, Or, Remainder, Xor};
    matches!(term, Term::Binary(And | Or | Xor | Divide | Remainder, _))
        || matches!(term, Term::Unary(UnaryOperator::Absolute, _))
        || term.children().iter().any(shrinks)
}
