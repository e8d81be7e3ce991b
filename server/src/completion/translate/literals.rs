use itertools::Itertools;

use super::{Translator, Values};
use crate::logic::{Formula, Term};
use crate::program::Stage;
use crate::syntax::ast::{
    self, Atom, BodyItem, Conditional, Literal, LiteralKind, Relation, Rule, Sign, TheoryAtom,
};
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{unpool, variable_names};

impl Translator<'_> {
    /// The body of a rule holds in some grounding of its part.
    pub fn body(&mut self, rule: &Rule) -> Formula {
        let is_grounded = match self.stage {
            Stage::Check(_)
                if self.names_horizon() && self.program.waits_for_query(rule, self.stage) =>
            {
                Formula::TRUE
            }
            _ => self.is_grounded(),
        };
        let item = |item: &BodyItem| match item {
            BodyItem::Literal(literal) => self.literal(literal),
            BodyItem::Conditional(conditional) => self.conditional(conditional),
            BodyItem::Aggregate(sign, aggregate) => self.aggregate(*sign, aggregate),
            BodyItem::Theory(sign, atom) => signed(*sign, self.theory_atom(atom)),
        };
        Formula::and([is_grounded].into_iter().chain(rule.body.iter().map(item)))
    }

    pub(super) fn literals(&mut self, literals: &[Literal]) -> Formula {
        Formula::and(literals.iter().map(|literal| self.literal(literal)))
    }

    /// A literal holds if it does for *some* values of its terms.
    pub(super) fn literal(&mut self, literal: &Literal) -> Formula {
        self.signed_literal(literal.sign, &literal.kind)
    }

    pub(super) fn signed_literal(&mut self, sign: Sign, kind: &LiteralKind) -> Formula {
        match kind {
            LiteralKind::Boolean(value) => Formula::truth(*value != (sign == Sign::Not)),
            LiteralKind::Atom(atom) => {
                let rows = atom.rows.iter().flat_map(|row| without_anonymous_pools(row));
                Formula::or(rows.map(|row| {
                    let mut values = Values::default();
                    let (anonymous, formula) =
                        self.with_anonymous(|this| this.atom(sign, atom, &row, &mut values).0);
                    Formula::exists(anonymous, values.some(formula))
                }))
            }
            LiteralKind::Comparison(first, links) => {
                let mut values = Values::default();
                let (anonymous, formula) = self.with_anonymous(|this| {
                    let terms = std::iter::once(first).chain(links.iter().map(|(_, term)| term));
                    let terms = terms.map(|term| this.term(term)).collect();
                    this.comparison(sign, terms, links, &mut values)
                });
                Formula::exists(anonymous, values.some(formula))
            }
        }
    }

    /// One row of an atom under a sign, and its arguments. `not p(X, _)` is `¬∃Y p(X, Y)`.
    pub(super) fn atom(
        &mut self,
        sign: Sign,
        atom: &Atom,
        row: &[ast::Term],
        values: &mut Values,
    ) -> (Formula, Vec<Term>) {
        let predicate = atom.predicate(row);
        if sign == Sign::Positive || !row.iter().any(ast::Term::has_anonymous) {
            let arguments = self.values(row, values);
            return (signed(sign, self.plain_atom(predicate, arguments.clone())), arguments);
        }
        let (mut anonymous, mut arguments) = self.with_anonymous(|this| this.terms(row));
        arguments.iter_mut().for_each(|term| self.name_operations(term, values));
        // A `_` in arithmetic is not projected away, and clingo calls it unsafe.
        let in_arithmetic =
            |&mut var: &mut _| values.memberships.iter().any(|membership| membership.mentions(var));
        self.anonymous.extend(anonymous.extract_if(.., in_arithmetic));
        let formula = Formula::Atom(predicate, arguments.clone());
        for (term, &var) in (0..arguments.len()).cartesian_product(&anonymous) {
            arguments[term].substitute(var, &Term::Integer(0));
        }
        (signed(sign, Formula::exists(anonymous, formula)), arguments)
    }

    /// A chain shares one value of each term among its links. Negated, it holds if some link fails,
    /// even if a term of another link has no value.
    pub(super) fn comparison(
        &mut self,
        sign: Sign,
        mut terms: Vec<Term>,
        links: &[(Relation, ast::Term)],
        values: &mut Values,
    ) -> Formula {
        let relations = links.iter().map(|(relation, _)| *relation);
        if sign != Sign::Not || links.len() == 1 {
            let arguments = terms.into_iter().map(|term| self.value(term, values)).collect_vec();
            let links = arguments.into_iter().tuple_windows().zip(relations);
            return signed(
                sign,
                Formula::and(
                    links.map(|((left, right), relation)| Formula::Compare(left, relation, right)),
                ),
            );
        }
        terms.iter_mut().for_each(|term| self.name_sets(term, values));
        let stands = |((left, right), link): ((Term, Term), _)| {
            let mut own = Values::default();
            let fails =
                self.comparison(Sign::Not, vec![left, right], std::slice::from_ref(link), &mut own);
            own.some(fails).negated()
        };
        Formula::and(terms.into_iter().tuple_windows().zip(links).map(stands)).negated()
    }

    /// The variables of the condition are universal. Those of the literal alone are existential.
    fn conditional(&mut self, conditional: &Conditional) -> Formula {
        let names = variable_names(conditional.condition().iter().flat_map(Literal::terms));
        let (vars, formula) = self.with_variables(names, |this| {
            let condition = this.literals(conditional.condition());
            let (own, literal) =
                this.with_locals(conditional.scope(), |this| this.literal(&conditional.literal));
            condition.implies(Formula::exists(own, literal))
        });
        Formula::all(vars, formula)
    }

    /// The atom as it is written, with its global variables open to substitution.
    pub fn theory_atom(&mut self, atom: &TheoryAtom) -> Formula {
        let (mut pieces, mut terms, mut copied) = (Vec::new(), Vec::new(), 0);
        let is_name = |kind| matches!(kind, TokenKind::Variable | TokenKind::Identifier);
        for token in Lexer::new(&atom.text).filter(|token| is_name(token.kind)) {
            if let Some(var) = self.lookup(token.text(&atom.text).into()) {
                pieces.push(atom.text[copied..token.span.range().start].to_owned());
                terms.push(Term::Variable(var));
                copied = token.span.range().end;
            }
        }
        pieces.push(atom.text[copied..].to_owned());
        Formula::Opaque(pieces, terms)
    }
}

pub(super) fn signed(sign: Sign, formula: Formula) -> Formula {
    match sign {
        Sign::Positive => formula,
        Sign::Not => formula.negated(),
        Sign::NotNot => formula.negated().negated(),
    }
}

/// In `not p((1;_))` only one alternative is projected, so such pools are spelled out.
pub(super) fn without_anonymous_pools(row: &[ast::Term]) -> Vec<std::borrow::Cow<'_, [ast::Term]>> {
    unpool(row, &ast::Term::has_anonymous)
}
