//! The reader's place among the tokens, its scopes, and its words for a fault.

use super::tokens::{Kind, Token};
use super::{Constants, Fault, Named, Written};
use crate::logic::{Sentence, Var, Variables};
use crate::syntax::limits::RULE_TOKENS;
use crate::syntax::{Name, Span};

/// How deep brackets, connectives and operators may nest.
const NESTING: usize = 100;

pub type Read<T> = Result<T, Fault>;

pub struct Parser<'a> {
    text: &'a str,
    /// Never empty, since the end stays.
    pub tokens: &'a [Token<'a>],
    pub constants: Constants<'a>,
    pub variables: Variables,
    pub scope: Vec<Var>,
    /// Whether a variable without a binder belongs to the element of an aggregate.
    pub in_tuple: bool,
    pub names: Vec<(Span, Named)>,
    pub quantified: Vec<Name>,
    pub depth: usize,
    free: Vec<Var>,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        tokens: &'a [Token],
        constants: Constants<'a>,
        free: &[Name],
    ) -> Self {
        let mut variables = Variables::default();
        let free = free.iter().map(|&name| variables.fresh(Some(name))).collect();
        let (scope, names, quantified) = Default::default();
        Self {
            text,
            tokens,
            constants,
            variables,
            scope,
            in_tuple: false,
            names,
            quantified,
            depth: 0,
            free,
        }
    }

    pub fn whole(mut self) -> (Read<Written>, Vec<(Span, Named)>) {
        if self.tokens.len() > RULE_TOKENS {
            let message = format!("the formula has more than the limit of {RULE_TOKENS} tokens");
            return (Err(self.fault(message)), Vec::new());
        }
        let formula = self.formula().and_then(|formula| {
            let is_ended = self.eat(".");
            match self.peek().kind {
                Kind::End => self.check_reach().map(|()| formula),
                _ if is_ended => Err(self.fault("the period has ended the formula")),
                _ => Err(self.expected("a connective or the period")),
            }
        });
        let Self { variables, free, names, .. } = self;
        (formula.map(|formula| Written { sentence: Sentence { formula, variables }, free }), names)
    }

    /// `forall X p(X) -> q(X)` has a meaning, but not the one that its writer had in mind.
    fn check_reach(&self) -> Read<()> {
        let strays = self.names.iter().filter_map(|&(span, named)| match named {
            Named::Variable(name, index) if self.quantified.contains(&name) => {
                self.free.iter().any(|var| var.index() == index).then_some((span, name))
            }
            _ => None,
        });
        strays.into_iter().next().map_or(Ok(()), |(span, name)| {
            let message = format!("this `{name}` is outside the reach of its quantifier; put all that the quantifier is about in parentheses");
            Err(Fault { span, message })
        })
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn ahead(&self, steps: usize) -> Token<'a> {
        self.tokens[steps.min(self.tokens.len() - 1)]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.tokens = &self.tokens[usize::from(token.kind != Kind::End)..];
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        (self.peek().text == text).then(|| self.advance()).is_some()
    }

    pub fn choose<T: Copy>(&mut self, options: &[(&str, T)]) -> Option<T> {
        options.iter().find(|(text, _)| self.eat(text)).map(|(_, meaning)| *meaning)
    }

    pub fn series<T>(
        &mut self,
        separator: &str,
        mut read: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut items = vec![read(self)?];
        while self.eat(separator) {
            items.push(read(self)?);
        }
        Ok(items)
    }

    pub fn until<T>(&mut self, closer: &str, inner: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let result = inner(self)?;
        if self.eat(closer) { Ok(result) } else { Err(self.expected(&format!("`{closer}`"))) }
    }

    /// Reads one level further down.
    pub fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let depth = self.depth;
        self.descend()?;
        let result = inner(self);
        self.depth = depth;
        result
    }

    pub fn descend(&mut self) -> Read<()> {
        self.depth += 1;
        match self.depth > NESTING {
            true => {
                Err(self.fault(format!("the formula nests deeper than the limit of {NESTING}")))
            }
            false => Ok(()),
        }
    }

    /// A new variable for the token, in scope from here.
    pub fn bind(&mut self, token: Token) -> Var {
        let var = self.variables.fresh(Some(token.text.into()));
        self.scope.push(var);
        self.mention(token, var)
    }

    /// The variable that the token refers to.
    pub fn variable(&mut self, token: Token) -> Var {
        let name = Some(Name::from(token.text));
        let mut known = self.scope.iter().rev().chain(&self.free).copied();
        match known.find(|&var| self.variables.name(var) == name) {
            Some(var) => self.mention(token, var),
            None if self.in_tuple => self.bind(token),
            None => {
                let var = self.variables.fresh(name);
                self.free.push(var);
                self.mention(token, var)
            }
        }
    }

    fn mention(&mut self, token: Token, var: Var) -> Var {
        self.names.push((token.span, Named::Variable(token.text.into(), var.index())));
        var
    }

    /// At the next token.
    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault { span: self.peek().span, message: message.into() }
    }

    pub fn expected(&self, what: &str) -> Fault {
        let token = self.peek();
        let advice = match token.text {
            "" | "." => return self.fault(format!("{what} must follow before the end")),
            "\"" => return self.fault("the string is not closed on its line"),
            "@" => return self.fault("a formula cannot call a script"),
            "," | "&" => "; a formula joins its parts with `and`",
            ";" | "|" => "; a formula joins its alternatives with `or`",
            "=>" | ":-" => "; an implication is written `premise -> conclusion`",
            "<=>" => "; an equivalence is written `<->`",
            "!" => "; a negation is written `not`",
            _ => "",
        };
        let found = &self.text[token.span.range()];
        self.fault(format!("expected {what}, found `{found}`{advice}"))
    }
}
