//! The grammar of terms, with gringo's precedences.

use super::Named;
use super::parser::{Parser, Read};
use super::tokens::{Kind, Token};
use crate::logic::{Element, Formula, Term};
use crate::syntax::ast::{AggregateFunction, BinaryOperator, TermKind, UnaryOperator};
use crate::syntax::{Name, parse_term};

/// The operators that group to the left, the loosest first.
const OPERATORS: [&[(&str, BinaryOperator)]; 5] = {
    use BinaryOperator::*;
    [
        &[("^", Xor)],
        &[("?", Or)],
        &[("&", And)],
        &[("+", Add), ("-", Subtract)],
        &[("*", Multiply), ("/", Divide), ("\\", Remainder)],
    ]
};

const AGGREGATES: [(&str, AggregateFunction); 5] = [
    ("#count", AggregateFunction::Count),
    ("#sum", AggregateFunction::Sum),
    ("#sum+", AggregateFunction::SumPlus),
    ("#min", AggregateFunction::Min),
    ("#max", AggregateFunction::Max),
];

impl Parser<'_> {
    /// `what` names it in a fault.
    pub fn term(&mut self, what: &str) -> Read<Term> {
        self.nested(|it| {
            let low = it.operations(0, what)?;
            match it.eat("..") {
                true => Ok(Term::Interval(Box::new([low, it.operations(0, "a term")?]))),
                false => Ok(low),
            }
        })
    }

    fn terms(&mut self) -> Read<Vec<Term>> {
        self.series(",", |it| it.term("a term"))
    }

    fn operations(&mut self, level: usize, what: &str) -> Read<Term> {
        let Some(operators) = OPERATORS.get(level) else { return self.power(what) };
        let mut term = self.operations(level + 1, what)?;
        while let Some(operator) = self.choose(operators) {
            self.descend()?;
            term = Term::binary(operator, term, self.operations(level + 1, "a term")?);
        }
        Ok(term)
    }

    fn power(&mut self, what: &str) -> Read<Term> {
        let base = self.prefixed(what)?;
        match self.eat("**") {
            true => {
                Ok(Term::binary(BinaryOperator::Power, base, self.nested(|it| it.power("a term"))?))
            }
            false => Ok(base),
        }
    }

    fn prefixed(&mut self, what: &str) -> Read<Term> {
        match self.choose(&[("-", UnaryOperator::Minus), ("~", UnaryOperator::Complement)]) {
            Some(operator) => {
                Ok(Term::Unary(operator, Box::new(self.nested(|it| it.prefixed("a term"))?)))
            }
            None => self.primary(what),
        }
    }

    fn primary(&mut self, what: &str) -> Read<Term> {
        if let Some(function) = self.choose(&AGGREGATES) {
            self.until("{", |_| Ok(()))?;
            return Ok(Term::Aggregate(
                function,
                self.list("}", |it| it.series(";", Self::element))?,
            ));
        }
        let token = self.peek();
        let is_applied = self.ahead(1).text == "(";
        let simple = match (token.kind, token.text) {
            (_, "{") if self.eat("{") => return Ok(Term::Set(self.list("}", Self::terms)?)),
            (_, "(") if self.eat("(") => return self.until(")", Self::tuple),
            (_, "|") if self.eat("|") => {
                let operand = self.until("|", |it| it.term("a term"))?;
                return Ok(Term::Unary(UnaryOperator::Absolute, Box::new(operand)));
            }
            (Kind::Name, name) if is_applied && name != "not" => {
                self.tokens = &self.tokens[2..];
                let terms = self.list(")", Self::terms)?;
                return Ok(if terms.is_empty() {
                    self.constant(token)
                } else {
                    Term::Function(name.into(), terms)
                });
            }
            (Kind::Name, "not" | "and" | "or") => return Err(self.expected(what)),
            (Kind::Name, _) => self.constant(token),
            (Kind::Variable, _) => Term::Variable(self.variable(token)),
            (Kind::Number | Kind::String, _) => self.literal(token)?,
            (_, "_") => Term::Variable(self.variables.fresh(None)),
            (_, "#inf" | "#infimum") => Term::Infimum,
            (_, "#sup" | "#supremum") => Term::Supremum,
            _ => return Err(self.expected(what)),
        };
        self.advance();
        Ok(simple)
    }

    /// What stands before the closing bracket, which may be nothing.
    fn list<T>(
        &mut self,
        closer: &str,
        items: impl FnOnce(&mut Self) -> Read<Vec<T>>,
    ) -> Read<Vec<T>> {
        if self.eat(closer) { Ok(Vec::new()) } else { self.until(closer, items) }
    }

    /// `(a)` is `a`, and `(a,)` is a tuple.
    fn tuple(&mut self) -> Read<Term> {
        let mut terms = Vec::new();
        while self.peek().text != ")" {
            terms.push(self.term("a term")?);
            if !self.eat(",") {
                return Ok(Term::row(terms));
            }
        }
        Ok(Term::Function(Name::default(), terms))
    }

    fn constant(&mut self, token: Token) -> Term {
        self.names.push((token.span, Named::Constant(token.text.into())));
        (self.constants)(token.text.into())
    }

    /// A numeral or a string is spelled as in a program.
    fn literal(&self, token: Token) -> Read<Term> {
        let is_decimal = token.text.bytes().all(|byte| byte.is_ascii_digit());
        if is_decimal {
            let too_large = |_| self.fault("the integer does not fit clingo's 32 bits");
            return token.text.parse().map(Term::Integer).map_err(too_large);
        }
        match parse_term(token.text).map(|term| term.kind) {
            Some(TermKind::Integer(value)) => Ok(Term::Integer(value)),
            Some(TermKind::String(value)) => Ok(Term::String(value)),
            _ if token.kind == Kind::Number => Err(self.fault("this is no integer")),
            _ => Err(self.fault(r#"the escapes in a string are `\"`, `\\` and `\n`"#)),
        }
    }

    /// As in a program, commas may join the parts of the condition.
    fn element(&mut self) -> Read<Element> {
        let (outer, was_in_tuple) = (self.scope.len(), std::mem::replace(&mut self.in_tuple, true));
        let tuple = if self.peek().text == ":" { Vec::new() } else { self.terms()? };
        self.in_tuple = false;
        let condition = match self.eat(":") {
            true => <[Formula; 1]>::try_from(self.series(",", Self::formula)?)
                .map_or_else(Formula::And, |[only]| only),
            false => Formula::TRUE,
        };
        self.in_tuple = was_in_tuple;
        Ok(Element { bound: self.scope.split_off(outer), tuple, condition })
    }
}
