//! Works out how the arguments change on the way from a head atom to an atom that supports it.

use itertools::Itertools;

use super::budget::Budget;
use super::change::{Change, Pass, Place};
use super::guards::Case;
use super::inequalities::Signs;
use super::instance::{Instance, Sided};
use super::pattern::{Side, Unknown};
use super::supports::{Channel, Dependency, Effect, Idle};
use crate::analysis::linear::Sum;
use crate::syntax::ast::*;
use crate::syntax::{Name, limits, unpool, variant_count};

impl<'a> Dependency<'a> {
    /// One pass for each variant of the two atoms and each combination of the `guards`' cases.
    /// `reading` is what it costs to read the rule once.
    pub fn passes(
        self,
        guards: &[Vec<Case>],
        reading: usize,
        budget: &mut Budget,
    ) -> Result<Box<[Pass]>, Idle> {
        if let Effect::None(idle) = self.support.effect {
            return Err(idle);
        }
        let heads = || self.head.atom.rows_of(self.from);
        let supports = || self.support.atom.rows_of(self.to);
        let counts = guards
            .iter()
            .map(Vec::len)
            .chain([count_variants(heads()), count_variants(supports())]);
        let variants = counts.fold(1, usize::saturating_mul);
        if variants > limits::POOL_EXPANSION || budget.spend(variants * reading).is_none() {
            return Ok(Box::new([Pass::default()]));
        }
        let has_locals =
            !self.head.condition.is_empty() || self.support.channel != Channel::Literal;
        let globals = has_locals.then(|| self.rule.global_variables());
        let mut passes = Vec::with_capacity(variants);
        for head in heads().flat_map(|row| unpool(row, &|_| true)) {
            for support in supports().flat_map(|row| unpool(row, &|_| true)) {
                for cases in guards.iter().multi_cartesian_product() {
                    let instance = self.instance(globals.as_deref(), &cases, budget)?;
                    let rows = [(&*head, Side::Head), (&*support, self.support_side())];
                    passes.push(pass(instance, rows, budget));
                }
            }
        }
        Ok(passes.into())
    }

    fn support_side(self) -> Side {
        if self.support.channel == Channel::HeadCondition { Side::Head } else { Side::Body }
    }

    fn instance(
        self,
        globals: Option<&'a [Name]>,
        cases: &[&'a Case],
        budget: &mut Budget,
    ) -> Result<Instance<'a>, Idle> {
        let mut instance = Instance::new(globals);
        self.literals().for_each(|(literal, side)| instance.assume(literal, side));
        if let Effect::Weighted(term, relation) = self.support.effect {
            let weight = Sided { term, side: Side::Body };
            instance.require(weight, relation, budget).ok_or(Idle::Bound)?;
        }
        for (case, number) in cases.iter().zip(0..) {
            case.assume(&mut instance, Side::Definition(number));
        }
        Ok(instance)
    }
}

fn count_variants<'a>(rows: impl Iterator<Item = &'a [Term]>) -> usize {
    rows.map(|row| variant_count(row, &|_| true)).fold(0, usize::saturating_add)
}

type Row<'a> = (&'a [Term], Side);

fn arguments((terms, side): Row<'_>) -> impl Iterator<Item = Sided<'_>> {
    terms.iter().map(move |term| Sided { term, side })
}

fn pass<'a>(mut instance: Instance<'a>, rows: [Row<'a>; 2], budget: &mut Budget) -> Pass {
    let patterns =
        rows.map(|row| arguments(row).map(|it| instance.pattern(it, 0, budget)).collect());
    // In `p(-T) :- p(-T+1).` only the support shows that `-T` is a number.
    let is_negation = |term: &Term| matches!(term.kind, TermKind::Unary(UnaryOperator::Minus, _));
    if rows.iter().any(|(terms, _)| terms.iter().any(|term| term.any(&is_negation))) {
        rows.into_iter().for_each(|row| _ = measure(&mut instance, row));
    }
    let [heads, supports] = rows.map(|row| measure(&mut instance, row));
    if budget.spend(heads.len() * supports.len()).is_none() {
        return Pass::default();
    }
    let mut changes = Vec::new();
    for (head, support) in heads.iter().cartesian_product(&supports) {
        let value = support.value.clone().minus(&head.value);
        let value = value.map_or(Signs::ANY, |difference| instance.signs(&difference, budget));
        let sizes = support.size.clone().zip(head.size.as_ref());
        let size = sizes.and_then(|(support, head)| support.minus(head)).map_or(Signs::ANY, growth);
        if value.is_one_sided() || size.is_one_sided() {
            changes.push(Change { head: head.place, support: support.place, value, size });
        }
    }
    Pass { patterns, changes: changes.into() }
}

struct Measured {
    place: Place,
    value: Sum<Unknown>,
    size: Option<Sum<Unknown>>,
}

fn measure<'a>(instance: &mut Instance<'a>, row: Row<'a>) -> Vec<Measured> {
    let mut places = Vec::with_capacity(row.0.len());
    for (index, argument) in arguments(row).enumerate().take(Place::ARGUMENTS) {
        let compound = instance.resolved(argument);
        let has_parts =
            index < Place::COMPOUNDS && matches!(compound.term.kind, TermKind::Function(..));
        let parts = compound.children().take(if has_parts { Place::PARTS } else { 0 });
        let parts = parts.enumerate().map(|(part, term)| (Some(part), term));
        for (part, term) in [(None, argument)].into_iter().chain(parts) {
            let (value, size) = (instance.value(term), instance.size(term));
            places.push(Measured { place: Place::new(index, part), value, size });
        }
    }
    places
}

/// The signs of a difference of sizes, each of which is at least 1.
fn growth(difference: Sum<Unknown>) -> Signs {
    let coefficients = || difference.terms().iter().map(|&(_, coefficient)| coefficient);
    let at_ones = difference.constant() + coefficients().sum::<i64>();
    let negative = at_ones < 0 || coefficients().any(|coefficient| coefficient < 0);
    let positive = at_ones > 0 || coefficients().any(|coefficient| coefficient > 0);
    Signs { negative, zero: at_ones == 0 || (negative && positive), positive }
}
