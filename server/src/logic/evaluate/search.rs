//! Finds the values of variables under which formulas hold.

use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Evaluator, Value};
use crate::logic::{Formula, Quantifier, Var};
use crate::syntax::ast::Predicate;

pub type Binding = Vec<(Var, Value)>;

#[derive(Debug, Default)]
pub struct Solutions {
    /// Each is a solution for certain, and differs from the others.
    pub rows: Vec<Binding>,
    /// Whether there is certainly no other.
    pub is_complete: bool,
}

/// A formula that is to get a truth value.
#[derive(Clone)]
pub(super) struct Goal<'a> {
    pub formula: &'a Formula,
    pub wanted: bool,
    free: Rc<[Var]>,
}

struct Search<'s> {
    vars: &'s [Var],
    limit: usize,
    seen: FxHashSet<Binding>,
    found: Solutions,
}

impl<'a> Evaluator<'a> {
    /// Up to `limit` rows of values for `vars`, which have none yet, under which all formulas hold.
    /// Any other variable without a value is existential.
    pub fn solutions(
        &mut self,
        vars: &[Var],
        formulas: impl IntoIterator<Item = &'a Formula>,
        limit: usize,
    ) -> Solutions {
        self.run(vars, formulas.into_iter().map(|formula| (formula, true)), limit)
    }

    /// Whether some values of its open variables give the formula this truth value.
    pub(super) fn can_be(&mut self, formula: &'a Formula, wanted: bool) -> Option<bool> {
        let found = self.run(&[], [(formula, wanted)], 1);
        (found.is_complete || !found.rows.is_empty()).then_some(!found.rows.is_empty())
    }

    fn run(
        &mut self,
        vars: &[Var],
        formulas: impl IntoIterator<Item = (&'a Formula, bool)>,
        limit: usize,
    ) -> Solutions {
        let found = Solutions { rows: Vec::new(), is_complete: true };
        let mut search = Search { vars, limit, seen: FxHashSet::default(), found };
        let mut goals = Vec::new();
        formulas.into_iter().for_each(|(it, wanted)| self.add_goals(it, wanted, &mut goals));
        search.found.is_complete &= self.step(&goals, true, &mut search).is_continue();
        search.found
    }

    /// Splits what amounts to a conjunction. Each variable has one binder, so what amounts to `∃` can go.
    fn add_goals(&mut self, formula: &'a Formula, wanted: bool, goals: &mut Vec<Goal<'a>>) {
        let free = self.free_variables(formula);
        match (formula, wanted) {
            (Formula::Not(inner), _) => self.add_goals(inner, !wanted, goals),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => {
                parts.iter().for_each(|part| self.add_goals(part, wanted, goals));
            }
            (Formula::Implies(sides), false) => {
                self.add_goals(&sides[0], true, goals);
                self.add_goals(&sides[1], false, goals);
            }
            (Formula::Quantified(Quantifier::Exists, _, body), true)
            | (Formula::Quantified(Quantifier::All, _, body), false)
                if self.first_open(&free).is_some() =>
            {
                self.add_goals(body, wanted, goals);
            }
            _ => goals.push(Goal { formula, wanted, free }),
        }
    }

    fn first_open(&self, vars: &[Var]) -> Option<Var> {
        vars.iter().copied().find(|&var| self.get(var).is_none())
    }

    /// `is_sure` is false once a goal on the way here was unknown.
    fn step(
        &mut self,
        goals: &[Goal<'a>],
        mut is_sure: bool,
        search: &mut Search,
    ) -> ControlFlow<()> {
        self.spend(1).map_or(Break(()), Continue)?;
        let mut open = Vec::new();
        for goal in goals {
            if self.first_open(&goal.free).is_some() {
                open.push(goal.clone());
                continue;
            }
            match self.truth(goal.formula) {
                Some(truth) if truth != goal.wanted => return Continue(()),
                truth => is_sure &= truth.is_some(),
            }
        }
        let unbound = open.iter().find_map(|goal| self.first_open(&goal.free));
        let Some(unbound) = unbound.or_else(|| self.first_open(search.vars)) else {
            return self.record(is_sure, search);
        };
        let bindings = match self.candidates(&open) {
            Some(bindings) => bindings,
            None => match open.iter().enumerate().find_map(|(at, it)| Some((at, cases(it)?))) {
                Some((at, cases)) => {
                    open.remove(at);
                    return cases.into_iter().try_for_each(|case| {
                        let mut goals = open.clone();
                        case.into_iter().for_each(|it| self.add_goals(it.0, it.1, &mut goals));
                        self.step(&goals, is_sure, search)
                    });
                }
                None => {
                    search.found.is_complete = false;
                    self.samples(unbound)
                }
            },
        };
        bindings.iter().try_for_each(|it| self.with(it, |this| this.step(&open, is_sure, search)))
    }

    fn record(&self, is_sure: bool, search: &mut Search) -> ControlFlow<()> {
        let pair = |&var: &Var| Some((var, self.get(var)?.clone()));
        let row = search.vars.iter().filter_map(pair).collect_vec();
        search.found.is_complete &= is_sure;
        if is_sure && search.seen.insert(row.clone()) {
            search.found.rows.push(row);
        }
        if search.found.rows.len() < search.limit { Continue(()) } else { Break(()) }
    }

    /// A few values for a variable that nothing confines. One that works settles `∃`, or refutes `∀`.
    fn samples(&self, var: Var) -> Vec<Binding> {
        let function =
            Value::atom(Predicate { name: "z".into(), arity: 1, negated: true }, [Value::Supremum]);
        let values = [Value::Integer(10_007), Value::Integer(-10_007), function].into_iter();
        let sort = self.variables.sort(var);
        values.filter(|value| value.has_sort(sort)).map(|value| vec![(var, value)]).collect()
    }
}

/// The ways to reach a goal that amounts to a disjunction.
fn cases<'a>(goal: &Goal<'a>) -> Option<Vec<Vec<(&'a Formula, bool)>>> {
    Some(match (goal.formula, goal.wanted) {
        (Formula::Or(parts), true) | (Formula::And(parts), false) => {
            parts.iter().map(|part| vec![(part, goal.wanted)]).collect()
        }
        (Formula::Implies(sides), true) => vec![vec![(&sides[0], false)], vec![(&sides[1], true)]],
        (Formula::Iff(sides), wanted) => {
            [true, false].map(|left| vec![(&sides[0], left), (&sides[1], left == wanted)]).into()
        }
        _ => return None,
    })
}
