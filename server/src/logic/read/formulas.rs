//! The grammar of formulas.

use super::parser::{Parser, Read};
use super::tokens::Kind;
use super::{Fault, Named};
use crate::logic::{Formula, Quantifier, Sort, Term, Var};
use crate::syntax::Span;
use crate::syntax::ast::{Predicate, Relation, UnaryOperator};

const RELATIONS: [(&str, Relation); 7] = [
    ("=", Relation::Equal),
    ("==", Relation::Equal),
    ("!=", Relation::NotEqual),
    ("<", Relation::Less),
    ("<=", Relation::LessEqual),
    (">", Relation::Greater),
    (">=", Relation::GreaterEqual),
];

/// What can follow a term, and no formula, besides a relation.
const AFTER_TERM: [&str; 12] =
    ["in", "not", "not in", "..", "+", "-", "*", "/", "\\", "**", "^", "?"];

impl Parser<'_> {
    pub fn formula(&mut self) -> Read<Formula> {
        let left = self.disjunction()?;
        let Some(is_iff) = self.choose(&[("->", false), ("<->", true)]) else { return Ok(left) };
        let sides = Box::new([left, self.disjunction()?]);
        if matches!(self.peek().text, "->" | "<->") {
            return Err(self.fault("arrows do not chain; put one of them in parentheses"));
        }
        Ok(if is_iff { Formula::Iff(sides) } else { Formula::Implies(sides) })
    }

    fn disjunction(&mut self) -> Read<Formula> {
        let conjunction = |it: &mut Self| Ok(joined(it.series("and", Self::unary)?, Formula::And));
        Ok(joined(self.series("or", conjunction)?, Formula::Or))
    }

    fn unary(&mut self) -> Read<Formula> {
        self.nested(|it| {
            if let Some(quantifier) = it.quantifier() {
                let outer = it.scope.len();
                let vars = it.series(",", Self::binder)?;
                let body = it.unary()?;
                it.scope.truncate(outer);
                Ok(Formula::quantified(quantifier, vars, body))
            } else if it.eat("not") {
                Ok(it.unary()?.negated())
            } else if let Some(truth) = it.choose(&[("#true", true), ("#false", false)]) {
                Ok(Formula::truth(truth))
            } else if it.opens_formula() && it.eat("(") {
                it.until(")", Self::formula)
            } else if let Some(signature) = it.signature()? {
                Ok(signature)
            } else {
                it.atomic()
            }
        })
    }

    /// A program may have a predicate `exists/1`.
    fn quantifier(&mut self) -> Option<Quantifier> {
        if self.peek().kind == Kind::Name && self.ahead(1).text == "(" {
            return None;
        }
        match self.choose(&[("forall", Quantifier::All), ("exists", Quantifier::Exists)])? {
            Quantifier::Exists if self.eat("!") => Some(Quantifier::ExistsOne),
            other => Some(other),
        }
    }

    fn binder(&mut self) -> Read<Var> {
        if self.peek().kind != Kind::Variable {
            return Err(self.expected("a variable, which starts in upper case"));
        }
        let token = self.advance();
        self.quantified.push(token.text.into());
        let var = self.bind(token);
        if self.eat(":") {
            if !self.eat("int") {
                return Err(self.expected("`int`, the only sort"));
            }
            self.variables.set_sort(var, Sort::Integer);
        }
        if self.peek().kind == Kind::Variable && matches!(self.ahead(1).text, "(" | "," | ":") {
            return Err(self.fault("commas part the variables of a quantifier"));
        }
        Ok(var)
    }

    /// A parenthesis opens a term if an operator follows its partner.
    fn opens_formula(&self) -> bool {
        let mut depth = 0;
        let partner = self.tokens.iter().position(|token| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth <= 0
        });
        let next = partner.map_or("", |index| self.ahead(index + 1).text);
        !AFTER_TERM.contains(&next) && RELATIONS.iter().all(|(relation, _)| *relation != next)
    }

    /// `holds/2 subset _ x int`
    fn signature(&mut self) -> Read<Option<Formula>> {
        let sign = usize::from(self.peek().text == "-");
        let [name, slash, arity, subset] = [0, 1, 2, 3].map(|index| self.ahead(sign + index));
        if (name.kind, slash.text, subset.text) != (Kind::Name, "/", "subset") {
            return Ok(None);
        }
        self.tokens = &self.tokens[sign + 4..];
        let sorts = self.series("x", |it| {
            let sort = it.choose(&[("int", Sort::Integer), ("_", Sort::General)]);
            sort.ok_or_else(|| it.expected("`int` or `_`"))
        })?;
        if arity.text != sorts.len().to_string() {
            let message = "a signature has one sort for each argument".into();
            return Err(Fault { span: arity.span, message });
        }
        let predicate =
            Predicate { name: name.text.into(), arity: sorts.len() as u32, negated: sign == 1 };
        self.names.push((name.span, Named::Predicate(predicate)));
        Ok(Some(Formula::Signature(predicate, sorts)))
    }

    fn atomic(&mut self) -> Read<Formula> {
        let name = self.ahead(usize::from(self.peek().text == "-")).span;
        let first = self.term("a formula")?;
        if self.peek().text == "not" && self.ahead(1).text == "in" {
            self.tokens = &self.tokens[2..];
            return Ok(self.membership(first)?.negated());
        }
        match self.choose(&[("in", true), ("not in", false)]) {
            Some(true) => return self.membership(first),
            Some(false) => return Ok(self.membership(first)?.negated()),
            None => {}
        }
        let mut links = Vec::new();
        while let Some(relation) = self.choose(&RELATIONS) {
            links.push((relation, self.term("a term")?));
        }
        match &mut links[..] {
            [] => self.atom(first, name),
            [(relation, second)] => Ok(Formula::Compare(first, *relation, second.take())),
            _ => Ok(Formula::Chain(first, links)),
        }
    }

    fn membership(&mut self, member: Term) -> Read<Formula> {
        let continues = matches!(self.ahead(1).text, "(" | ".." | "+" | "-" | "*" | "/");
        match !continues && self.eat("int") {
            true => Ok(Formula::IsInteger(member)),
            false => Ok(Formula::Member(member, self.term("a term or a set")?)),
        }
    }

    /// Only now is it known that the term was an atom.
    fn atom(&mut self, term: Term, span: Span) -> Read<Formula> {
        let (negated, term) = match term {
            Term::Unary(UnaryOperator::Minus, operand) => (true, *operand),
            other => (false, other),
        };
        let (name, terms) = match term {
            Term::Symbol(name) | Term::Placeholder(name, _) => (name, Vec::new()),
            Term::Function(name, terms) if !name.is_empty() => (name, terms),
            _ => return Err(self.expected("a comparison")),
        };
        let predicate = Predicate { name, arity: terms.len() as u32, negated };
        let earlier = self.names.partition_point(|(other, _)| other.start < span.start);
        let replaced =
            earlier..earlier + usize::from(self.names.get(earlier).is_some_and(|it| it.0 == span));
        self.names.splice(replaced, [(span, Named::Predicate(predicate))]);
        Ok(Formula::Atom(predicate, terms))
    }
}

/// Unlike `Formula::and`, it keeps the writer's parentheses.
fn joined(parts: Vec<Formula>, build: fn(Vec<Formula>) -> Formula) -> Formula {
    <[Formula; 1]>::try_from(parts).map_or_else(build, |[only]| only)
}
