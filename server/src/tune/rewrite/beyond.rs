//! Recognises a body that asks whether something holds of a value beyond a bound.

use itertools::Itertools;

use super::solve::isolated;
use crate::syntax::Name;
use crate::tune::knowledge::Knowledge;
use crate::tune::rules::{
    AggregateFunction, Linear, Literal, Relation, Rule, Sign, Term, Terms, with_binders,
};

/// `start(B,T), T <= S` asks whether `start(B,T)` holds of some `T` up to `S`.
pub struct Beyond {
    pub variable: Name,
    /// What is to hold of it. It binds its variables, and the solver decides some of it.
    pub own: Vec<Literal>,
    pub relation: Relation,
    pub bound: Term,
    /// Whether the rule wants no such value, as `T >= U : start(B,U)` does.
    pub is_denied: bool,
    /// The rule without the question.
    pub rest: Rule,
}

pub fn find(knowledge: &Knowledge, rule: &Rule) -> Vec<Beyond> {
    let mut found = Vec::new();
    for (index, side, relation, other) in rule.readings().filter(|it| it.2.is_order()) {
        let others = rule.without(&[index]);
        found.extend(side.variables().into_iter().filter_map(|variable| {
            let (relation, bound) = solved(knowledge, &others, variable, (side, relation, other))?;
            let indices = others.body.iter().positions(|it| it.mentions(variable)).collect_vec();
            let own = indices.iter().map(|&index| others.body[index].clone()).collect();
            let rest = others.without(&indices);
            Some(Beyond { variable, own, relation, bound, is_denied: false, rest })
        }));
    }
    found.extend((0..rule.body.len()).filter_map(|index| denied(knowledge, rule, index)));
    found.into_iter().filter_map(|it| it.checked(knowledge)).collect()
}

impl Beyond {
    fn checked(self, knowledge: &Knowledge) -> Option<Self> {
        let is_fixed = |it: &&Literal| it.is_simple() && knowledge.is_fixed(it);
        let is_chosen =
            self.own.iter().all(Literal::is_simple) && !self.own.iter().all(|it| is_fixed(&it));
        let is_own =
            !self.rest.globals().contains(&self.variable) && !self.bound.mentions(self.variable);
        let is_own = is_own && (self.is_denied || !self.rest.mentions(self.variable));
        (is_chosen && is_own && self.bound.is_plain() && !self.bound.variables().is_empty())
            .then_some(())?;
        let context = self.rest.body.iter().filter(is_fixed).cloned().collect_vec();
        Some(Self { own: with_binders(&self.own, &context)?, ..self })
    }

    /// The variables of the question that the rest of the rule, or the bound, has too.
    pub fn keys(&self) -> Vec<Name> {
        let outside = if self.is_denied { self.rest.globals() } else { self.rest.variables() };
        let is_key =
            |it: &Name| *it != self.variable && (outside.contains(it) || self.bound.mentions(*it));
        self.own.variables().into_iter().filter(is_key).collect()
    }
}

/// The comparison as `variable relation bound`.
fn solved(
    knowledge: &Knowledge,
    others: &Rule,
    variable: Name,
    (side, relation, other): (&Term, Relation, &Term),
) -> Option<(Relation, Term)> {
    if side.as_variable().is_some() {
        return Some((relation, other.clone()));
    }
    // Summands change sides only among integers.
    let is_integer = |term: &Term| knowledge.is_integer(term, &others.body);
    (side.is_arithmetic() && is_integer(other)).then_some(())?;
    let sum = Linear::difference(side, other)?;
    let (1, bound) = isolated(&sum, variable)? else { return None };
    (is_integer(&Term::Variable(variable)) && is_integer(&bound)).then_some(())?;
    let is_added = sum.summands.contains(&(Term::Variable(variable), 1));
    Some((if is_added { relation } else { relation.flipped() }, bound))
}

fn denied(knowledge: &Knowledge, rule: &Rule, index: usize) -> Option<Beyond> {
    let absent = rule.with_body(absent(&rule.body[index])?);
    (!knowledge.is_recursive(rule, &absent.body)).then_some(())?;
    let globals = rule.globals();
    absent.readings().find_map(|(comparison, side, relation, bound)| {
        let variable =
            side.as_variable().filter(|it| relation.is_order() && !globals.contains(it))?;
        bound.as_variable().filter(|it| globals.contains(it))?;
        let (own, rest) = (absent.without(&[comparison]).body, rule.without(&[index]));
        Some(Beyond { variable, own, relation, bound: bound.clone(), is_denied: true, rest })
    })
}

/// The literals of which this one says that they never hold together.
fn absent(literal: &Literal) -> Option<Vec<Literal>> {
    match literal {
        Literal::Conditional(head, condition) => {
            let opposite = head.opposite(&Term::is_pattern)?;
            Some([&condition[..], &[opposite]].concat())
        }
        Literal::Aggregate(Sign::Positive, aggregate) => {
            let [element] = &aggregate.elements[..] else { return None };
            let is_none = matches!(
                aggregate.guards[..],
                [(Relation::Equal | Relation::LessEqual, Term::Integer(0))
                    | (Relation::Less, Term::Integer(1))]
            );
            let counts = matches!(aggregate.function, None | Some(AggregateFunction::Count));
            (is_none && counts && element.tuple.iter().all(Term::is_pattern)).then_some(())?;
            Some(element.literal.iter().chain(&element.condition).cloned().collect())
        }
        _ => None,
    }
}
