//! Reads the Unicode notation, so that tests can state formulas as text.

use crate::logic::{Element, Formula, Quantifier, Sentence, Sort, Term, Var, Variables};
use crate::syntax::Name;
use crate::syntax::ast::{AggregateFunction, BinaryOperator, Predicate, Relation, UnaryOperator};

/// The constant `n` is an integer placeholder, and `m` a general one.
pub fn parse(text: &str) -> Sentence {
    let mut parser = Parser { rest: text, variables: Variables::default(), scope: Vec::new() };
    let formula = parser.formula();
    assert_eq!(parser.rest.trim(), "", "in {text}");
    Sentence { formula, variables: parser.variables }
}

const RELATIONS: [(&str, Relation); 6] = [
    ("=", Relation::Equal),
    ("≠", Relation::NotEqual),
    ("<", Relation::Less),
    ("≤", Relation::LessEqual),
    (">", Relation::Greater),
    ("≥", Relation::GreaterEqual),
];

struct Parser<'a> {
    rest: &'a str,
    variables: Variables,
    scope: Vec<Var>,
}

impl Parser<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn choose<T: Copy>(&mut self, options: &[(&str, T)]) -> Option<T> {
        options.iter().find(|(symbol, _)| self.eat(symbol)).map(|(_, meaning)| *meaning)
    }

    fn word(&mut self) -> Name {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(|it: char| it.is_ascii_alphanumeric());
        assert!(self.rest.len() < text.len(), "no word at {text}");
        Name::from(&text[..text.len() - self.rest.len()])
    }

    fn series<T>(&mut self, separator: &str, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![read(self)];
        while self.eat(separator) {
            items.push(read(self));
        }
        items
    }

    fn until<T>(&mut self, closer: &str, inner: impl FnOnce(&mut Self) -> T) -> T {
        let result = inner(self);
        assert!(self.eat(closer), "no {closer} at {}", self.rest);
        result
    }

    fn formula(&mut self) -> Formula {
        let join = |parts: Vec<Formula>, build: fn(Vec<Formula>) -> Formula| {
            <[Formula; 1]>::try_from(parts).map_or_else(build, |[only]| only)
        };
        let conjunction = |it: &mut Self| join(it.series("∧", Self::unary), Formula::And);
        let left = join(self.series("∨", conjunction), Formula::Or);
        if self.eat("→") {
            Formula::Implies(Box::new([left, self.formula()]))
        } else if self.eat("↔") {
            left.iff(self.formula())
        } else {
            left
        }
    }

    fn unary(&mut self) -> Formula {
        let quantifiers =
            [("∀", Quantifier::All), ("∃!", Quantifier::ExistsOne), ("∃", Quantifier::Exists)];
        if let Some(quantifier) = self.choose(&quantifiers) {
            let outer = self.scope.len();
            let vars = self.series(",", |it| {
                let name = it.word();
                let var = it.bind(name);
                let sort = if it.eat(":ℤ") { Sort::Integer } else { Sort::General };
                it.variables.set_sort(var, sort);
                var
            });
            let body = self.unary();
            self.scope.truncate(outer);
            Formula::quantified(quantifier, vars, body)
        } else if self.eat("¬") {
            self.unary().negated()
        } else if let Some(truth) = self.choose(&[("⊤", true), ("⊥", false)]) {
            Formula::truth(truth)
        } else if self.encloses_formula() && self.eat("(") {
            self.until(")", Self::formula)
        } else {
            self.atomic()
        }
    }

    /// A parenthesis opens a term if an operator follows its partner.
    fn encloses_formula(&self) -> bool {
        let mut depth = 0;
        let after = self.rest.trim_start().trim_start_matches(|it| {
            depth += i32::from(it == '(') - i32::from(it == ')');
            depth > 0
        });
        !after
            .strip_prefix(')')
            .unwrap_or("=")
            .trim_start()
            .starts_with(|it| "=≠∈+*\\".contains(it))
    }

    fn atomic(&mut self) -> Formula {
        let first = self.term();
        if self.eat("∈") {
            return if self.eat("ℤ") {
                Formula::IsInteger(first)
            } else {
                Formula::Member(first, self.term())
            };
        }
        let mut links: Vec<_> =
            std::iter::from_fn(|| Some((self.choose(&RELATIONS)?, self.term()))).collect();
        match (first, &mut links[..]) {
            (Term::Symbol(name), []) => {
                Formula::Atom(Predicate { name, arity: 0, negated: false }, Vec::new())
            }
            (Term::Function(name, terms), []) => {
                Formula::Atom(Predicate { name, arity: terms.len() as u32, negated: false }, terms)
            }
            (first, [(relation, second)]) => Formula::Compare(first, *relation, second.take()),
            (first, _) => Formula::Chain(first, links),
        }
    }

    fn term(&mut self) -> Term {
        use BinaryOperator::*;
        let sum = |it: &mut Self| {
            it.operations(&[("+", Add), ("-", Subtract)], |it| {
                it.operations(&[("*", Multiply), ("/", Divide), ("\\", Remainder)], Self::primary)
            })
        };
        let low = sum(self);
        if self.eat("..") { Term::Interval(Box::new([low, sum(self)])) } else { low }
    }

    fn operations(
        &mut self,
        operators: &[(&str, BinaryOperator)],
        operand: fn(&mut Self) -> Term,
    ) -> Term {
        let mut term = operand(self);
        while let Some(operator) = self.choose(operators) {
            term = Term::binary(operator, term, operand(self));
        }
        term
    }

    fn primary(&mut self) -> Term {
        let list = |it: &mut Self, closer| it.until(closer, |it| it.series(",", Self::term));
        let functions = [("#count{", AggregateFunction::Count), ("#sum{", AggregateFunction::Sum)];
        if let Some(function) = self.choose(&functions) {
            return Term::Aggregate(function, self.until("}", |it| it.series(";", Self::element)));
        } else if self.eat("{") {
            return Term::Set(list(self, "}"));
        } else if self.eat("(") {
            return Term::row(list(self, ")"));
        } else if self.eat("-") {
            return Term::Unary(UnaryOperator::Minus, Box::new(self.primary()));
        }
        let name = self.word();
        if name.starts_with(char::is_uppercase) {
            let known =
                self.scope.iter().copied().find(|&var| self.variables.name(var) == Some(name));
            return Term::Variable(known.unwrap_or_else(|| self.bind(name)));
        }
        match (name.as_str(), name.parse()) {
            (_, Ok(value)) => Term::Integer(value),
            ("n", _) => Term::Placeholder(name, Sort::Integer),
            ("m", _) => Term::Placeholder(name, Sort::General),
            _ if self.rest.starts_with('(') && self.eat("(") => {
                Term::Function(name, list(self, ")"))
            }
            _ => Term::Symbol(name),
        }
    }

    fn element(&mut self) -> Element {
        let outer = self.scope.len();
        let tuple = self.series(",", Self::term);
        let condition = if self.eat(":") { self.formula() } else { Formula::TRUE };
        Element { bound: self.scope.split_off(outer), tuple, condition }
    }

    fn bind(&mut self, name: Name) -> Var {
        let var = self.variables.fresh(Some(name));
        self.scope.push(var);
        var
    }
}
