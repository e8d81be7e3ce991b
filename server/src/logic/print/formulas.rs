use pretty::DocAllocator;

use super::{Doc, Mark, Printer};
use crate::logic::{Formula, Quantifier, Sort, Term, Var};
use crate::syntax::ast::Predicate;

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    /// `→` and `↔` never chain without parentheses.
    Arrow,
    Or,
    And,
    /// A comparison or a membership: it needs parentheses only after `¬` or a quantifier.
    Infix,
    Whole,
}

fn binding(formula: &Formula) -> Binding {
    match formula {
        Formula::Implies(_) | Formula::Iff(_) => Binding::Arrow,
        Formula::Or(parts) if !parts.is_empty() => Binding::Or,
        Formula::And(parts) if !parts.is_empty() => Binding::And,
        Formula::Compare(..) | Formula::Chain(..) | Formula::Member(..) | Formula::IsInteger(_) => {
            Binding::Infix
        }
        Formula::Opaque(..) => Binding::Infix,
        Formula::Not(inner) if matches!(**inner, Formula::Member(..) | Formula::IsInteger(_)) => {
            Binding::Infix
        }
        _ => Binding::Whole,
    }
}

/// Whether a formula is too small to deserve a line of its own.
fn is_literal(formula: &Formula) -> bool {
    match formula {
        Formula::Not(inner) | Formula::Quantified(_, _, inner) => is_literal(inner),
        other => other.children().is_empty() && !other.has_aggregate(),
    }
}

impl<'a> Printer<'a> {
    pub(super) fn formula(&self, formula: &Formula) -> Doc<'a> {
        let symbols = self.symbols;
        match formula {
            Formula::Atom(predicate, terms) => {
                self.predicate(*predicate).append(self.arguments(terms))
            }
            Formula::Compare(left, relation, right) => {
                self.infix(self.term(left), symbols.relation(*relation), self.term(right))
            }
            Formula::Chain(first, links) => {
                links.iter().fold(self.term(first), |doc, (relation, term)| {
                    self.infix(doc, symbols.relation(*relation), self.term(term))
                })
            }
            Formula::Member(left, right) => {
                self.infix(self.term(left), symbols.member, self.set(right))
            }
            Formula::IsInteger(term) => {
                self.infix(self.term(term), symbols.member, self.text(symbols.integers))
            }
            Formula::Signature(predicate, sorts) => self.signature(*predicate, sorts),
            Formula::Opaque(pieces, terms) => self.opaque(pieces, terms),
            Formula::Not(inner) => match &**inner {
                Formula::Member(left, right) => {
                    self.infix(self.term(left), symbols.non_member, self.set(right))
                }
                Formula::IsInteger(term) => {
                    self.infix(self.term(term), symbols.non_member, self.text(symbols.integers))
                }
                inner => self.text(symbols.not).append(self.part(inner, Binding::Whole)),
            },
            Formula::And(parts) if parts.is_empty() => self.text(symbols.truth),
            Formula::Or(parts) if parts.is_empty() => self.text(symbols.falsity),
            Formula::And(parts) => self.series(parts, symbols.and, Binding::Infix),
            Formula::Or(parts) => self.series(parts, symbols.or, Binding::And),
            Formula::Implies(sides) => self.arrow(sides, symbols.implies),
            Formula::Iff(sides) => self.arrow(sides, symbols.iff),
            Formula::Quantified(quantifier, vars, body) => self.quantified(*quantifier, vars, body),
        }
    }

    /// A formula in a place that asks for at least the given binding.
    fn part(&self, formula: &Formula, least: Binding) -> Doc<'a> {
        let doc = self.formula(formula);
        if binding(formula) < least { doc.align().parens() } else { doc }
    }

    fn infix(&self, left: Doc<'a>, symbol: &'static str, right: Doc<'a>) -> Doc<'a> {
        left.append(" ").append(symbol).append(" ").append(right)
    }

    /// Later lines start with the connective. Literals share lines; larger parts get one each.
    fn series(&self, parts: &[Formula], symbol: &'static str, least: Binding) -> Doc<'a> {
        let indent = symbol.chars().count().min(3) + 1;
        let shares_lines = parts.iter().all(is_literal);
        let docs = parts.iter().enumerate().map(|(index, part)| {
            let doc = self.part(part, least).nest(indent as isize);
            match (index, shares_lines) {
                (0, true) => doc,
                (0, false) => self.text(" ".repeat(indent)).flat_alt(self.arena.nil()).append(doc),
                (_, true) => self.arena.line().append(symbol).append(" ").append(doc).group(),
                (_, false) => self.arena.line().append(symbol).append(" ").append(doc),
            }
        });
        self.arena.concat(docs).group()
    }

    fn arrow(&self, sides: &[Formula; 2], symbol: &'static str) -> Doc<'a> {
        if is_literal(&sides[0]) {
            return self.heading(sides, symbol).nest(2);
        }
        let [first, second] = sides.each_ref().map(|side| self.part(side, Binding::Or));
        first.append(self.arena.line()).append(symbol).append(" ").append(second.nest(2)).group()
    }

    /// `p(X) ↔` stays on one line, and the rest may go below.
    fn heading(&self, sides: &[Formula; 2], symbol: &'static str) -> Doc<'a> {
        let [first, second] = sides.each_ref().map(|side| self.part(side, Binding::Or));
        first.append(" ").append(symbol).append(self.arena.line()).append(second).group()
    }

    fn quantified(&self, quantifier: Quantifier, vars: &[Var], body: &Formula) -> Doc<'a> {
        let binder = |&var: &Var| {
            let mark = if self.variables.sort(var) == Sort::Integer {
                self.symbols.integer_mark
            } else {
                ""
            };
            self.term(&Term::Variable(var)).append(mark)
        };
        let head = self
            .text(self.symbols.quantifier(quantifier))
            .append(self.filled(vars.iter().map(binder)));
        let head = head.append(self.symbols.gap);
        let body = match body {
            _ if binding(body) == Binding::Whole => self.formula(body),
            Formula::Implies(sides) | Formula::Iff(sides) if is_literal(&sides[0]) => {
                let is_iff = matches!(body, Formula::Iff(_));
                let symbol = if is_iff { self.symbols.iff } else { self.symbols.implies };
                self.arena.softline_().append(self.heading(sides, symbol)).nest(2).parens()
            }
            _ => self.arena.line_().append(self.formula(body)).nest(2).group().parens(),
        };
        head.append(body)
    }

    fn predicate(&self, predicate: Predicate) -> Doc<'a> {
        let sign = self.text(if predicate.negated { "-" } else { "" });
        sign.append(self.name(predicate.name)).annotate(Mark::Predicate(predicate))
    }

    fn signature(&self, predicate: Predicate, sorts: &[Sort]) -> Doc<'a> {
        let name = self.predicate(predicate).append(format!("/{}", predicate.arity));
        let sorts = sorts.iter().map(|sort| match sort {
            Sort::Integer => self.symbols.integers,
            Sort::General => self.symbols.any_sort,
        });
        let product = self.text(format!(" {} ", self.symbols.product));
        self.infix(name, self.symbols.subset, self.arena.intersperse(sorts, product))
    }

    fn opaque(&self, pieces: &[String], terms: &[Term]) -> Doc<'a> {
        let pieces = pieces.iter().map(|piece| self.verbatim(piece));
        self.arena
            .concat(itertools::interleave(pieces, terms.iter().map(|term| self.operand(term))))
    }
}
