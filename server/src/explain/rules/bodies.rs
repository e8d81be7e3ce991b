//! The items of a body that have local variables.

use itertools::Itertools;

use super::lower::{Lowering, signed};
use super::{Aggregate, Element, Item, Kind, Scope};
use crate::logic::{self, Formula, Term};
use crate::syntax::ast::{self, AggregateFunction, BodyItem, Sign};
use crate::syntax::{LocalScope, Span};

impl Lowering<'_> {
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
    pub fn element(&mut self, element: LocalScope, counts_literals: bool) -> Vec<Element> {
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
