//! What clingo prints of an answer set: its shown atoms and terms, and its costs.

use itertools::Itertools;

use super::shared::{Shared, inexact};
use crate::logic::{Formula, Level, Term, Var, Variables};
use crate::program::StatementRef;
use crate::prove::definition::atom;
use crate::prove::edits::adopt;
use crate::prove::theory::Theory;
use crate::syntax::ast::{
    self, DirectiveKind, Head, Predicate, SignatureKind, StatementKind, TermKind, UnaryOperator,
};

/// The predicates that `#show` names. `None` if it hides no atom.
pub fn listed(theory: &Theory) -> Option<Vec<Predicate>> {
    let shown =
        theory.snapshot.program.statements().filter_map(|(_, it)| match it.statement.kind {
            StatementKind::Signature(SignatureKind::Show, predicate, _) => Some(Some(predicate)),
            StatementKind::ShowNothing => Some(None),
            _ => None,
        });
    let shown = shown.collect_vec();
    (!shown.is_empty()).then(|| shown.into_iter().flatten().sorted().dedup().collect())
}

pub fn has(theory: &Theory, kind: DirectiveKind) -> bool {
    !directives(theory, kind).is_empty()
}

/// Whether a directive of one of the kinds is not read as it is meant.
pub fn has_inexact(theory: &Theory, kinds: &[DirectiveKind]) -> bool {
    let mut rules =
        inexact(theory).into_iter().flat_map(|at| theory.snapshot.program.statement(at).rules());
    rules.any(|rule| rule.directive().is_some_and(|kind| kinds.contains(&kind)))
}

/// A cost has the weight that is minimized.
pub fn directives(theory: &Theory, kind: DirectiveKind) -> Vec<(StatementRef, ast::Rule)> {
    let mut found = Vec::new();
    for (at, placed) in theory.snapshot.program.statements() {
        for rule in placed.statement.rules().iter().filter(|rule| rule.directive() == Some(kind)) {
            let mut rule = rule.clone();
            if let (StatementKind::Objective(ast::Direction::Maximize, _), Head::Directive(cost)) =
                (&placed.statement.kind, &mut rule.head)
                && let Some(weight) = cost.terms.first_mut()
            {
                weight.kind = ast::TermKind::Unary(UnaryOperator::Minus, Box::new(weight.clone()));
            }
            found.push((at, rule));
        }
    }
    found
}

/// Some directive of the kind yields the value. For a cost or an edge that is its tuple.
pub fn yields(
    theory: &Theory,
    shared: &Shared,
    kind: DirectiveKind,
    value: Var,
    variables: &mut Variables,
) -> Formula {
    Formula::or(directives(theory, kind).into_iter().map(|(at, rule)| {
        if let Some(ghost) = shared.ghost(&theory.snapshot.program, at, "yields", 1) {
            return atom(ghost, &[value]);
        }
        let support = theory.snapshot.complete(Level::Integer, |it| it.yields(at, &rule));
        let pairs = support.parameters.iter().map(|&own| (own, value));
        adopt(&theory.fixed(&support.sentence), pairs, variables)
    }))
}

/// The predicates whose atoms a `#show` of a term spells out: p/1 for `#show p(X) : q(X).`
pub fn spelled(theory: &Theory) -> Vec<Predicate> {
    fn of(term: &ast::Term, negated: bool) -> Vec<Predicate> {
        match &term.kind {
            &TermKind::Constant(name) | &TermKind::Function(name, _) => {
                vec![Predicate { name, arity: term.children().len() as u32, negated }]
            }
            TermKind::Unary(UnaryOperator::Minus, operand) => of(operand, !negated),
            TermKind::Pool(terms) => terms.iter().flat_map(|it| of(it, negated)).collect(),
            _ => Vec::new(),
        }
    }
    let of_rule = |(_, rule): (_, ast::Rule)| match rule.head {
        Head::Directive(show) => show.terms.iter().flat_map(|it| of(it, false)).collect(),
        _ => Vec::new(),
    };
    directives(theory, DirectiveKind::Show).into_iter().flat_map(of_rule).collect()
}

/// The value is a true atom of one of the predicates.
pub fn is_atom(predicates: &[Predicate], value: Var, variables: &mut Variables) -> Formula {
    Formula::or(predicates.iter().map(|&predicate| {
        let vars = (0..predicate.arity).map(|_| variables.fresh(None)).collect_vec();
        let mut term = match &vars[..] {
            [] => Term::Symbol(predicate.name),
            _ => Term::Function(predicate.name, vars.iter().copied().map(Term::Variable).collect()),
        };
        if predicate.negated {
            term = Term::Unary(UnaryOperator::Minus, Box::new(term));
        }
        let is_it = Formula::equal(Term::Variable(value), term);
        Formula::exists(vars.clone(), Formula::and([is_it, atom(predicate, &vars)]))
    }))
}
