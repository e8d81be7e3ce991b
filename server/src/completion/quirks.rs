//! The corners of the language in which clingo 5.8 departs from the meaning of a rule, in ways that
//! depend on how it grounds. No formula is sure to hold there.

use std::cell::LazyCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Completer;
use crate::program::StatementRef;
use crate::syntax::ast::*;
use crate::syntax::{Name, Region, plain_literals, variable_names, variant_count};

impl Completer<'_> {
    pub fn quirks(&self, at: StatementRef) -> Vec<String> {
        let of_rule = |rule| {
            let is_integer = |term: &Term, condition: &[Literal]| {
                self.program.is_integer_in(at, rule, condition, term)
            };
            quirks(rule, &is_integer).collect_vec()
        };
        self.program.statement(at).rules().iter().flat_map(of_rule).collect()
    }
}

/// For each such corner in the rule, what clingo may do there. `is_integer` tells that about a term
/// of the rule, under the condition of its element.
pub fn quirks(
    rule: &Rule,
    is_integer: &dyn Fn(&Term, &[Literal]) -> bool,
) -> impl Iterator<Item = String> {
    let checks = [
        shared_local,
        negative_weight,
        irregular_disjunct,
        split_chain,
        copied_test,
        alike_projections,
    ];
    let deeds = checks.into_iter().filter_map(|check| check(rule));
    deeds.chain(negated_bound(rule, is_integer)).map(|deed| format!("clingo 5.8 may {deed}"))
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
    let may_be_negative = |element: &Element| {
        let given = plain_literals(&rule.body).chain(&element.condition).collect_vec();
        element.tuple.first().is_some_and(|weight| !is_natural(weight, &given))
    };
    (aggregate.function == Some(AggregateFunction::SumPlus)
        && aggregate.elements.iter().any(may_be_negative))
    .then(|| "add the negative weights of a `#sum+` in a head".into())
}

/// Whether no value of the term is a negative integer, where the given literals hold.
fn is_natural(term: &Term, given: &[&Literal]) -> bool {
    use BinaryOperator::{Add, Multiply};
    match &term.kind {
        TermKind::Integer(value) => *value >= 0,
        TermKind::Unary(UnaryOperator::Absolute, _)
        | TermKind::Function(..)
        | TermKind::String(_) => true,
        TermKind::Binary(Add | Multiply, _) | TermKind::Pool(_) => {
            term.children().iter().all(|child| is_natural(child, given))
        }
        TermKind::Interval(ends) => is_natural(&ends[0], given),
        TermKind::Variable(name) => {
            let holding = given.iter().filter(|literal| literal.sign != Sign::Not);
            holding.flat_map(|literal| literal.readings()).any(|(this, relation, other)| {
                matches!(this.kind, TermKind::Variable(variable) if variable == *name)
                    && matches!(
                        relation,
                        Relation::Equal | Relation::Greater | Relation::GreaterEqual
                    )
                    && is_natural(other, &[])
            })
        }
        _ => false,
    }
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

/// `{ not p(X,_) : d(X); not p(1,_) } = 1`
fn alike_projections(rule: &Rule) -> Option<String> {
    let are_alike = |aggregate: &Aggregate| {
        let literals = aggregate.elements.iter().filter_map(|element| element.literal.as_ref());
        let negated = literals.filter(|literal| literal.sign != Sign::Positive);
        let rows = negated.filter_map(|literal| Some((literal.sign, literal.atom()?))).flat_map(
            |(sign, atom)| atom.rows.iter().map(move |row| (sign, atom.predicate(row), row)),
        );
        let mut seen = FxHashSet::default();
        rows.filter(|(.., row)| row.iter().any(Term::has_anonymous)).any(
            |(sign, predicate, row)| {
                variant_count(row, &|_| true) > 1
                    || !seen.insert((
                        sign,
                        predicate,
                        row.iter().map(Term::has_anonymous).collect_vec(),
                    ))
            },
        )
    };
    rule.aggregates()
        .filter(|aggregate| aggregate.function.is_none())
        .any(are_alike)
        .then(|| "tell negated literals with `_` in braces apart by how they are written".into())
}

/// `q(a;-a). p(X) :- q(X), X > 0, -X > 0.` From two bounds clingo concludes that X is an integer.
fn negated_bound(rule: &Rule, is_integer: &dyn Fn(&Term, &[Literal]) -> bool) -> Option<String> {
    let (mut orders, mut found) = (0, None);
    let mut visit = |literal: &Literal, condition: &[Literal]| {
        for (side, relation, _) in literal.readings() {
            let relation = if literal.sign == Sign::Not { relation.negated() } else { relation };
            orders += usize::from(matches!(relation, Relation::Less | Relation::LessEqual));
            if relation != Relation::NotEqual {
                let negated = signed_variable(side, false);
                found = found.or(negated.filter(|_| !is_integer(side, condition)));
            }
        }
    };
    rule.regions(&mut |region| match region {
        Region::Literal(literal) => visit(literal, &[]),
        Region::Local(scope) => scope.literals().for_each(|it| visit(it, scope.condition)),
        Region::Term(_) => {}
    });
    let name = found.filter(|_| orders > 1)?;
    Some(format!("take `{name}` to be an integer, since `-{name}` is compared"))
}

/// The variable of `-X`, or of a pool that has such a member.
fn signed_variable(term: &Term, has_sign: bool) -> Option<Name> {
    match &term.kind {
        TermKind::Variable(name) => has_sign.then_some(*name),
        TermKind::Unary(UnaryOperator::Minus, operand) => signed_variable(operand, true),
        TermKind::Pool(members) => members.iter().find_map(|it| signed_variable(it, has_sign)),
        _ => None,
    }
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
