//! Reading "never all of these" as "if these, then not that".

use itertools::Itertools;

use crate::logic::{Formula, Quantifier, Term};
use crate::syntax::ast::{AggregateFunction, Predicate, Relation};

/// `¬∃X (p(X) ∧ ¬q(X))` becomes `∀X (p(X) → q(X))`.
///
/// It runs once, on a whole sentence. The conclusion is what the programmer most likely meant to
/// demand: an aggregate, or else the negated literals, or else the inequalities, or else the last
/// conjunct about what is chosen, or else the last that says something about a variable.
pub fn as_implication(sentence: &mut Formula, is_chosen: &dyn Fn(Predicate) -> bool) -> bool {
    let Formula::Not(inner) = sentence else { return false };
    let (vars, body) = match inner.take() {
        Formula::Quantified(Quantifier::Exists, vars, body) => (vars, *body),
        body => (Vec::new(), body),
    };
    let conjuncts = body.into_conjuncts();
    let demanded = demanded(&conjuncts, is_chosen);
    let (mut premises, mut forbidden) = (Vec::new(), Vec::new());
    for (index, conjunct) in conjuncts.into_iter().enumerate() {
        if demanded.contains(&index) { &mut forbidden } else { &mut premises }.push(conjunct);
    }
    let premise = Formula::and(premises);
    *sentence = match &mut forbidden[..] {
        // `p(X) → ¬∃Y q(X, Y)` reads better than a Y that is universal and in the conclusion alone.
        [atom @ Formula::Atom(..)] if !premise.is_true() => {
            let (outer, inner) = vars.into_iter().partition(|&var| premise.mentions(var));
            Formula::all(outer, premise.implies(Formula::exists(inner, atom.take()).negated()))
        }
        _ => Formula::all(vars, premise.implies(Formula::or(forbidden.into_iter().map(opposite)))),
    };
    true
}

/// The indices of the conjuncts whose opposites make the conclusion.
fn demanded(conjuncts: &[Formula], is_chosen: &dyn Fn(Predicate) -> bool) -> Vec<usize> {
    let all = |test: &dyn Fn(&Formula) -> bool| {
        Some(conjuncts.iter().positions(test).collect_vec()).filter(|found| !found.is_empty())
    };
    let last =
        |test: &dyn Fn(&Formula) -> bool| conjuncts.iter().rposition(test).map(|index| vec![index]);
    let has_choice = |part: &Formula| {
        let mut found = false;
        part.walk(&mut |it| {
            found |= matches!(it, Formula::Atom(predicate, _) if is_chosen(*predicate))
        });
        found
    };
    let choices = conjuncts.iter().filter(|part| has_choice(part)).collect_vec();
    // `T > 0` beside two chosen atoms says when they clash. Beside one, it is the point.
    let touches_choice = |part: &Formula| choices.iter().any(|it| shares_variable(part, it));
    let is_about_choice = |part: &Formula| match part {
        Formula::Compare(left, _, right) => {
            touches_choice(part) && (choices.len() == 1 || !left.is_ground() && !right.is_ground())
        }
        _ => has_choice(part),
    };
    let is_negated = |part: &Formula| matches!(part, Formula::Not(_));
    let is_inequality = |part: &Formula| matches!(part, Formula::Compare(_, Relation::NotEqual, _));
    last(&is_bound)
        .or_else(|| all(&|part| is_negated(part) && has_choice(part)))
        .or_else(|| all(&is_negated))
        .or_else(|| last(&|part| matches!(part, Formula::Quantified(..))))
        .or_else(|| {
            all(&|part| is_inequality(part) && (choices.is_empty() || touches_choice(part)))
        })
        .or_else(|| last(&|part| is_about_choice(part) && has_variable(part)))
        .or_else(|| last(&has_choice))
        .or_else(|| last(&|part| !is_domain(part) && has_variable(part)))
        .or_else(|| last(&|part| !is_domain(part)))
        .or_else(|| last(&|_| true))
        .unwrap_or_default()
}

fn is_domain(conjunct: &Formula) -> bool {
    matches!(conjunct, Formula::Member(..) | Formula::IsInteger(_))
}

fn has_variable(conjunct: &Formula) -> bool {
    let mut found = false;
    conjunct.walk_terms(&mut |term| found |= matches!(term, Term::Variable(_)));
    found
}

fn shares_variable(one: &Formula, other: &Formula) -> bool {
    let mut found = false;
    one.walk_terms(&mut |term| {
        found |= matches!(term, Term::Variable(var) if other.mentions(*var))
    });
    found
}

/// Whether a conjunct tests an aggregate, rather than naming its value.
fn is_bound(conjunct: &Formula) -> bool {
    match conjunct {
        Formula::Not(inner) => inner.has_aggregate(),
        Formula::Compare(left, Relation::Equal, right) => {
            conjunct.has_aggregate() && (left.is_ground() || right.is_ground())
        }
        other => other.has_aggregate(),
    }
}

fn opposite(formula: Formula) -> Formula {
    match formula {
        Formula::Not(inner) => *inner,
        // "At most 1" rather than "fewer than 2".
        Formula::Compare(
            count @ Term::Aggregate(AggregateFunction::Count, _),
            Relation::GreaterEqual,
            Term::Integer(bound @ 1..),
        ) => Formula::Compare(count, Relation::LessEqual, Term::Integer(bound - 1)),
        Formula::Compare(left, relation, right) => {
            Formula::Compare(left, relation.negated(), right)
        }
        Formula::Or(parts) => Formula::and(parts.into_iter().map(opposite)),
        Formula::Implies(mut sides) => Formula::and([sides[0].take(), opposite(sides[1].take())]),
        Formula::Quantified(Quantifier::All, vars, body) => Formula::exists(vars, opposite(*body)),
        other => other.negated(),
    }
}
