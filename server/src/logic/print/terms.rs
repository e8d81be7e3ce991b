use pretty::DocAllocator;

use super::{Doc, Notation, Printer};
use crate::logic::{Element, Term};
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

/// How tightly a term holds together, as in gringo.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Interval,
    Xor,
    Or,
    And,
    Sum,
    Product,
    Power,
    Prefix,
    Whole,
}

fn binding(term: &Term) -> Binding {
    use BinaryOperator::*;
    match term {
        Term::Interval(_) => Binding::Interval,
        Term::Binary(Xor, _) => Binding::Xor,
        Term::Binary(Or, _) => Binding::Or,
        Term::Binary(And, _) => Binding::And,
        Term::Binary(Add | Subtract, _) => Binding::Sum,
        Term::Binary(Multiply | Divide | Remainder, _) => Binding::Product,
        Term::Binary(Power, _) => Binding::Power,
        Term::Integer(..0) | Term::Unary(UnaryOperator::Minus | UnaryOperator::Complement, _) => {
            Binding::Prefix
        }
        _ => Binding::Whole,
    }
}

impl<'a> Printer<'a> {
    pub(super) fn term(&self, term: &Term) -> Doc<'a> {
        match term {
            Term::Integer(value) => self.text(value.to_string()),
            _ if term.is_anonymous() => self.text(self.symbols.any_sort),
            Term::Symbol(name) | Term::Placeholder(name, _) => self.name(*name),
            Term::String(value) => self.verbatim(&quote(value)),
            Term::Infimum => self.keyword("#inf"),
            Term::Supremum => self.keyword("#sup"),
            Term::Variable(var) => self.name(self.names[var.index()]),
            Term::Function(name, terms) if name.is_empty() => {
                self.list(terms).append(if terms.len() == 1 { "," } else { "" }).parens()
            }
            Term::Function(name, terms) => self.name(*name).append(self.arguments(terms)),
            Term::Call(name, terms) => {
                self.text("@").append(self.name(*name)).append(self.arguments(terms))
            }
            Term::Unary(UnaryOperator::Absolute, operand) => self.term(operand).enclose("|", "|"),
            Term::Unary(UnaryOperator::Minus, operand) => {
                self.text("-").append(self.operand(operand))
            }
            Term::Unary(_, operand) => {
                self.text(self.symbols.complement).append(self.operand(operand))
            }
            Term::Binary(BinaryOperator::Power, operands) => self.power(&operands[0], &operands[1]),
            Term::Binary(operator, operands) => {
                let [left, right] = &**operands;
                let left = self.wrapped(left, binding(left) < binding(term));
                let right = self.wrapped(right, binding(right) <= binding(term));
                left.append(self.symbols.operator(*operator)).append(right)
            }
            Term::Interval(bounds) => {
                let [low, high] = bounds
                    .each_ref()
                    .map(|bound| self.wrapped(bound, binding(bound) < Binding::Power));
                low.append(self.symbols.interval).append(high)
            }
            Term::Set(members) => {
                self.braced(self.filled(members.iter().map(|member| self.term(member))))
            }
            Term::Aggregate(function, elements) => {
                let separator = self.text(";").append(self.arena.line());
                let elements = self
                    .arena
                    .intersperse(elements.iter().map(|element| self.element(element)), separator);
                self.keyword(function.keyword()).append(self.braced(elements.nest(2).group()))
            }
            Term::Elided(count) => {
                self.text(self.symbols.ellipsis).append(self.verbatim(&format!(" {count} more")))
            }
        }
    }

    /// The right side of `∈`. In ASCII a constant `int` gets braces, since `V in int` means `V ∈ ℤ`.
    pub(super) fn set(&self, term: &Term) -> Doc<'a> {
        let is_ambiguous = first_name(term).is_some_and(|name| name == self.symbols.integers);
        if is_ambiguous { self.braced(self.term(term)) } else { self.term(term) }
    }

    /// The arguments of an atom or a function in their parentheses, if there are any.
    pub(super) fn arguments(&self, terms: &[Term]) -> Doc<'a> {
        if terms.is_empty() { self.arena.nil() } else { self.list(terms).parens() }
    }

    /// A term in parentheses, unless nothing could split it.
    pub(super) fn operand(&self, term: &Term) -> Doc<'a> {
        self.wrapped(term, binding(term) < Binding::Whole)
    }

    fn wrapped(&self, term: &Term, in_parentheses: bool) -> Doc<'a> {
        if in_parentheses { self.term(term).parens() } else { self.term(term) }
    }

    /// gringo reads `-2**2` as 4 and a mathematician as -4, so the base gets parentheses.
    fn power(&self, base: &Term, exponent: &Term) -> Doc<'a> {
        let symbol = self.symbols.operator(BinaryOperator::Power);
        match self.notation {
            Notation::Latex => {
                self.operand(base).braces().append(symbol).append(self.term(exponent).braces())
            }
            _ => self.operand(base).append(symbol).append(self.operand(exponent)),
        }
    }

    fn list(&self, terms: &[Term]) -> Doc<'a> {
        self.arena.intersperse(terms.iter().map(|term| self.term(term)), ", ")
    }

    fn braced(&self, inner: Doc<'a>) -> Doc<'a> {
        inner.enclose(self.symbols.braces[0], self.symbols.braces[1])
    }

    fn keyword(&self, word: &'static str) -> Doc<'a> {
        match self.notation {
            Notation::Latex => self.text(format!(r"\mathrm{{\{}}}", word.replace('+', "{+}"))),
            _ => self.text(word),
        }
    }

    fn element(&self, element: &Element) -> Doc<'a> {
        let tuple = self.list(&element.tuple);
        if element.condition.is_true() && !element.tuple.is_empty() {
            return tuple;
        }
        let colon = if element.tuple.is_empty() { ":" } else { " :" };
        tuple
            .append(colon)
            .append(self.arena.line().append(self.formula(&element.condition)).group())
    }
}

fn first_name(term: &Term) -> Option<&str> {
    match term {
        Term::Symbol(name) | Term::Placeholder(name, _) | Term::Function(name, _) => Some(name),
        Term::Binary(_, operands) | Term::Interval(operands) => first_name(&operands[0]),
        _ => None,
    }
}

fn quote(value: &str) -> String {
    format!("\"{}\"", value.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}
