//! How costs grow, found by estimating them for other values of a constant and for other steps.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cost::{Cost, Growth};
use super::join::Care;
use super::model::{Clause, Facts, Model};
use super::summary;
use super::survey::{Given, Survey};
use crate::derive::{Runner, Subject};
use crate::logic::evaluate::{Constants, Value};
use crate::program::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::{StatementKind, Term};

/// How many of the costliest statements, and how many constants, are looked at.
const STATEMENTS: usize = 3;
const CONSTANTS: usize = 4;

/// Below this value of a constant, lower powers blur the highest.
const LARGE: i32 = 32;

/// How many partial instances all constants may take, beyond as many as the profile took.
const BUDGET: u64 = 600_000;
/// What it takes to lower a clause, in that unit.
const CLAUSE: u64 = 50;

pub fn by_constants(survey: &Survey, subject: &Subject, costs: &mut [Cost], runner: Runner) {
    let is_wanted =
        |cost: &&mut Cost| cost.facts_of.is_none() && !cost.at_least && cost.effort > 0.0;
    let mut costs = costs.iter_mut().take(STATEMENTS).filter(is_wanted).collect_vec();
    let wanted = costs.iter().map(|cost| cost.at).collect_vec();
    let mut other = subject.clone();
    let mut budget = BUDGET + survey.spent();
    for (name, value) in constants(survey.model, subject, &wanted) {
        let is_in_facts = mentions_in_facts(subject, name);
        let efforts = [4, 2, 1].map(|divisor| {
            let tried = value.max(LARGE) / divisor;
            if tried == value {
                return summary::costs(survey);
            }
            other.set_constants(Constants::from_iter([(name, Value::Integer(tried))]));
            let facts = is_in_facts.then(|| Facts::of(&other));
            let model = Model::new(&other, facts.as_ref().unwrap_or(survey.model.facts));
            let is_wanted = |clause: &Clause| wanted.contains(&clause.at);
            let survey = Survey::new(&model, &Given::default(), is_wanted, Care::REPEATED, runner);
            budget = budget.saturating_sub(survey.spent() + CLAUSE * model.clauses.len() as u64);
            summary::costs(&survey)
        });
        for cost in costs.iter_mut().filter(|_| !runner.is_over()) {
            cost.growth.extend(growth(name, cost.at, &efforts));
        }
        if budget == 0 || runner.is_over() {
            break;
        }
    }
}

/// The efforts are those at three values, each twice the one before.
fn growth(
    name: Name,
    at: StatementRef,
    efforts: &[FxHashMap<StatementRef, Cost>; 3],
) -> Option<Growth> {
    let effort = |it: &FxHashMap<_, Cost>| {
        it.get(&at).filter(|it| !it.at_least && it.effort > 0.0).map(|it| it.effort)
    };
    let [low, middle, high] = efforts.each_ref().map(effort);
    let (early, late) = ((middle? / low?).log2(), (high? / middle?).log2());
    if early > 2.0 && late > 1.7 * early {
        return Some(Growth::Exponential(name));
    }
    // What the lower powers add to the exponent halves with each doubling.
    let power = (late + (late - early).clamp(-0.4, 0.4)).round();
    (power >= 1.0 && (late - early).abs() < 1.5).then_some(Growth::Power(name, power as u32))
}

/// The integer constants on which the statements rest, and which are not computed from others.
fn constants(model: &Model, subject: &Subject, statements: &[StatementRef]) -> Vec<(Name, i32)> {
    let program = subject.program;
    let clauses = model.clauses.iter().filter(|clause| statements.contains(&clause.at));
    let is_needed = model.order.below(clauses.flat_map(|it| &it.body).flat_map(|it| it.tables()));
    let below =
        model.order.components.iter().zip(is_needed).filter(|it| it.1).map(|it| it.0).collect_vec();
    let rules = below.iter().flat_map(|it| &it.statements);
    let facts = below.iter().flat_map(|it| &it.tables).filter_map(|it| model.facts.firsts.get(it));
    let mut names = Vec::new();
    for &at in statements.iter().chain(rules).chain(facts) {
        program.statement(at).walk(&mut |term| names.extend(term.as_constant()));
    }
    let roots = names.into_iter().unique().flat_map(|name| roots(program, name)).unique();
    roots
        .filter_map(|name| Some((name, subject.constants.get(&name)?.integer()?)))
        // 0 and 1 are switches rather than sizes.
        .filter(|(_, value)| *value > 1)
        .take(CONSTANTS)
        .collect()
}

/// The constants without others in their definition, from which this one is computed.
fn roots(program: &Program, name: Name) -> Vec<Name> {
    let has_constant = |term: &Term| term.any(&|it| it.as_constant().is_some());
    let definitions = program.definitions([name], usize::MAX).into_iter();
    definitions.filter(|(_, term)| !has_constant(term)).map(|it| it.0).collect()
}

fn mentions_in_facts(subject: &Subject, name: Name) -> bool {
    let depends = |term: &Term| {
        term.as_constant().is_some_and(|it| {
            subject.constants.contains_key(&it) && roots(subject.program, it).contains(&name)
        })
    };
    subject.program.statements().any(|(_, placed)| {
        matches!(&placed.statement.kind, StatementKind::Fact(atom) if atom.terms().any(|it| it.any(&depends)))
    })
}

/// Compares the last step with the one halfway there.
pub fn by_steps(survey: &Survey, subject: &Subject, costs: &mut [Cost]) {
    let Some(last) = subject.horizon.filter(|&last| last >= 2) else { return };
    let mut sums = FxHashMap::<_, (f64, f64)>::default();
    for (clause, tally) in survey.model.clauses.iter().zip(&survey.tallies) {
        if let (Some(step), Some(tally), false) = (clause.step, tally, clause.is_projection) {
            let sum = sums.entry((clause.at, step)).or_default();
            *sum = (sum.0 + tally.instances, sum.1 + tally.labour.effort());
        }
    }
    for cost in costs.iter_mut().filter(|cost| !cost.at_least) {
        let parameter = subject.program.stage(cost.at).parameter();
        let [half, whole] =
            [last / 2, last].map(|step| sums.get(&(cost.at, step)).filter(|it| it.1 > 0.0));
        if let (Some(parameter), Some(half), Some(&(added, effort))) = (parameter, half, whole) {
            let power = (effort / half.1).ln() / (f64::from(last) / f64::from(last / 2)).ln();
            cost.growth.push(Growth::Steps { parameter, added, power: power.round() as u32 });
        }
    }
}
