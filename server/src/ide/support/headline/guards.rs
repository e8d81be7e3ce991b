//! The conditions that only say what a variable ranges over, such as `1 ≤ T ≤ h` and `node(X)`.

use crate::logic::{Formula, Quantifier, Term};
use crate::program::{Entry, Program};
use crate::syntax::ast::{Conditional, Head, Statement, StatementKind};

#[derive(Clone, Copy)]
pub struct Guards<'a>(pub &'a Program);

impl Guards<'_> {
    pub fn is_guard(self, formula: &Formula) -> bool {
        is_range(formula) || self.is_domain(formula)
    }

    pub fn drop_ranges(self, formula: &mut Formula) {
        drop_all(formula, &is_range);
    }

    pub fn drop_domains(self, formula: &mut Formula) {
        drop_all(formula, &|it| self.is_domain(it));
    }

    /// A unary predicate that only facts define, or a disjunction of such.
    fn is_domain(self, formula: &Formula) -> bool {
        if let Formula::Or(cases) = formula {
            return !cases.is_empty() && cases.iter().all(|case| self.is_domain(case));
        }
        let Formula::Atom(predicate, terms) = formula else { return false };
        let has_only_facts = |it: &Entry| it.rules.iter().all(|&at| is_fact(self.0.statement(at)));
        matches!(terms[..], [Term::Variable(_)])
            && self.0.entry(*predicate).is_some_and(has_only_facts)
    }
}

/// Also one with intervals or arithmetic, which is a rule without a body.
pub fn is_fact(statement: &Statement) -> bool {
    let StatementKind::Rule(rule) = &statement.kind else {
        return matches!(statement.kind, StatementKind::Fact(_));
    };
    let Head::Disjunction(heads) = &rule.head else { return false };
    let [Conditional { literal, condition: None }] = &**heads else { return false };
    rule.body.is_empty() && literal.positive_atom().is_some()
}

fn is_range(formula: &Formula) -> bool {
    match formula {
        Formula::Chain(low, links) => {
            matches!(&links[..], [(_, Term::Variable(_)), (_, high)] if low.is_ground() && high.is_ground())
        }
        Formula::Member(Term::Variable(_), range @ Term::Interval(_)) => range.is_ground(),
        Formula::IsInteger(_) => true,
        // That a part of the program is grounded.
        Formula::Opaque(pieces, _) => pieces.first().is_some_and(|it| it == "<"),
        _ => false,
    }
}

/// Dots take their place. A conjunction of nothing else stays.
fn drop_all(formula: &mut Formula, is_guard: &impl Fn(&Formula) -> bool) {
    formula.children_mut().iter_mut().for_each(|child| drop_all(child, is_guard));
    formula.for_each_term_mut(|term| {
        term.elements_mut()
            .iter_mut()
            .for_each(|element| drop_all(&mut element.condition, is_guard));
    });
    let dots = Formula::opaque("…".into());
    if let Formula::And(parts) = formula
        && parts.iter().any(is_guard)
        && parts.iter().any(|part| !is_guard(part) && *part != dots)
    {
        parts.retain(|part| !is_guard(part) && *part != dots);
        parts.push(dots);
    }
}

/// `g ∧ a ∨ ∃X (g ∧ b)` becomes `g ∧ (a ∨ ∃X b)`. Each variable has one binder, so a condition that
/// two cases share has none that either binds.
pub fn share(formula: &mut Formula) {
    formula.children_mut().iter_mut().for_each(share);
    match formula {
        Formula::Or(cases) if cases.len() > 1 => {
            let mut shared = conditions(&mut cases[0]).conjuncts().to_vec();
            for case in cases.iter_mut() {
                shared.retain(|it| conditions(case).conjuncts().contains(it));
            }
            let is_larger = |case: &mut Formula| conditions(case).conjuncts().len() > shared.len();
            if shared.is_empty() || !cases.iter_mut().all(is_larger) {
                return;
            }
            for own in cases.iter_mut().map(conditions) {
                let parts = own.take().into_conjuncts().into_iter();
                *own = Formula::and(parts.filter(|it| !shared.contains(it)));
            }
            *formula = Formula::and(shared.into_iter().chain([formula.take()]));
        }
        Formula::And(parts) => *formula = Formula::and(std::mem::take(parts)),
        _ => {}
    }
}

fn conditions(case: &mut Formula) -> &mut Formula {
    match case {
        Formula::Quantified(Quantifier::Exists, _, body) => body,
        other => other,
    }
}
