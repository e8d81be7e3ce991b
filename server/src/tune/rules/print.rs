//! Rules and their parts in clingo's syntax.

use std::fmt::{Display, Formatter, Result};

use itertools::Itertools;

use super::{Aggregate, Atom, Element, Head, Literal, Relation, Sign, Term};
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

/// How tightly a leaf binds. An interval has 0.
const TIGHTEST: u8 = 8;

fn tightness(operator: BinaryOperator) -> u8 {
    use BinaryOperator::*;
    match operator {
        Xor => 1,
        Or => 2,
        And => 3,
        Add | Subtract => 4,
        Multiply | Divide | Remainder => 5,
        Power => 6,
    }
}

impl Sign {
    pub(in crate::tune) fn words(self) -> &'static str {
        match self {
            Self::Positive => "",
            Self::Not => "not ",
            Self::NotNot => "not not ",
        }
    }
}

/// The term, in parentheses if it binds less tightly than `least`.
fn operand(term: &Term, least: u8) -> String {
    let strength = match term {
        Term::Interval(_) => 0,
        Term::Binary(it, _) => tightness(*it),
        // So that no two signs meet.
        Term::Integer(..0) | Term::Unary(UnaryOperator::Minus | UnaryOperator::Complement, _) => 4,
        _ => TIGHTEST,
    };
    if strength < least { format!("({term})") } else { term.to_string() }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Constant(name) | Self::Verbatim(name) | Self::Variable(name) => f.write_str(name),
            Self::Anonymous => f.write_str("_"),
            Self::Function(name, terms) if name.is_empty() && terms.len() == 1 => {
                write!(f, "({},)", terms[0])
            }
            Self::Function(name, terms) => write!(f, "{name}({})", terms.iter().format(",")),
            Self::Unary(UnaryOperator::Absolute, inner) => write!(f, "|{inner}|"),
            Self::Unary(UnaryOperator::Minus, inner) => write!(f, "-{}", operand(inner, TIGHTEST)),
            Self::Unary(_, inner) => write!(f, "~{}", operand(inner, TIGHTEST)),
            Self::Binary(it, operands) => {
                let (symbol, strength) = (it.symbol(), tightness(*it));
                let left = strength + u8::from(*it == BinaryOperator::Power);
                let right = operand(&operands[1], strength + 1);
                write!(f, "{}{symbol}{right}", operand(&operands[0], left))
            }
            Self::Interval(ends) => write!(f, "{}..{}", operand(&ends[0], 1), operand(&ends[1], 1)),
            Self::Pool(terms) => write!(f, "({})", terms.iter().format(";")),
        }
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "{}{}", if self.negated { "-" } else { "" }, self.name)?;
        match &self.arguments[..] {
            [] => Ok(()),
            [pool @ Term::Pool(_)] => write!(f, "{pool}"),
            arguments => write!(f, "({})", arguments.iter().format(",")),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Atom(sign, atom) => write!(f, "{}{atom}", sign.words()),
            Self::Compare(left, it, right) => write!(f, "{left} {} {right}", it.symbol()),
            Self::Boolean(value) => write!(f, "#{value}"),
            Self::Conditional(head, condition) => {
                write!(f, "{head} : {}", condition.iter().format(", "))
            }
            Self::Aggregate(sign, aggregate) => write!(f, "{}{aggregate}", sign.words()),
        }
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let (lower, upper) = match &self.guards[..] {
            [lower, upper] => (Some(lower), Some(upper)),
            [lower @ (Relation::Equal, Term::Variable(_))] if self.function.is_some() => {
                (Some(lower), None)
            }
            [lower @ (Relation::GreaterEqual, _)] if self.function.is_none() => (Some(lower), None),
            guards => (None, guards.first()),
        };
        // Beside braces `<=` goes without saying.
        let spelled = |it: Relation| match (it, self.function) {
            (Relation::LessEqual, None) => " ".to_owned(),
            _ => format!(" {} ", it.symbol()),
        };
        if let Some((it, term)) = lower {
            write!(f, "{term}{}", spelled(it.flipped()))?;
        }
        let keyword = self.function.map_or("", |it| it.keyword());
        let elements = self.elements.iter().map(|it| element(it, self.function.is_some()));
        write!(f, "{keyword}{{ {} }}", elements.format("; "))?;
        upper.map_or(Ok(()), |(it, term)| write!(f, "{}{term}", spelled(*it)))
    }
}

fn element(element: &Element, has_tuple: bool) -> String {
    let tuple = has_tuple.then(|| element.tuple.iter().join(","));
    let is_bare = element.tuple.is_empty() && element.literal.is_none();
    let condition =
        Some(element.condition.iter().join(", ")).filter(|it| is_bare || !it.is_empty());
    let literal = element.literal.as_ref().map(Literal::to_string);
    [tuple, literal, condition].into_iter().flatten().join(" : ")
}

impl Display for Head {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Never => Ok(()),
            Self::Atom(atom) => atom.fmt(f),
            Self::Choice(choice) => choice.fmt(f),
            Self::Disjunction(disjuncts) => write!(f, "{}", disjuncts.iter().format("; ")),
            Self::Cost(terms) => {
                for (index, term) in terms.iter().enumerate() {
                    match (index, term) {
                        (0, _) => write!(f, "{term}")?,
                        (1, Term::Integer(0)) => {}
                        (1, _) => write!(f, "@{term}")?,
                        _ => write!(f, ",{term}")?,
                    }
                }
                Ok(())
            }
        }
    }
}
