//! Lowers heads.

use itertools::Itertools;

use super::bodies::{has_interval, opposite};
use super::clause::{Atom, Conjunction, Element, Form, Head, Kind};
use super::lowering::{Lowering, Zone, literal};
use super::term::Term;
use crate::syntax::ast::{self, DirectiveKind, Sign};
use crate::syntax::{LocalScope, Span};

/// One alternative of a head's pools.
#[derive(Clone)]
pub struct Lowered {
    pub head: Head,
    /// What the head adds to the body.
    pub extra: Conjunction,
    /// The atoms that it makes possible, each with its condition.
    pub derived: Vec<(Atom, Conjunction)>,
}

impl Lowering<'_> {
    pub fn head(&mut self, head: &ast::Head) -> Vec<Lowered> {
        match head {
            ast::Head::Disjunction(all) if all.iter().all(|it| is_plain(it, all.len())) => {
                self.disjunction(all)
            }
            ast::Head::Disjunction(all) => {
                self.is_rough = true;
                let (elements, derived) = self.choices(all.iter().map(|it| it.scope()));
                let span =
                    all.iter().map(|it| it.literal.span).reduce(Span::to).unwrap_or_default();
                let extra = self.gathered(Form::Collection, Sign::Positive, vec![], elements, span);
                vec![Lowered { head: Head::Elements, extra, derived }]
            }
            ast::Head::Aggregate(aggregate) => self.choice(aggregate),
            ast::Head::Theory(atom) => {
                vec![Lowered {
                    head: Head::Elements,
                    extra: self.theory_atom(atom),
                    derived: vec![],
                }]
            }
            ast::Head::Directive(directive) => self.directive(directive),
        }
    }

    /// What is no atom moves into the body: `X = Y :- b.` is `:- b, X != Y.`
    fn disjunction(&mut self, all: &[ast::Conditional]) -> Vec<Lowered> {
        let lower = |it: &ast::Conditional| match it.literal.positive_atom() {
            Some(atom) => self.atoms(atom).into_iter().map(|it| (Some(it.0), it.1)).collect_vec(),
            None => {
                let moved = self.literal(&it.literal, opposite(it.literal.sign), true);
                moved.into_iter().map(|it| (None, it)).collect()
            }
        };
        let parts = all.iter().map(lower).collect();
        let is_odd =
            |it: &ast::Literal| it.positive_atom().is_none() || it.terms().any(has_interval);
        self.is_rough |= all.len() > 1 && all.iter().any(|it| is_odd(&it.literal));
        let assemble = |parts: Vec<(Option<Atom>, Conjunction)>| {
            let atoms = parts.iter().filter_map(|it| it.0.clone()).collect_vec();
            let derived = atoms.iter().map(|atom| (atom.clone(), Vec::new())).collect();
            let head = match &atoms[..] {
                [only] => Head::Atom(only.clone()),
                _ => Head::Disjunction(atoms),
            };
            Lowered { head, extra: parts.into_iter().flat_map(|it| it.1).collect(), derived }
        };
        self.product(parts).into_iter().map(assemble).collect()
    }

    fn choice(&mut self, it: &ast::Aggregate) -> Vec<Lowered> {
        let mut alternatives = Vec::new();
        for (guards, ranges) in self.guards(it) {
            let (elements, derived) = self.choices(it.elements.iter().map(ast::Element::scope));
            let are_atoms = elements.len() == derived.len();
            let is_bare = are_atoms && elements.iter().all(|it| it.condition.is_empty());
            alternatives.push(match (&elements[..], &derived[..]) {
                // clingo makes `{ p(X) } :- b, q(X).` of `{ p(X) : q(X) } :- b.`
                ([_], [(atom, condition)]) if guards.is_empty() => Lowered {
                    head: Head::Choice(vec![atom.clone()]),
                    extra: condition.clone(),
                    derived: vec![(atom.clone(), Vec::new())],
                },
                _ if guards.is_empty() && is_bare => Lowered {
                    head: Head::Choice(derived.iter().map(|it| it.0.clone()).collect()),
                    extra: Vec::new(),
                    derived,
                },
                _ => {
                    self.is_rough |=
                        guards.is_empty() && (!are_atoms || may_become_bare(&elements));
                    let own =
                        self.gathered(Form::Collection, Sign::Positive, guards, elements, it.span);
                    Lowered { head: Head::Elements, extra: [ranges, own].concat(), derived }
                }
            });
        }
        alternatives
    }

    fn choices<'s>(
        &mut self,
        scopes: impl Iterator<Item = LocalScope<'s>>,
    ) -> (Vec<Element>, Vec<(Atom, Conjunction)>) {
        let (mut elements, mut derived) = (Vec::new(), Vec::new());
        for scope in scopes {
            self.locally(Zone::Head, |this| {
                let Some(atom) = scope.literal.and_then(ast::Literal::positive_atom) else {
                    let fronts = this.rows(scope.tuple);
                    return elements.extend(this.elements(fronts, scope.condition));
                };
                for (atom, ranges) in this.atoms(atom) {
                    let table = Term::number(atom.table as i32);
                    let tuple = [&[table], &*atom.arguments].concat();
                    for element in this.elements(vec![(tuple, ranges)], scope.condition) {
                        derived.push((atom.clone(), element.condition.clone()));
                        elements.push(element);
                    }
                }
            });
        }
        (elements, derived)
    }

    fn directive(&mut self, it: &ast::Directive) -> Vec<Lowered> {
        let atoms = match &it.atom {
            Some(atom) => self.atoms(atom).into_iter().map(|it| (Some(it.0), it.1)).collect(),
            None => vec![(None, Vec::new())],
        };
        let span = it.atom.as_ref().map(|atom| atom.span).unwrap_or_default();
        self.is_rough |= matches!(it.kind, DirectiveKind::Edge | DirectiveKind::Project);
        let mut alternatives = Vec::new();
        for ((atom, own), (mut terms, ranges)) in
            atoms.into_iter().cartesian_product(self.rows(&it.terms))
        {
            let (mut extra, mut derived) = ([own, ranges].concat(), Vec::new());
            terms.extend(atom.iter().flat_map(|atom| atom.arguments.iter().cloned()));
            match atom {
                Some(atom) if it.kind == DirectiveKind::External => derived.push((atom, vec![])),
                Some(Atom { table, arguments }) => {
                    let arguments = arguments.iter().map(|it| self.pattern(it, span, &mut extra));
                    let atom = Atom { table, arguments: arguments.collect() };
                    extra.push(literal(Kind::Match(atom), span));
                }
                None => {}
            }
            alternatives.push(Lowered { head: Head::Directive(it.kind, terms), extra, derived });
        }
        alternatives
    }
}

/// clingo decides a condition such as `1 < 2` before it grounds anything.
fn may_become_bare(elements: &[Element]) -> bool {
    let mut literals = elements.iter().flat_map(|it| &it.condition);
    literals.any(|it| matches!(it.kind, Kind::Comparison(..)) && it.variables().is_empty())
}

/// In a disjunction, a pool makes a conjunction of its alternatives, and not several rules.
fn is_plain(element: &ast::Conditional, elements: usize) -> bool {
    element.condition.is_none() && (elements == 1 || !element.scope().has_pool())
}
