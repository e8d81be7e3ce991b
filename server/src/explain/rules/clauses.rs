//! From statements to [`Clause`]s.

use std::rc::Rc;

use itertools::Itertools;

use super::lower::Lowering;
use super::{Clause, Force, Item, Kind, Scope};
use crate::derive::{Steps, Subject};
use crate::logic::{Formula, Term, Var};
use crate::program::StatementRef;
use crate::syntax::ast::{self, DirectiveKind, Head, Predicate, Rule, Sign, StatementKind};
use crate::syntax::{LocalScope, Name, Span};

/// The ways in which a statement supports atoms of a predicate or, without one, shows a term.
pub fn clauses(subject: &Subject, at: StatementRef, predicate: Option<Predicate>) -> Vec<Clause> {
    build(subject, at, 0, predicate, |builder, rule| {
        let Some(rule) = rule else {
            let StatementKind::Fact(atom) = &subject.program.statement(at).kind else { return };
            return builder.derive(atom, &[], &[], &|| Force::Must);
        };
        match &rule.head {
            Head::Disjunction(all) if matches!(&**all, [only] if only.condition.is_none()) => {
                for atom in all.iter().filter_map(|only| only.literal.positive_atom()) {
                    builder.derive(atom, &[], &[], &|| Force::Must);
                }
            }
            Head::Disjunction(all) => {
                let scopes = all.iter().map(ast::Conditional::scope);
                let others = scopes.clone().flat_map(|it| builder.lowering.element(it, true));
                let others = others.collect_vec();
                for scope in scopes {
                    builder.element(scope, &[], &|| Force::Disjunct(others.clone()));
                }
            }
            Head::Aggregate(aggregate) => {
                for element in &aggregate.elements {
                    let guards = aggregate.guards().map(|guard| &guard.term);
                    let needed = guards.chain(&element.tuple).cloned().collect_vec();
                    builder.element(element.scope(), &needed, &|| Force::Choice);
                }
            }
            Head::Directive(directive) => match (directive.kind, &directive.atom) {
                (DirectiveKind::External, Some(atom)) => {
                    builder.derive(atom, &[], &[], &|| Force::External);
                }
                (DirectiveKind::Show, _) if predicate.is_none() => {
                    builder.add(&directive.terms, &[], &[], &|| Force::Shown);
                }
                _ => {}
            },
            Head::Theory(_) => {}
        }
    })
}

/// The ways in which the body of a rule holds, and what its head forbids happens.
pub fn violations(subject: &Subject, at: StatementRef) -> Vec<Clause> {
    build(subject, at, 0, None, |builder, rule| {
        let lowering = &mut builder.lowering;
        let heads = match rule.map(|rule| &rule.head) {
            Some(Head::Aggregate(it)) if it.guards().next().is_some() => {
                vec![lowering.aggregate(Sign::Not, it)]
            }
            Some(Head::Disjunction(all)) => match &**all {
                [only] if only.condition.is_none() && only.literal.positive_atom().is_none() => {
                    let sign =
                        if only.literal.sign == Sign::Not { Sign::NotNot } else { Sign::Not };
                    lowering.literal(&only.literal, sign)
                }
                _ => vec![Scope::default()],
            },
            _ => vec![Scope::default()],
        };
        for body in lowering.product([builder.bodies.clone(), heads]) {
            builder.finish(Vec::new(), body, Force::Must);
        }
    })
}

/// The ways in which an objective gives a tuple. The head has its weight, its priority and its terms.
pub fn costs(subject: &Subject, at: StatementRef) -> Vec<Clause> {
    let element = |index| {
        build(subject, at, index, None, |builder, rule| {
            if let Some(Head::Directive(directive)) = rule.map(|rule| &rule.head) {
                builder.add(&directive.terms, &[], &[], &|| Force::Shown);
            }
        })
    };
    (0..subject.program.statement(at).rules().len()).flat_map(element).collect()
}

struct Builder<'a> {
    at: StatementRef,
    predicate: Option<Predicate>,
    lowering: Lowering<'a>,
    bodies: Vec<Scope>,
    clauses: Vec<Clause>,
}

/// For the statement's rule with this index.
fn build(
    subject: &Subject,
    at: StatementRef,
    index: usize,
    predicate: Option<Predicate>,
    heads: impl FnOnce(&mut Builder, Option<&Rule>),
) -> Vec<Clause> {
    let is_constant = |name: Name| {
        subject.constants.contains_key(&name) || subject.program.default_of(name).is_some()
    };
    let mut lowering = Lowering::new(&is_constant);
    let rule = subject.program.statement(at).rules().get(index);
    rule.iter().flat_map(|it| it.global_variables()).for_each(|name| _ = lowering.declare(name));
    let mut frame = Scope::default();
    match subject.steps(at) {
        Steps::Never => return Vec::new(),
        Steps::Once => {}
        Steps::Each(name, steps) => {
            let steps = Term::Interval(Box::new([*steps.start(), *steps.end()].map(Term::Integer)));
            frame.tie(lowering.declare(name), steps);
        }
    }
    let bodies = lowering.body(rule.map_or(&[], |rule| &rule.body));
    let bodies = lowering.product([vec![frame], bodies]);
    let mut builder = Builder { at, predicate, lowering, bodies, clauses: Vec::new() };
    heads(&mut builder, rule);
    let variables = Rc::new(builder.lowering.variables);
    builder.clauses.iter_mut().for_each(|clause| clause.variables = Rc::clone(&variables));
    builder.clauses
}

impl Builder<'_> {
    fn element(&mut self, element: LocalScope, needed: &[ast::Term], force: &dyn Fn() -> Force) {
        let Some(atom) = element.literal.and_then(ast::Literal::positive_atom) else { return };
        // Its local variables join the global ones, but only in its own clauses.
        let globals = self.lowering.names.len();
        self.derive(atom, element.condition, needed, force);
        self.lowering.names.truncate(globals);
    }

    fn derive(
        &mut self,
        atom: &ast::Atom,
        condition: &[ast::Literal],
        needed: &[ast::Term],
        force: &dyn Fn() -> Force,
    ) {
        for row in self.predicate.into_iter().flat_map(|predicate| atom.rows_of(predicate)) {
            self.add(row, condition, needed, force);
        }
    }

    /// clingo drops an instance in which one of the `needed` terms has no value.
    fn add(
        &mut self,
        row: &[ast::Term],
        condition: &[ast::Literal],
        needed: &[ast::Term],
        force: &dyn Fn() -> Force,
    ) {
        for row in self.lowering.rows(row) {
            let (lowering, mut own) = (&mut self.lowering, Scope::default());
            let terms = lowering.terms(&row, &mut own).into_iter();
            let head = terms.map(|term| (lowering.variables.fresh(None), term)).collect_vec();
            for term in lowering.terms(needed, &mut own) {
                own.tie(lowering.variables.fresh(None), term);
            }
            own.items.iter_mut().for_each(|item| item.kind = Kind::Frame);
            head.iter().for_each(|(var, term)| own.tie(*var, term.clone()));
            let conditions = lowering.literals(condition);
            for body in lowering.product([vec![own], self.bodies.clone(), conditions]) {
                self.finish(head.clone(), body, force());
            }
        }
    }

    fn finish(&mut self, head: Vec<(Var, Term)>, body: Scope, force: Force) {
        let Lowering { names, is_opaque, .. } = &self.lowering;
        let force = if *is_opaque { Force::Opaque } else { force };
        let (variables, names) = (Rc::default(), names.clone());
        self.clauses.push(Clause {
            at: self.at,
            force,
            predicate: self.predicate,
            head,
            body,
            variables,
            names,
        });
    }
}

impl Scope {
    fn tie(&mut self, var: Var, term: Term) {
        let formula = Formula::Member(Term::Variable(var), term);
        self.vars.push(var);
        self.items.push(Item { formula, span: Span::default(), kind: Kind::Frame });
    }
}
