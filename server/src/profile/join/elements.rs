//! Grounds the elements of an aggregate for one key.

use rustc_hash::FxHashMap;

use super::tuples::Tuples;
use super::{Inside, Joiner, Step};
use crate::logic::evaluate::Value;
use crate::profile::labour::Labour;
use crate::profile::model::term::{self, Bindings};
use crate::profile::model::{Aggregate, Form};
use crate::profile::sizes::Elements;
use crate::syntax::ast::AggregateFunction;

/// The instances of elements that give one tuple.
#[derive(Default)]
struct Conditions {
    /// Whether one is made of facts.
    is_sure: bool,
    /// How many of the others were seen.
    open: usize,
    seen: usize,
    /// How many there are, and how many literals they leave to the solver.
    weight: f64,
    literals: f64,
}

impl Joiner<'_> {
    pub(super) fn gather(
        &mut self,
        it: &Aggregate,
        plans: &[Vec<Step>],
        bindings: &Bindings,
    ) -> (Tuples, Elements, Inside) {
        let mut seed = vec![None; bindings.len()];
        it.outer.iter().for_each(|&var| seed[var].clone_from(&bindings[var]));
        let mut inside = Inside { keys: 1.0, ..Inside::default() };
        let mut found = FxHashMap::<Vec<Value>, Conditions>::default();
        for (element, plan) in it.elements.iter().zip(plans) {
            let undefined = self.undefined;
            let join = self.join(plan, &seed, None);
            // `p(1/0) : q` is false where `q` holds, and so is `not p(1/0) : q`.
            inside.is_rough |= it.form == Form::Conditional && self.undefined > undefined;
            let steps = plan.iter().zip(&join.stages);
            inside.labour +=
                steps.map(|(step, it)| step.labour(it.entering, it.leaving)).sum::<Labour>();
            inside.elements += join.crowd.weight();
            inside.is_rough |= join.crowd.is_sample;
            for (bindings, member) in join.crowd.iter() {
                let Some(tuple) = term::values(&element.tuple, bindings) else { continue };
                let conditions = found.entry(tuple).or_default();
                conditions.is_sure |= member.literals == 0;
                conditions.open += usize::from(member.literals > 0);
                conditions.seen += 1;
                conditions.weight += member.weight;
                conditions.literals += member.weight * f64::from(member.literals);
            }
        }
        let (tuples, elements) = sorted(it.form, found);
        inside.tuples = (tuples.sure.len() + tuples.open.len()) as f64 * tuples.scale;
        (tuples, elements, inside)
    }
}

fn sorted(form: Form, found: FxHashMap<Vec<Value>, Conditions>) -> (Tuples, Elements) {
    // A tuple that a sample met only once stands for others that it missed.
    let unseen: f64 =
        found.values().filter(|it| it.seen == 1).map(|it| (it.weight - 1.0).max(0.0)).sum();
    let scale = 1.0 + unseen / found.len().max(1) as f64;
    let function = if let Form::Function(it) = form { it } else { AggregateFunction::Count };
    let (sure, open, repeated) = Default::default();
    let (mut tuples, mut elements) =
        (Tuples { function, sure, open, repeated, scale }, Elements::default());
    for (tuple, it) in found {
        if !it.is_sure || form == Form::Collection {
            elements.add(scale, it.weight, it.literals);
        }
        let first = tuple.into_iter().next();
        let Some(first) =
            first.or((function == AggregateFunction::Count).then_some(Value::Infimum))
        else {
            continue;
        };
        let repeats = it.open - usize::from(!it.is_sure);
        tuples.repeated.extend(std::iter::repeat_n(first.clone(), repeats));
        if it.is_sure { &mut tuples.sure } else { &mut tuples.open }.push(first);
    }
    (tuples, elements)
}
