//! From the syntax of literals to [`Scope`]s. Each function gives one for every alternative of the pools.

use itertools::Itertools;

use super::{Item, Kind, Scope};
use crate::logic::{Formula, Sort, Term, Var, Variables};
use crate::syntax::ast::{self, LiteralKind, Sign, TermKind};
use crate::syntax::{Name, limits, unpool, variant_count};

pub struct Lowering<'a> {
    /// Whether a name is that of a constant with a value.
    pub is_constant: &'a dyn Fn(Name) -> bool,
    pub variables: Variables,
    /// The names that are in scope. Those before `outer` belong to an enclosing scope.
    pub names: Vec<(Name, Var)>,
    pub outer: usize,
    pub is_opaque: bool,
}

impl<'a> Lowering<'a> {
    pub fn new(is_constant: &'a dyn Fn(Name) -> bool) -> Self {
        let variables = Variables::default();
        Self { is_constant, variables, names: Vec::new(), outer: 0, is_opaque: false }
    }

    pub fn declare(&mut self, name: Name) -> Var {
        let var = self.variables.fresh(Some(name));
        self.names.push((name, var));
        var
    }

    /// Names that are new inside `lower` are forgotten after it.
    pub fn locally<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.outer, self.names.len());
        let result = lower(self);
        self.names.truncate(std::mem::replace(&mut self.outer, outer));
        result
    }

    /// The term has at most one value: an interval or a pool becomes a variable of the scope.
    pub fn term(&mut self, term: &ast::Term, scope: &mut Scope) -> Term {
        let mut parts = term.children().iter().map(|it| self.term(it, scope)).collect_vec();
        let mut pair = || Box::new([parts[0].take(), parts[1].take()]);
        let set = match term.kind {
            TermKind::Integer(value) => return Term::Integer(value),
            TermKind::String(text) => return Term::String(text),
            TermKind::Infimum => return Term::Infimum,
            TermKind::Supremum => return Term::Supremum,
            TermKind::Anonymous => return self.anonymous(scope),
            TermKind::Variable(name) => return self.variable(name, scope),
            TermKind::Constant(name) => return self.constant(name),
            TermKind::Function(name, _) => return Term::Function(name, parts),
            TermKind::Unary(operator, _) => {
                return Term::Unary(operator, Box::new(parts[0].take()));
            }
            TermKind::Binary(operator, _) => return Term::Binary(operator, pair()),
            TermKind::Interval(_) => Term::Interval(pair()),
            TermKind::Pool(_) => Term::Set(parts),
            TermKind::Call(name, _) => {
                self.is_opaque = true;
                Term::Call(name, parts)
            }
        };
        let var = self.variables.fresh(Some(Name::default()));
        let formula = Formula::Member(Term::Variable(var), set);
        scope.vars.push(var);
        scope.items.push(Item { formula, span: term.span, kind: Kind::Range });
        Term::Variable(var)
    }

    pub fn terms(&mut self, terms: &[ast::Term], scope: &mut Scope) -> Vec<Term> {
        terms.iter().map(|term| self.term(term, scope)).collect()
    }

    /// Only the variable of a `_` has no name.
    fn anonymous(&mut self, scope: &mut Scope) -> Term {
        let var = self.variables.fresh(None);
        scope.vars.push(var);
        Term::Variable(var)
    }

    fn variable(&mut self, name: Name, scope: &mut Scope) -> Term {
        let index = self.names.iter().position(|it| it.0 == name);
        let var = index.map(|index| self.names[index].1).unwrap_or_else(|| self.declare(name));
        if index.is_none_or(|index| index >= self.outer) && !scope.vars.contains(&var) {
            scope.vars.push(var);
        }
        Term::Variable(var)
    }

    fn constant(&self, name: Name) -> Term {
        match self.names.iter().find(|it| it.0 == name) {
            Some(&(_, parameter)) => Term::Variable(parameter),
            None if (self.is_constant)(name) => Term::Placeholder(name, Sort::General),
            None => Term::Symbol(name),
        }
    }

    /// The pool-free rows that a row stands for.
    pub fn rows(&mut self, row: &[ast::Term]) -> Vec<Vec<ast::Term>> {
        let fits = variant_count(row, &|_| true) <= limits::POOL_EXPANSION;
        self.is_opaque |= !fits;
        unpool(row, &|_| fits).into_iter().map(|row| row.to_vec()).collect()
    }

    /// Each way to take one alternative of every part.
    pub fn product(&mut self, parts: impl IntoIterator<Item = Vec<Scope>>) -> Vec<Scope> {
        parts.into_iter().fold(vec![Scope::default()], |all, part| {
            self.is_opaque |= all.len() * part.len() > limits::POOL_EXPANSION;
            let pairs = all.iter().cartesian_product(&part).take(limits::POOL_EXPANSION);
            pairs.map(|(left, right)| left.clone().join(right)).collect()
        })
    }

    pub fn literals(&mut self, literals: &[ast::Literal]) -> Vec<Scope> {
        let parts = literals.iter().map(|it| self.literal(it, it.sign)).collect_vec();
        self.product(parts)
    }

    /// The literal's own item is the last of each scope.
    pub fn literal(&mut self, literal: &ast::Literal, sign: Sign) -> Vec<Scope> {
        let rows = match literal.atom() {
            Some(atom) => atom.rows.iter().flat_map(|row| self.rows(row)).collect(),
            None => self.rows(&literal.terms().cloned().collect_vec()),
        };
        let lower = |row: Vec<ast::Term>| {
            let mut scope = Scope::default();
            let terms = self.terms(&row, &mut scope);
            let (formula, kind) = match &literal.kind {
                LiteralKind::Atom(atom) => {
                    let predicate = atom.predicate(&row);
                    let formula = self.atom(sign, predicate, terms.clone(), &mut scope);
                    (formula, Kind::Atom(sign, predicate, terms))
                }
                LiteralKind::Boolean(value) => {
                    (signed(sign, Formula::truth(*value)), Kind::Comparison)
                }
                LiteralKind::Comparison(_, links) => {
                    let links = terms.into_iter().tuple_windows().zip(links);
                    let links = links.map(|((left, right), &(relation, _))| {
                        let relation =
                            if sign == Sign::Not { relation.negated() } else { relation };
                        self.with_values(vec![left, right], |mut sides| {
                            Formula::Compare(sides[0].take(), relation, sides[1].take())
                        })
                    });
                    let all =
                        if sign == Sign::Not { Formula::or(links) } else { Formula::and(links) };
                    (all, Kind::Comparison)
                }
            };
            scope.items.push(Item { formula, span: literal.span, kind });
            scope
        };
        rows.into_iter().map(lower).collect()
    }

    /// Under `not`, a `_` is projected away.
    fn atom(
        &mut self,
        sign: Sign,
        predicate: ast::Predicate,
        terms: Vec<Term>,
        scope: &mut Scope,
    ) -> Formula {
        if sign == Sign::Positive {
            return Formula::Atom(predicate, terms);
        }
        let projected =
            scope.vars.extract_if(.., |var| self.variables.name(*var).is_none()).collect();
        self.with_values(terms, |terms| {
            signed(sign, Formula::exists(projected, Formula::Atom(predicate, terms)))
        })
    }

    /// The formula about the values of the terms, which is false if one of them has none.
    pub fn with_values(
        &mut self,
        mut terms: Vec<Term>,
        build: impl FnOnce(Vec<Term>) -> Formula,
    ) -> Formula {
        let (mut vars, mut parts, mut open) =
            (Vec::new(), Vec::new(), terms.iter_mut().collect_vec());
        while let Some(term) = open.pop() {
            match term {
                Term::Function(_, arguments) => open.extend(arguments),
                Term::Unary(..) | Term::Binary(..) => {
                    let var = self.variables.fresh(Some(Name::default()));
                    let operation = std::mem::replace(term, Term::Variable(var));
                    vars.push(var);
                    parts.push(Formula::Member(Term::Variable(var), operation));
                }
                _ => {}
            }
        }
        Formula::exists(vars, Formula::and(parts.into_iter().chain([build(terms)])))
    }
}

pub fn signed(sign: Sign, formula: Formula) -> Formula {
    if sign == Sign::Not { formula.negated() } else { formula }
}
