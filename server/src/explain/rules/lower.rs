//! From the syntax of literals to [`Scope`]s. Each function gives one for every alternative of the pools.

use itertools::Itertools;

use super::{Aggregate, Element, Item, Kind, Scope};
use crate::logic::{self, Formula, Sort, Term, Var, Variables};
use crate::syntax::ast::{self, AggregateFunction, BodyItem, LiteralKind, Sign, TermKind};
use crate::syntax::{Name, Span, limits, unpool, variant_count};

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

    pub fn body(&mut self, body: &[BodyItem]) -> Vec<Scope> {
        let item = |item: &BodyItem| match item {
            BodyItem::Literal(literal) => self.literal(literal, literal.sign),
            BodyItem::Conditional(conditional) => vec![self.conditional(conditional)],
            BodyItem::Aggregate(sign, aggregate) => vec![self.aggregate(*sign, aggregate)],
            BodyItem::Theory(..) => {
                self.is_opaque = true;
                vec![Scope::default()]
            }
        };
        let parts = body.iter().map(item).collect_vec();
        self.product(parts)
    }

    fn conditional(&mut self, conditional: &ast::Conditional) -> Scope {
        let literal = &conditional.literal;
        let (conditions, literals) = self.locally(|this| {
            let conditions = this.literals(conditional.condition());
            (conditions, this.locally(|this| this.literal(literal, literal.sign)))
        });
        let some = |it: &Scope| Formula::exists(it.vars.clone(), it.conjunction());
        let goal = Formula::or(literals.iter().map(some));
        let all =
            |it: &Scope| Formula::all(it.vars.clone(), it.conjunction().implies(goal.clone()));
        let formula = Formula::and(conditions.iter().map(all));
        let span = literal.span.to(conditional.condition().last().unwrap_or(literal).span);
        let item = Item { formula, span, kind: Kind::Conditional(conditions, literals) };
        Scope { vars: Vec::new(), items: vec![item] }
    }

    pub fn aggregate(&mut self, sign: Sign, aggregate: &ast::Aggregate) -> Scope {
        let mut scope = Scope::default();
        let lower = aggregate.lower.iter().map(|it| (it.relation.flipped(), &it.term));
        let guards = lower.chain(aggregate.upper.iter().map(|it| (it.relation, &it.term)));
        let (relations, terms): (Vec<_>, Vec<_>) =
            guards.map(|(relation, term)| (relation, self.term(term, &mut scope))).unzip();
        let counts_literals = aggregate.function.is_none();
        let elements =
            aggregate.elements.iter().flat_map(|it| self.element(it.scope(), counts_literals));
        let elements = elements.collect_vec();
        let function = aggregate.function.unwrap_or(AggregateFunction::Count);
        let plain = |it: &Element| logic::Element {
            bound: it.condition.vars.clone(),
            tuple: it.tuple.clone(),
            condition: it.condition.conjunction(),
        };
        let value = Term::Aggregate(function, elements.iter().map(plain).collect());
        let formula = self.with_values(terms.clone(), |terms| {
            let tests = relations
                .iter()
                .zip(terms)
                .map(|(&it, term)| Formula::Compare(value.clone(), it, term));
            signed(sign, Formula::and(tests))
        });
        let guards = relations.into_iter().zip(terms).collect();
        let kind = Kind::Aggregate(Aggregate { sign, function, counts_literals, guards, elements });
        scope.items.push(Item { formula, span: aggregate.span, kind });
        scope
    }

    /// Where literals are counted, the tuple is the atom and its sign.
    pub fn element(
        &mut self,
        element: crate::syntax::LocalScope,
        counts_literals: bool,
    ) -> Vec<Element> {
        self.locally(|this| {
            let mut heads = Vec::new();
            let literals =
                element.literal.map_or(vec![Scope::default()], |it| this.literal(it, it.sign));
            for (row, (index, literal)) in
                this.rows(element.tuple).iter().cartesian_product(literals.iter().enumerate())
            {
                let mut scope = literal.clone();
                let tuple = match literal.items.last().filter(|_| counts_literals) {
                    Some(item) => this.identity(item, index, literal),
                    None => this.terms(row, &mut scope),
                };
                heads.push((tuple, scope));
            }
            let conditions = this.literals(element.condition);
            let pairs = heads.iter().cartesian_product(&conditions);
            pairs
                .map(|((tuple, head), rest)| Element {
                    tuple: tuple.clone(),
                    condition: head.clone().join(rest),
                })
                .collect()
        })
    }

    /// What tells a counted literal from others. clingo counts each comparison by itself.
    fn identity(&self, item: &Item, alternative: usize, scope: &Scope) -> Vec<Term> {
        let Kind::Atom(sign, predicate, terms) = &item.kind else {
            let Span { start, .. } = item.span;
            let place = [start as i32, alternative as i32].map(Term::Integer);
            return place
                .into_iter()
                .chain(scope.vars.iter().copied().map(Term::Variable))
                .collect();
        };
        let mut atom = Term::Function(predicate.name, terms.clone());
        let mut projected = Vec::new();
        atom.walk(&mut |term| match *term {
            Term::Variable(var)
                if self.variables.name(var).is_none() && *sign != Sign::Positive =>
            {
                projected.push(var)
            }
            _ => {}
        });
        projected.into_iter().for_each(|var| atom.substitute(var, &Term::Symbol("_".into())));
        if predicate.negated {
            atom = Term::Unary(ast::UnaryOperator::Minus, Box::new(atom));
        }
        vec![atom, Term::Integer(*sign as i32)]
    }
}

fn signed(sign: Sign, formula: Formula) -> Formula {
    if sign == Sign::Not { formula.negated() } else { formula }
}
