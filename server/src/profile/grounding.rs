//! Has clingo ground the rules that a forecast found it can afford, and reads their atoms.

use std::rc::Rc;
use std::time::Duration;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cost::Reason;
use super::model::TableId;
use super::summary::{self, has_theory};
use super::survey::{Given, Survey};
use super::tables::Table;
use crate::derive::{Runner, Subject};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::{Failure, Possible, Staged};
use crate::syntax::ast::StatementKind;

/// What all statements that clingo gets may cost, and how many atoms they may have.
const EFFORT: f64 = 2e9;
const ATOMS: f64 = 600_000.0;

/// How long clingo gets where the forecast may be far too low.
const TRIAL: Duration = Duration::from_secs(3);

/// A part of the program that reads nothing from the rest.
#[derive(Default)]
struct Share {
    statements: FxHashSet<StatementRef>,
    tables: Vec<TableId>,
    is_risky: bool,
    needs_scripts: bool,
}

/// If a risk does not pay, clingo gets what is left without it.
pub fn atoms(subject: &Subject, forecast: &Survey, runner: Runner) -> Result<Given, Failure> {
    let bold = Share::of(subject, forecast, runner, true);
    match bold.ground(subject, forecast, runner) {
        Ok(Some(given)) => return Ok(given),
        Err(failure) if !bold.needs_scripts => return Err(failure),
        _ => {}
    }
    let safe = Share::of(subject, forecast, runner, false);
    let is_less = safe.statements.len() < bold.statements.len();
    Ok(if is_less { safe.ground(subject, forecast, runner)? } else { None }.unwrap_or_default())
}

impl Share {
    fn of(subject: &Subject, forecast: &Survey, runner: Runner, takes_risks: bool) -> Self {
        let (model, costs) = (forecast.model, summary::costs(forecast));
        let reasons: FxHashMap<_, _> =
            model.omissions.iter().map(|it| (it.at, it.reason)).collect();
        let can_call = runner.allows_scripts() && !subject.program.has_main_script();
        let is_readable = |at: &StatementRef| {
            let is_fine = |reason: &Reason| {
                *reason == Reason::Intricate || *reason == Reason::Call && can_call
            };
            reasons.get(at).is_none_or(is_fine)
                && !subject.program.statement(*at).rules().iter().any(has_theory)
        };
        let (mut share, mut is_taken) = (Self::default(), Vec::<bool>::new());
        let (mut effort, mut atoms) = (0.0, 0.0);
        for (index, component) in model.order.components.iter().enumerate() {
            let new = component.statements.iter().filter(|at| !share.statements.contains(at));
            let own_effort: f64 = new.filter_map(|at| costs.get(at)).map(|cost| cost.effort).sum();
            let derived = component.tables.iter().filter(|_| !component.statements.is_empty());
            let derived =
                derived.filter(|&&table| model.catalog.predicates[table].is_some()).collect_vec();
            let own_atoms: f64 = derived.iter().map(|&&table| forecast.table(table).atoms()).sum();
            // A sample may have missed the few instances on which much else rests.
            let mut standings = component.tables.iter().map(|&table| forecast.standing[table]);
            let is_risky = component.statements.iter().any(|at| reasons.contains_key(at))
                || standings.any(|it| it.is_partial || it.is_sampled);
            let is_endless = forecast
                .growing
                .iter()
                .filter(|it| it.component == index)
                .any(|it| summary::is_endless(subject, it));
            // clingo gets all steps at once, and would show a rule the atoms of later ones.
            let looks_ahead = component.tables.iter().any(|&it| forecast.standing[it].looks_ahead);
            let takes = component.inputs.iter().all(|&input| is_taken[input])
                && component.statements.iter().all(is_readable)
                && (takes_risks || !is_risky)
                && !is_endless
                && !looks_ahead
                && effort + own_effort <= EFFORT
                && atoms + own_atoms <= ATOMS;
            is_taken.push(takes);
            if takes {
                (effort, atoms) = (effort + own_effort, atoms + own_atoms);
                share.statements.extend(&component.statements);
                share.tables.extend(derived);
                share.is_risky |= is_risky;
            }
        }
        share.needs_scripts =
            share.statements.iter().any(|at| reasons.get(at) == Some(&Reason::Call));
        share
    }

    /// `None` if clingo was stopped.
    fn ground(
        &self,
        subject: &Subject,
        forecast: &Survey,
        runner: Runner,
    ) -> Result<Option<Given>, Failure> {
        let catalog = &forecast.model.catalog;
        let mut tables: FxHashMap<_, _> =
            self.tables.iter().map(|&id| (id, Table::default())).collect();
        if tables.is_empty() {
            return Ok(Some(Given::default()));
        }
        let (mut count, mut is_readable) = (0.0, true);
        let runner = if self.is_risky { runner.at_most(TRIAL) } else { runner };
        let outcome =
            runner.ground(&self.stage(subject, forecast)?, &mut |Possible { atom, is_fact }| {
                count += 1.0;
                match atom.parse::<Value>().ok().filter(|_| count <= 2.0 * ATOMS) {
                    Some(atom) => {
                        let id = atom.predicate().and_then(|predicate| catalog.find(predicate));
                        if let (Some(table), Value::Function { arguments, .. }) =
                            (id.and_then(|id| tables.get_mut(&id)), atom)
                        {
                            table.insert(arguments, is_fact);
                        }
                    }
                    None => is_readable = false,
                }
            })?;
        let given = tables.into_iter().map(|(id, table)| (id, Rc::new(table)));
        Ok((outcome.stopped.is_none() && is_readable).then(|| given.collect()))
    }

    fn stage(&self, subject: &Subject, forecast: &Survey) -> Result<Staged, Failure> {
        let mut staged = subject.unrolled(&[], |text| {
            let is_kept = match text.statement.kind {
                StatementKind::Fact(_) | StatementKind::Const(_) => text.statement.error.is_none(),
                StatementKind::Script => self.needs_scripts,
                _ => self.statements.contains(&text.at),
            };
            (!is_kept).then(String::new)
        })?;
        let shown = self.tables.iter().filter_map(|&id| forecast.model.catalog.predicates[id]);
        let queries = subject.horizon.map(|last| format!("#external query(0..{last}).\n"));
        staged.add(&shown.map(|it| format!("#show {it}.\n")).chain(queries).join(""));
        Ok(staged)
    }
}
