//! Orders the literals of a body as clingo does, because the work depends on that order.

use std::rc::Rc;

use itertools::Itertools;

use super::bounds;
use crate::logic::evaluate::Value;
use crate::profile::labour::{Labour, Task};
use crate::profile::model::term::{self, Term, Var};
use crate::profile::model::{Form, Kind, Literal, TableId};
use crate::profile::tables::Shape;
use crate::syntax::ast::{Relation, Sign};

pub struct Step {
    pub literal: Rc<Literal>,
    pub mode: Mode,
    /// The variables that get their values here.
    pub binds: Vec<Var>,
    /// Whether a round of a recursion gives it only the new atoms.
    pub is_lead: bool,
    /// Whether it is an equation of two terms that both change with the step before. clingo gives
    /// each a variable, and only then compares them.
    is_split: bool,
}

pub enum Mode {
    Test,
    /// Goes through the atoms that agree with the values of these variables.
    Scan(Shape, Vec<Var>),
    /// Gives the pattern the value of the other term.
    Solve(Term, Term),
    /// Goes through an interval.
    Count,
    /// Gives the guard with this index each value that the aggregate may have.
    Assign(usize),
}

impl Step {
    pub fn binds_any(&self, variables: &[Var]) -> bool {
        self.binds.iter().any(|var| variables.contains(var))
    }

    /// For so many partial instances before and after it. An aggregate's elements are not in it.
    pub fn labour(&self, entering: f64, leaving: f64) -> Labour {
        let once = |task| Labour::of(task, 1.0);
        let (for_entering, for_leaving) = match (&self.literal.kind, &self.mode) {
            (_, Mode::Scan(..)) => (once(Task::Search), once(Task::Match)),
            (_, Mode::Count | Mode::Assign(_)) => (once(Task::Test), once(Task::Match)),
            (Kind::Match(atom) | Kind::Negation(_, atom), _) => {
                (once(Task::LookUp) + Labour::evaluating(&atom.arguments), Labour::default())
            }
            (Kind::Comparison(left, _, right) | Kind::Range(_, left, right), _) => {
                let each = once(Task::Test) + Labour::evaluating([left, right]);
                (each * if self.is_split { 3.0 } else { 1.0 }, Labour::default())
            }
            (Kind::Aggregate(_), _) => (once(Task::LookUp), Labour::default()),
        };
        for_entering * entering + for_leaving * leaving
    }
}

/// What makes clingo put off an atom that shares no variable with those before it.
const UNTIED: f64 = 1e7;

/// `None` if a variable gets no value. `size` tells how many atoms a table has.
pub fn plan(
    body: &[Rc<Literal>],
    known: &[Var],
    lead: Option<usize>,
    size: &dyn Fn(TableId) -> f64,
) -> Option<Vec<Step>> {
    let (mut known, mut steps) = (known.to_vec(), Vec::<Step>::new());
    let mut open =
        body.iter().enumerate().map(|(at, it)| (Rc::clone(it), Some(at) == lead)).collect_vec();
    while !open.is_empty() {
        let rank = |(literal, is_lead): &(Rc<Literal>, bool)| match score(literal, &known, size)? {
            score if *is_lead => Some(score.min(-0.5)),
            score => Some(score),
        };
        let ready = open.iter().enumerate().filter_map(|(at, it)| Some((at, rank(it)?)));
        // Among equals, the one that is written last goes first.
        let Some((next, _)) = ready.rev().min_by(|one, other| one.1.total_cmp(&other.1)) else {
            let wanted =
                open.iter().flat_map(|it| it.0.variables()).filter(|it| !known.contains(it));
            open.push((Rc::new(bounds::range(body, &wanted.collect_vec())?), false));
            continue;
        };
        let (literal, is_lead) = open.remove(next);
        let binds = literal.variables().into_iter().filter(|it| !known.contains(it)).collect_vec();
        let mode = match &literal.kind {
            Kind::Match(atom) if is_lead || !binds.is_empty() => {
                let (shape, key) = Shape::new(&atom.arguments, |var| known.contains(&var));
                Mode::Scan(shape, key)
            }
            _ if binds.is_empty() => Mode::Test,
            Kind::Comparison(left, _, right) if is_known(right, &known) => {
                Mode::Solve(left.clone(), right.clone())
            }
            Kind::Comparison(left, _, right) => Mode::Solve(right.clone(), left.clone()),
            Kind::Aggregate(it) => {
                Mode::Assign(it.guards.iter().position(|it| !is_known(&it.1, &known))?)
            }
            _ => Mode::Count,
        };
        known.extend(&binds);
        let latest = steps.iter().rfind(|step| !step.binds.is_empty());
        let changes = |side: &Term| {
            !side.children().is_empty()
                && latest.is_some_and(|it| it.binds_any(&term::variables([side])))
        };
        let is_split = matches!(&literal.kind,
            Kind::Comparison(left, Relation::Equal, right) if changes(left) && changes(right));
        steps.push(Step { literal, mode, binds, is_lead, is_split });
    }
    Some(steps)
}

/// The literal with the least goes next. `None` if it waits for a variable.
fn score(literal: &Literal, known: &[Var], size: &dyn Fn(TableId) -> f64) -> Option<f64> {
    let is_closed = || literal.variables().iter().all(|var| known.contains(var));
    let can_solve = |pattern, from| is_known(from, known) && can_bind(pattern, known);
    match &literal.kind {
        Kind::Match(atom) => {
            let is_tied = term::variables(&atom.arguments).iter().any(|var| known.contains(var));
            let spread = spread(&atom.arguments, size(atom.table) / 2.0, known);
            Some(spread + if is_tied || atom.arguments.is_empty() { 0.0 } else { UNTIED })
        }
        Kind::Negation(..) => is_closed().then_some(0.0),
        Kind::Comparison(left, Relation::Equal, right) => {
            // clingo moves the arithmetic of an equation to the end of the body.
            let computes = [left, right].iter().any(|side| !side.children().is_empty());
            let score = if computes { -2.0 } else { -1.0 };
            (can_solve(left, right) || can_solve(right, left)).then_some(score)
        }
        Kind::Comparison(..) => is_closed().then_some(-1.0),
        Kind::Range(_, Term::Value(Value::Integer(low)), Term::Value(Value::Integer(high))) => {
            Some(f64::from(*high) - f64::from(*low))
        }
        Kind::Range(_, low, high) => (is_known(low, known) && is_known(high, known)).then_some(0.0),
        // The elements are grounded for the instances of the rest of the body.
        Kind::Aggregate(it) if is_closed() => {
            Some(if it.form == Form::Collection { f64::INFINITY } else { f64::MAX / 2.0 })
        }
        Kind::Aggregate(it) => {
            let mut open = it.guards.iter().filter(|guard| !is_known(&guard.1, known));
            let assigns = matches!(open.next(), Some((Relation::Equal, it)) if can_bind(it, known));
            let is_ready = it.outer.iter().all(|var| known.contains(var)) && open.next().is_none();
            let can = it.sign == Sign::Positive && matches!(it.form, Form::Function(_));
            (assigns && is_ready && can).then_some(f64::MAX)
        }
    }
}

/// clingo's guess at the values of the unknown variables: each argument has a root of the atoms.
fn spread(arguments: &[Term], atoms: f64, known: &[Var]) -> f64 {
    let count = arguments.len().max(1) as f64;
    let root = atoms.powf(1.0 / count).max(1.0);
    let of_argument = |term: &Term| match term {
        Term::Function(name, inner) => {
            spread(inner, if name.is_empty() { root } else { root / 2.0 }, known)
        }
        _ if is_known(term, known) => 0.0,
        _ => root,
    };
    arguments.iter().map(of_argument).fold(0.0, |sum, it| sum + it) / count
}

fn is_known(term: &Term, known: &[Var]) -> bool {
    term::variables([term]).iter().all(|var| known.contains(var))
}

fn can_bind(term: &Term, known: &[Var]) -> bool {
    match term {
        Term::Function(_, arguments) => arguments.iter().all(|it| can_bind(it, known)),
        _ => term.is_pattern() || is_known(term, known),
    }
}
