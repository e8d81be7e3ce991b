//! Which atoms of a rule can be the reason for its head to hold.

use super::pattern::Side;
use crate::syntax::ast::*;
use crate::syntax::{Derivation, plain_literals};

/// An edge of the dependency graph, as it stands in its rule.
#[derive(Clone, Copy)]
pub struct Dependency<'a> {
    pub rule: &'a Rule,
    pub head: Derivation<'a>,
    pub support: Support<'a>,
    pub from: Predicate,
    pub to: Predicate,
}

impl<'a> Dependency<'a> {
    /// The literals that hold wherever the support matters to the head.
    pub fn literals(self) -> impl Iterator<Item = (&'a Literal, Side)> {
        let body = plain_literals(&self.rule.body).chain(self.support.condition);
        let head = self.head.condition.iter().map(|literal| (literal, Side::Head));
        body.map(|literal| (literal, Side::Body)).chain(head)
    }
}

/// An atom that gives the head an edge in the dependency graph.
#[derive(Clone, Copy)]
pub struct Support<'a> {
    pub atom: &'a Atom,
    pub channel: Channel,
    /// The condition of its element or conditional literal in the body.
    pub condition: &'a [Literal],
    pub effect: Effect<'a>,
}

/// Where in a rule a support stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    Literal,
    HeadCondition,
    Conditional,
    Aggregate,
}

/// Whether the rule can stop applying when the atom is taken out of a model, with everything under
/// `not` left as it was. Only then can the atom be part of a loop.
#[derive(Clone, Copy)]
pub enum Effect<'a> {
    Possible,
    /// Only where `weight relation 0` holds.
    Weighted(&'a Term, Relation),
    None(Idle),
}

/// Why an atom has no effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Idle {
    /// More true atoms never help the aggregate to meet its bounds.
    Bound,
    NegatedAggregate,
    NegatedAtom,
    /// It stands after the colon of a conditional literal.
    Antecedent,
}

pub fn for_each_support<'a>(
    rule: &'a Rule,
    head: Derivation<'a>,
    visit: &mut impl FnMut(Support<'a>),
) {
    let mut visit_positive = |literals: &'a [Literal], channel, condition, effect| {
        for atom in literals.iter().filter_map(Literal::positive_atom) {
            visit(Support { atom, channel, condition, effect });
        }
    };
    visit_positive(head.condition, Channel::HeadCondition, &[], Effect::Possible);
    for item in &rule.body {
        match item {
            BodyItem::Literal(literal) => {
                let literal = std::slice::from_ref(literal);
                visit_positive(literal, Channel::Literal, &[], Effect::Possible);
            }
            BodyItem::Conditional(conditional) => {
                let literal = std::slice::from_ref(&conditional.literal);
                let (channel, condition) = (Channel::Conditional, conditional.condition());
                visit_positive(literal, channel, condition, Effect::Possible);
                visit_positive(condition, channel, condition, Effect::None(Idle::Antecedent));
            }
            BodyItem::Aggregate(..) | BodyItem::Theory(..) => {}
        }
    }
    for item in &rule.body {
        if let BodyItem::Aggregate(sign, aggregate) = item {
            aggregate_supports(*sign, aggregate, visit);
        }
    }
}

fn aggregate_supports<'a>(
    sign: Sign,
    aggregate: &'a Aggregate,
    visit: &mut impl FnMut(Support<'a>),
) {
    for element in &aggregate.elements {
        for literal in element.scope().literals() {
            let Some(atom) = literal.atom() else { continue };
            let effect = match (sign, literal.sign) {
                (Sign::Positive, Sign::Positive) => effect_of(aggregate, element),
                (Sign::Positive, _) => Effect::None(Idle::NegatedAtom),
                _ => Effect::None(Idle::NegatedAggregate),
            };
            let condition = &element.condition;
            visit(Support { atom, channel: Channel::Aggregate, condition, effect });
        }
    }
}

fn effect_of<'a>(aggregate: &Aggregate, element: &'a Element) -> Effect<'a> {
    use AggregateFunction::*;
    use Relation::*;
    let function = aggregate.function.unwrap_or(Count);
    // Each reads `aggregate relation term`.
    let lower = aggregate.lower.iter().map(|guard| (guard.relation.flipped(), &guard.term));
    let mut guards = lower.chain(aggregate.upper.iter().map(|guard| (guard.relation, &guard.term)));
    let is_never_negative = matches!(function, Count | SumPlus);
    let rising_helps = guards.clone().any(|guard| match guard {
        (Less | LessEqual, _) => false,
        (Equal | GreaterEqual, Term { kind: TermKind::Integer(0), .. }) => !is_never_negative,
        _ => true,
    });
    let falling_helps = guards.any(|(relation, _)| !matches!(relation, Greater | GreaterEqual));
    let weighted = |relation| match element.tuple.first() {
        Some(weight) => Effect::Weighted(weight, relation),
        None => Effect::Possible,
    };
    match (function, rising_helps, falling_helps) {
        (Count | Max, true, _) | (Min, _, true) => Effect::Possible,
        (Sum, true, true) => weighted(NotEqual),
        (Sum | SumPlus, true, _) => weighted(Greater),
        (Sum, false, true) => weighted(Less),
        _ => Effect::None(Idle::Bound),
    }
}
