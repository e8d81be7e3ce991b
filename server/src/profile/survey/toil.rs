//! Adds up what clingo does to find the instances of a clause.

use std::rc::Rc;

use itertools::Itertools;

use super::{Survey, shortcuts};
use crate::profile::join::{Inside, Join, Mode, Step};
use crate::profile::labour::{Labour, Task};
use crate::profile::model::term::{self, Var};
use crate::profile::model::{Aggregate, Clause, Element, Form, Head, Kind, Literal, TableId};
use crate::syntax::ast::DirectiveKind;

impl Survey<'_> {
    /// With how many instances clingo visits. Each aggregate's stage gets all of that one's labour.
    pub(super) fn toil(
        &mut self,
        clause: &Clause,
        plan: &[Step],
        join: &mut Join,
    ) -> (Labour, f64) {
        let mut needed = term::variables(clause.head.terms());
        needed.extend(self.traces(&clause.body));
        let (steps, instances) = self.steps(needed, plan, join);
        let mut labour = steps.iter().copied().sum::<Labour>() + self.head(clause, instances);
        for (at, stage) in join.stages.iter_mut().enumerate() {
            if let Kind::Aggregate(it) = &plan[at].literal.kind {
                // To find the keys of an aggregate in the body, clingo joins the rest once more.
                let repeated = steps[..at].iter().copied().filter(|_| it.form != Form::Collection);
                labour += repeated.sum::<Labour>();
                stage.inside.labour = self.inside(clause, &plan[..at], it, stage.inside);
                labour += stage.inside.labour;
            }
        }
        (labour, instances)
    }

    /// The labour of each stage, and how many instances clingo visits.
    fn steps(&self, needed: Vec<Var>, plan: &[Step], join: &Join) -> (Vec<Labour>, f64) {
        let visited = shortcuts::visited(needed, plan, join);
        let passages = [1.0].into_iter().chain(visited.iter().copied()).tuple_windows();
        let steps = plan.iter().zip(passages).map(|(step, (entering, leaving))| {
            step.labour(entering, leaving) + Labour::of(Task::Index, self.indexed(step))
        });
        (steps.collect(), visited.last().copied().unwrap_or(1.0))
    }

    /// With `<incmode>` only the new atoms are, which is little beside the rest.
    fn indexed(&self, step: &Step) -> f64 {
        match (&step.literal.kind, &step.mode) {
            (Kind::Match(atom), Mode::Scan(_, key)) if !key.is_empty() && self.joiner.now == 0 => {
                self.table(atom.table).atoms()
            }
            _ => 0.0,
        }
    }

    /// The variables of the literals that may stay in a ground rule.
    fn traces(&self, literals: &[Rc<Literal>]) -> Vec<Var> {
        let may_stay = |table: TableId| {
            let is_definite = self.model.order.component(table).is_definite;
            self.joiner.is_open(table) || !is_definite || !self.table(table).has_only_facts()
        };
        let leaves_trace = |literal: &&Rc<Literal>| {
            matches!(literal.kind, Kind::Aggregate(_)) || literal.tables().into_iter().any(may_stay)
        };
        literals.iter().filter(leaves_trace).flat_map(|literal| literal.variables()).collect()
    }

    fn head(&self, clause: &Clause, instances: f64) -> Labour {
        let (symbols, tuples) = match &clause.head {
            Head::Directive(DirectiveKind::Cost | DirectiveKind::Show, _) => (0.0, 1.0),
            Head::Directive(..) | Head::Elements => (1.0, 0.0),
            head => (head.atoms().len() as f64, 0.0),
        };
        let each = Labour::evaluating(clause.head.terms())
            + Labour::of(Task::Symbol, symbols)
            + Labour::of(Task::Tuple, tuples);
        // Which of a predicate's rules is the first to derive an atom is not known.
        let new = clause.head.atoms().iter().map(|atom| {
            instances.min(self.table(atom.table).atoms() / self.writers[atom.table].len() as f64)
        });
        each * instances + Labour::of(Task::Atom, new.sum())
    }

    /// `before` are the steps that come before the aggregate.
    fn inside(
        &mut self,
        clause: &Clause,
        before: &[Step],
        it: &Aggregate,
        inside: Inside,
    ) -> Labour {
        let gather = |element| self.gathering(clause, before, it, element);
        let elements = match it.form {
            Form::Function(_) => {
                let once = inside.labour + Labour::of(Task::Gather, inside.elements);
                let gathered: Option<Labour> = it.elements.iter().map(gather).sum();
                gathered.unwrap_or(once) + Labour::of(Task::Element, inside.tuples)
            }
            Form::Conditional => inside.labour + Labour::of(Task::Condition, inside.elements),
            Form::Collection => inside.labour + Labour::of(Task::Offer, inside.elements),
        };
        elements + Labour::of(Task::Key, inside.keys) + Labour::of(Task::Size, inside.size)
    }

    /// clingo joins an element's condition with the rest of the body, in an order of its own, and so
    /// may find the elements of one key many times. `None` if that rests on another aggregate.
    fn gathering(
        &mut self,
        clause: &Clause,
        before: &[Step],
        aggregate: &Aggregate,
        element: &Element,
    ) -> Option<Labour> {
        let rest = before.iter().map(|step| &step.literal);
        let rest = rest.filter(|literal| !matches!(literal.kind, Kind::Aggregate(_)));
        let body = rest.chain(&element.condition).cloned().collect_vec();
        let plan = self.joiner.plan(&body, &[], None)?;
        let is_bound = |var: &Var| plan.iter().any(|step| step.binds.contains(var));
        if !aggregate.outer.iter().all(is_bound) {
            return None;
        }
        let join = self.joiner.glance(&plan, &vec![None; clause.names.len()]);
        let terms = || element.tuple.iter().chain(aggregate.guards.iter().map(|guard| &guard.1));
        let needed =
            [term::variables(terms()), aggregate.outer.clone(), self.traces(&element.condition)];
        let (steps, found) = self.steps(needed.concat(), &plan, &join);
        let each = Labour::evaluating(&element.tuple) + Labour::of(Task::Gather, 1.0);
        Some(steps.into_iter().sum::<Labour>() + each * found)
    }
}
