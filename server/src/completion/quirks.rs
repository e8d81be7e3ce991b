//! The corners of the language in which clingo 5.8 departs from the meaning of a rule, in ways that
//! depend on how it grounds. No formula is sure to hold there.

use std::cell::LazyCell;

use crate::syntax::ast::*;
use crate::syntax::{Name, Region, variable_names};

/// For each such corner in the rule, what clingo may do there.
pub fn quirks(rule: &Rule) -> impl Iterator<Item = String> {
    let checks = [shared_local, negative_weight, irregular_disjunct, split_chain, copied_test];
    checks.into_iter().filter_map(|check| check(rule)).map(|deed| format!("clingo 5.8 may {deed}"))
}

/// `{ p(X) : c(X) } :- #count{ X : e(X) } = 1.`
fn shared_local(rule: &Rule) -> Option<String> {
    let Head::Aggregate(aggregate) = &rule.head else { return None };
    let [element] = &*aggregate.elements else { return None };
    if aggregate.guards().next().is_some() || element.scope().has_pool() {
        return None;
    }
    let mut scopes = Vec::new();
    rule.regions(&mut |region| {
        if let Region::Local(scope) = region {
            scopes.push(scope);
        }
    });
    let in_body = scopes.get(1..).filter(|it| !it.is_empty())?;
    let in_body = variable_names(in_body.iter().flat_map(|scope| scope.terms()));
    let globals = rule.global_variables();
    let name = locals(element.scope().terms(), &globals).find(|name| in_body.contains(name))?;
    Some(format!("mix up the local `{name}` of the head with that of the body; rename one"))
}

/// `#sum+{ -1 : p; 1 : q } = 0.`
fn negative_weight(rule: &Rule) -> Option<String> {
    let Head::Aggregate(aggregate) = &rule.head else { return None };
    let is_negative = |term: &Term| {
        matches!(term.kind, TermKind::Integer(..0) | TermKind::Unary(UnaryOperator::Minus, _))
    };
    let mut weights = aggregate.elements.iter().filter_map(|element| element.tuple.first());
    (aggregate.function == Some(AggregateFunction::SumPlus) && weights.any(is_negative))
        .then(|| "add the negative weights of a `#sum+` in a head".into())
}

/// `p ; not q(X) : d(X).` and `p(X..X+1) : d(X).`
fn irregular_disjunct(rule: &Rule) -> Option<String> {
    let Head::Disjunction(disjuncts) = &rule.head else { return None };
    let globals = LazyCell::new(|| rule.global_variables());
    let is_irregular = |disjunct: &Conditional| {
        let literal = &disjunct.literal;
        (literal.positive_atom().is_none() || is_plural(literal))
            && locals(literal.terms(), &globals).next().is_some()
    };
    disjuncts.iter().filter(|it| it.condition.is_some()).any(is_irregular).then(|| {
        "miss instances of a conditional disjunct that is not a plain atom, without pools or \
         intervals"
            .into()
    })
}

/// `q :- not 1..0 < 1 < 0.` Clingo splits a chain into its links under `not` and in a head.
fn split_chain(rule: &Rule) -> Option<String> {
    let varies = |term: &Term| matches!(term.kind, TermKind::Variable(_) | TermKind::Interval(_));
    let may_be_empty = |term: &Term| match (&term.kind, term.children()) {
        (TermKind::Interval(_), [low, high]) => !matches!(
            (&low.kind, &high.kind),
            (TermKind::Integer(low), TermKind::Integer(high)) if low <= high
        ),
        (
            TermKind::Binary(BinaryOperator::Divide | BinaryOperator::Remainder, _),
            [left, right],
        ) => matches!(right.kind, TermKind::Integer(0)) && left.any(&varies),
        _ => false,
    };
    let is_doubtful =
        |literal: &Literal| literal.is_chain() && literal.terms().any(|it| it.any(&may_be_empty));
    let mut found = matches!(&rule.head, Head::Disjunction(disjuncts)
        if disjuncts.iter().any(|disjunct| is_doubtful(&disjunct.literal)));
    rule.for_each_literal(&mut |literal| {
        found |= literal.sign == Sign::Not && is_doubtful(literal)
    });
    found.then(|| "misjudge a chain of comparisons in which a term has no value".into())
}

/// `{ 1 < 2 : d(1;2) } = 1`
fn copied_test(rule: &Rule) -> Option<String> {
    let is_copied = |element: &Element| {
        element.literal.as_ref().is_some_and(|literal| literal.atom().is_none())
            && (element.scope().has_pool()
                || element.scope().literals().any(Literal::is_negated_chain))
    };
    let braces = rule.aggregates().filter(|aggregate| aggregate.function.is_none());
    braces.flat_map(|aggregate| &aggregate.elements).any(is_copied).then(|| {
        "count a comparison in braces once for each case of a pool or a negated chain".into()
    })
}

fn locals<'a>(
    terms: impl Iterator<Item = &'a Term>,
    globals: &[Name],
) -> impl Iterator<Item = Name> {
    variable_names(terms).into_iter().filter(|name| !globals.contains(name))
}

fn is_plural(literal: &Literal) -> bool {
    let is_set = |term: &Term| matches!(term.kind, TermKind::Pool(_) | TermKind::Interval(_));
    literal.atom().is_some_and(|atom| atom.rows.len() > 1)
        || literal.terms().any(|term| term.any(&is_set))
}
