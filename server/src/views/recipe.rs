//! What a user says about a view: `cell(Row,Column,Label) as grid`, or just `cell/3 as grid`.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::data::{Kind, Role};
use super::plan::Plan;
use super::shape::{Functor, Shape};
use crate::logic::evaluate::Value;
use crate::syntax::SourceFile;
use crate::syntax::ast::{Head, StatementKind, Term, TermKind, UnaryOperator};

const AUTOMATIC: &str = "automatic";
const FORM: &str = "a view is written as `cell(Row,Column,Label) as grid` or `cell/3 as grid`";

#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub predicate: Functor,
    pub wish: Wish,
    pub source: Source,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Wish {
    /// Takes back earlier choices.
    Automatic,
    Kind(Kind),
    Plan(Shape, Plan),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Choice,
    /// With its place, such as "a.lp:3".
    Comment(String),
}

/// Of some choices in the order in which they were made, those that no later one replaces.
pub fn in_force(choices: impl IntoIterator<Item = Recipe>) -> Vec<Recipe> {
    let mut kept: Vec<Recipe> = Vec::new();
    for choice in choices {
        kept.retain(|earlier| match (&earlier.wish, &choice.wish) {
            _ if earlier.predicate != choice.predicate => true,
            (Wish::Plan(old, _), Wish::Plan(new, _)) => old != new,
            (_, new) => matches!(new, Wish::Plan(..)),
        });
        kept.extend(Some(choice).filter(|choice| choice.wish != Wish::Automatic));
    }
    kept
}

impl Recipe {
    pub(super) fn text(predicate: Functor, wish: Wish) -> String {
        Self { predicate, wish, source: Source::Choice }.to_string()
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.wish {
            Wish::Automatic => write!(f, "{} as {AUTOMATIC}", self.predicate),
            Wish::Kind(kind) => write!(f, "{} as {}", self.predicate, kind.word()),
            Wish::Plan(shape, plan) => {
                let atom = shape.filled(plan.roles.iter().map(|role| role.word()));
                write!(f, "{atom} as {}", plan.kind.word())
            }
        }
    }
}

impl FromStr for Recipe {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().trim_end_matches('.').trim_end();
        let (rest, word) = text.rsplit_once(char::is_whitespace).ok_or(FORM)?;
        let subject = rest.trim_end().strip_suffix("as").ok_or(FORM)?.trim();
        let kind = Kind::ALL.into_iter().find(|kind| kind.word() == word);
        if kind.is_none() && word != AUTOMATIC {
            return Err(format!("`{word}` is no view: there are grid, timeline, graph and table"));
        }
        if let Ok(predicate) = subject.parse() {
            let wish = kind.map_or(Wish::Automatic, Wish::Kind);
            return Ok(Self { predicate, wish, source: Source::Choice });
        }
        let mut roles = Vec::new();
        let shape = shape_of(&parse(subject).ok_or(FORM)?, &mut roles)?;
        let (&Shape::Function(predicate, _), Some(kind)) = (&shape, kind) else {
            return Err(FORM.to_owned());
        };
        let plan = Plan { kind, roles };
        plan.check()?;
        Ok(Self { predicate, wish: Wish::Plan(shape, plan), source: Source::Choice })
    }
}

fn parse(text: &str) -> Option<Term> {
    let file = SourceFile::new(&format!("#show {text}."));
    let [placed] = file.statements() else { return None };
    match &placed.statement.kind {
        StatementKind::Rule(rule) if rule.body.is_empty() => match &rule.head {
            Head::Directive(directive) => directive.terms.first().cloned(),
            _ => None,
        },
        _ => None,
    }
}

fn shape_of(term: &Term, roles: &mut Vec<Role>) -> Result<Shape, String> {
    Ok(match &term.kind {
        TermKind::Anonymous => {
            roles.push(Role::Label);
            Shape::Hole
        }
        TermKind::Variable(name) => {
            let role = Role::ALL.into_iter().find(|role| role.word() == name.replace("our", "or"));
            let all = Role::ALL.map(Role::word).into_iter().join(", ");
            roles.push(role.ok_or_else(|| format!("`{name}` is no role: there are {all}"))?);
            Shape::Hole
        }
        TermKind::Integer(number) => Shape::Fixed(Value::Integer(*number)),
        TermKind::String(text) => Shape::Fixed(Value::String(*text)),
        TermKind::Constant(name) => Shape::Fixed(Value::symbol(*name)),
        TermKind::Function(name, arguments) if !arguments.is_empty() => {
            let functor = Functor { name: *name, arity: arguments.len() as u32, negated: false };
            Shape::Function(functor, arguments.iter().map(|it| shape_of(it, roles)).try_collect()?)
        }
        TermKind::Unary(UnaryOperator::Minus, operand) => match shape_of(operand, roles)? {
            Shape::Function(functor, arguments) => Shape::Function(functor.complement(), arguments),
            Shape::Fixed(value) => Shape::Fixed(value.minus().ok_or(FORM)?),
            Shape::Hole => return Err(FORM.to_owned()),
        },
        _ => return Err(FORM.to_owned()),
    })
}
