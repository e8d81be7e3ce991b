//! What clingo prints of an answer set: its shown atoms and terms, and its costs.

use itertools::Itertools;

use crate::logic::{Formula, Level, Term, Var, Variables};
use crate::prove::definition::atom;
use crate::prove::edits::adopt;
use crate::prove::theory::Theory;
use crate::syntax::ast::{
    self, DirectiveKind, Head, Predicate, SignatureKind, StatementKind, UnaryOperator,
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
    let mut rules = theory.snapshot.program.statements().flat_map(|(_, it)| it.statement.rules());
    rules.any(|rule| is_directive(rule, kind))
}

fn is_directive(rule: &ast::Rule, kind: DirectiveKind) -> bool {
    matches!(&rule.head, Head::Directive(directive) if directive.kind == kind)
}

/// Whether all `#show` terms and costs are read as they are meant.
pub fn is_exact(theory: &Theory) -> bool {
    let program = &theory.snapshot.program;
    let is_output = |rule: &ast::Rule| {
        is_directive(rule, DirectiveKind::Show) || is_directive(rule, DirectiveKind::Cost)
    };
    let mut statements =
        program.statements().filter(|(_, it)| it.statement.rules().iter().any(is_output));
    theory.snapshot.complete(Level::Integer, |completer| {
        statements
            .all(|(at, _)| completer.condition(at).status != crate::completion::Status::Partial)
    })
}

/// Some directive of the kind yields the value. For a cost that is its tuple, with the weight that
/// is minimized.
pub fn yields(
    theory: &Theory,
    kind: DirectiveKind,
    value: Var,
    variables: &mut Variables,
) -> Formula {
    let mut cases = Vec::new();
    for (at, placed) in theory.snapshot.program.statements() {
        for rule in placed.statement.rules().iter().filter(|rule| is_directive(rule, kind)) {
            let mut rule = rule.clone();
            if let (StatementKind::Objective(ast::Direction::Maximize, _), Head::Directive(cost)) =
                (&placed.statement.kind, &mut rule.head)
                && let Some(weight) = cost.terms.first_mut()
            {
                weight.kind = ast::TermKind::Unary(UnaryOperator::Minus, Box::new(weight.clone()));
            }
            let support = theory.snapshot.complete(Level::Integer, |it| it.yields(at, &rule));
            let pairs = support.parameters.iter().map(|&own| (own, value));
            cases.push(adopt(&theory.fixed(&support.sentence), pairs, variables));
        }
    }
    Formula::or(cases)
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
