//! Lowers literals. A `_` is projected away, and arithmetic moves into equations.

use itertools::Itertools;

use super::catalog::Projection;
use super::clause::{Atom, Conjunction, Kind, Negation};
use super::lowering::{Lowering, Zone, literal};
use super::term::Term;
use crate::syntax::Span;
use crate::syntax::ast::{self, LiteralKind, Relation, Sign, TermKind};

impl Lowering<'_> {
    /// clingo projects a `_` away in the conditions of a head, but not in those of a body.
    pub fn condition(&mut self, literals: &[ast::Literal]) -> Vec<Conjunction> {
        let projects = self.zone != Zone::Body;
        let parts = literals.iter().map(|it| self.literal(it, it.sign, projects)).collect();
        self.conjoined(parts)
    }

    /// The alternatives of the literal with another sign. In each, the literal itself comes first.
    pub fn literal(&mut self, it: &ast::Literal, sign: Sign, projects: bool) -> Vec<Conjunction> {
        match &it.kind {
            LiteralKind::Boolean(truth) => {
                let holds = *truth != (sign == Sign::Not);
                let relation = if holds { Relation::Equal } else { Relation::NotEqual };
                let kind = Kind::Comparison(Term::number(0), relation, Term::number(0));
                vec![vec![literal(kind, it.span)]]
            }
            LiteralKind::Comparison(..) => self.chain(it, sign),
            LiteralKind::Atom(atom) => {
                let rows = atom.rows.iter().flat_map(|row| self.unpooled(row)).collect_vec();
                let projects = projects || sign != Sign::Positive;
                rows.iter().map(|row| self.atom(atom, row, sign, projects, it.span)).collect()
            }
        }
    }

    fn chain(&mut self, it: &ast::Literal, sign: Sign) -> Vec<Conjunction> {
        let mut alternatives = Vec::new();
        for (terms, ranges) in self.rows(&it.terms().cloned().collect_vec()) {
            let links = terms.into_iter().tuple_windows().zip(it.comparisons());
            let links = links.map(|((left, right), (_, relation, _))| {
                let relation = if sign == Sign::Not { relation.negated() } else { relation };
                literal(Kind::Comparison(left, relation, right), it.span)
            });
            match sign {
                Sign::Not => alternatives.extend(links.map(|it| [&[it], &ranges[..]].concat())),
                _ => alternatives.push(links.chain(ranges).collect()),
            }
        }
        self.is_rough |= sign == Sign::Not && it.is_chain();
        alternatives
    }

    /// The literal itself, and then the ranges and equations that its arguments need.
    fn atom(
        &mut self,
        atom: &ast::Atom,
        row: &[ast::Term],
        sign: Sign,
        projects: bool,
        span: Span,
    ) -> Conjunction {
        let (mut table, mut others) = (self.catalog.table(atom.predicate(row)), Vec::new());
        let mut row = row.iter().collect_vec();
        if projects && row.iter().any(|term| term.has_anonymous()) {
            let mut places = Vec::new();
            let pattern = row.iter().map(|term| self.hollowed(term, &mut places)).collect();
            let kept = places.iter().positions(Option::is_some).collect();
            let projection = Projection { of: table, pattern, kept };
            let (id, is_new) = self.catalog.projection(&projection);
            self.projections.extend(is_new.then_some((id, projection, span)));
            (table, row) = (id, places.into_iter().flatten().collect());
        }
        let mut terms = row.iter().map(|term| self.term(term, &mut others)).collect_vec();
        if sign == Sign::Positive {
            terms = terms.iter().map(|term| self.pattern(term, span, &mut others)).collect();
        }
        let atom = Atom { table, arguments: terms.into() };
        let kind = match sign {
            Sign::Positive => Kind::Match(atom),
            Sign::Not => Kind::Negation(Negation::Not, atom),
            Sign::NotNot => Kind::Negation(Negation::NotNot, atom),
        };
        [vec![literal(kind, span)], others].concat()
    }

    /// Keeps functions and values. Each `_` and each other part becomes a variable, and `places`
    /// gets those parts.
    fn hollowed<'t>(
        &mut self,
        term: &'t ast::Term,
        places: &mut Vec<Option<&'t ast::Term>>,
    ) -> Term {
        match &term.kind {
            TermKind::Function(name, all) => {
                Term::Function(*name, all.iter().map(|it| self.hollowed(it, places)).collect())
            }
            TermKind::Integer(_) | TermKind::Constant(_) | TermKind::String(_) => {
                self.term(term, &mut Vec::new())
            }
            kind => {
                places.push(Some(term).filter(|_| !matches!(kind, TermKind::Anonymous)));
                Term::Variable(places.len() - 1)
            }
        }
    }

    /// `p(X*Y)` becomes `p(Z), Z = X*Y`.
    pub fn pattern(&mut self, term: &Term, span: Span, equations: &mut Conjunction) -> Term {
        match term {
            _ if term.is_pattern() => term.clone(),
            Term::Function(..) => term.with_children(|it| self.pattern(it, span, equations)),
            _ => {
                let var = Term::Variable(self.variable(None));
                let equation = Kind::Comparison(var.clone(), Relation::Equal, term.clone());
                equations.push(literal(equation, span));
                var
            }
        }
    }
}
