//! Sorts the pieces of a rule into its global scope and its local ones.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::clause::{Alternatives, Clause, Obstacle, Use, Variable};
use super::literals::Position;
use super::terms::{Reader, TooManyVariants};
use crate::syntax::ast::*;
use crate::syntax::{LocalScope, Region};

type Outcome<T = ()> = Result<T, TooManyVariants>;

/// The pieces that bind variables for each other. A variant has one alternative of each.
#[derive(Clone, Default)]
pub struct Scope {
    pub pieces: Vec<Alternatives>,
}

impl Scope {
    pub fn count_variants(&self) -> usize {
        self.pieces.iter().map(Vec::len).fold(1, usize::saturating_mul)
    }

    pub fn variants(&self) -> impl Iterator<Item = Vec<&Clause>> {
        self.pieces.iter().multi_cartesian_product()
    }

    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        self.pieces.iter().flatten()
    }

    pub fn uses(&self) -> impl Iterator<Item = &Use> {
        self.clauses().flat_map(|clause| &clause.uses)
    }

    fn without_inequalities(mut self) -> Self {
        self.pieces.iter_mut().flatten().for_each(|clause| clause.inequalities.clear());
        self
    }
}

pub struct Scopes {
    pub global: Scope,
    pub locals: Vec<Scope>,
    /// The variables that a local scope may take as bound.
    pub global_variables: FxHashSet<Variable>,
}

impl Scopes {
    pub fn of(reader: Reader, rule: &Rule) -> Outcome<Self> {
        let global_variables = global_variables(rule);
        let scopes = Self { global: Scope::default(), locals: Vec::new(), global_variables };
        let mut builder = Builder { reader, scopes };
        builder.head(&rule.head)?;
        rule.body.iter().try_for_each(|item| builder.body_item(item))?;
        Ok(builder.scopes)
    }
}

/// Unlike [`Rule::global_variables`], clingo starts by taking those of any disjunct for local.
fn global_variables(rule: &Rule) -> FxHashSet<Variable> {
    let mut disjuncts = match &rule.head {
        Head::Disjunction(disjuncts) if disjuncts.len() > 1 => 0..disjuncts.len(),
        _ => 0..0,
    };
    let mut variables = FxHashSet::default();
    rule.regions(&mut |region| {
        if disjuncts.next().is_none() && !matches!(region, Region::Local(_)) {
            region.walk(&mut |term| {
                if let TermKind::Variable(name) = term.kind {
                    variables.insert(Variable::Named(name));
                }
            });
        }
    });
    variables
}

struct Builder<'a> {
    reader: Reader<'a>,
    scopes: Scopes,
}

impl Builder<'_> {
    fn head(&mut self, head: &Head) -> Outcome {
        match head {
            Head::Disjunction(disjuncts) => match &**disjuncts {
                [Conditional { literal, condition: None }] => self.literal(literal, Position::Head),
                _ => disjuncts.iter().try_for_each(|disjunct| self.disjunct(disjunct)),
            },
            Head::Aggregate(aggregate) => self.choice(aggregate),
            Head::Theory(atom) => self.theory_atom(atom),
            Head::Directive(directive) => self.directive(directive),
        }
    }

    fn body_item(&mut self, item: &BodyItem) -> Outcome {
        match item {
            BodyItem::Literal(literal) => self.literal(literal, Position::Body),
            BodyItem::Conditional(conditional) => {
                let literal = self.reader.literal(&conditional.literal, Position::Body)?;
                self.conditional(literal, conditional.condition())
            }
            BodyItem::Aggregate(sign, aggregate) => self.body_aggregate(*sign, aggregate),
            BodyItem::Theory(_, atom) => self.theory_atom(atom),
        }
    }

    fn literal(&mut self, literal: &Literal, position: Position) -> Outcome {
        self.scopes.global.pieces.push(self.reader.literal(literal, position)?);
        Ok(())
    }

    fn passive(&mut self, terms: &[Term]) -> Outcome {
        self.scopes.global.pieces.push(self.reader.passive(terms)?);
        Ok(())
    }

    fn guard(&mut self, term: &Term) -> Outcome {
        self.scopes.global.pieces.push(self.reader.guard(term)?);
        Ok(())
    }

    fn directive(&mut self, directive: &Directive) -> Outcome {
        if let Some(atom) = &directive.atom {
            self.scopes.global.pieces.push(match directive.kind {
                DirectiveKind::External => self.reader.external_atom(atom)?,
                _ => self.reader.matched_atom(atom, atom.span)?,
            });
        }
        if directive.kind != DirectiveKind::Edge {
            return self.passive(&directive.terms);
        }
        let edges = directive.terms.chunks(2).map(|ends| self.reader.passive(ends));
        self.scopes.global.pieces.push(edges.flatten_ok().try_collect()?);
        Ok(())
    }

    fn disjunct(&mut self, disjunct: &Conditional) -> Outcome {
        let literal = self.reader.literal(&disjunct.literal, Position::Disjunct)?;
        if disjunct.condition().is_empty() && literal.len() == 1 && !disjunct.scope().has_pool() {
            self.scopes.global.pieces.push(literal);
            return Ok(());
        }
        self.conditional(literal, disjunct.condition())
    }

    /// The condition must be safe on its own, and only its inequalities count.
    fn conditional(&mut self, literal: Alternatives, condition: &[Literal]) -> Outcome {
        let condition = self.element(LocalScope { tuple: &[], literal: None, condition }, None)?;
        let mut whole = Scope { pieces: vec![literal] }.without_inequalities();
        whole.pieces.extend_from_slice(&condition.pieces);
        self.nest([condition, whole]);
        Ok(())
    }

    fn choice(&mut self, aggregate: &Aggregate) -> Outcome {
        let mut elements = self.elements(aggregate, Position::Choice)?;
        elements.retain(|(scope, _)| scope.count_variants() > 0);
        match &mut *elements {
            // Clingo moves the condition of a lone element into the body, where it binds for all.
            [(scope, element)]
                if aggregate.guards().next().is_none()
                    && scope.count_variants() == 1
                    && !element.scope().has_pool() =>
            {
                self.scopes.global.pieces.append(&mut scope.pieces);
            }
            _ => _ = self.nest(elements.into_iter().map(|(scope, _)| scope)),
        }
        aggregate.guards().try_for_each(|guard| self.guard(&guard.term))
    }

    /// Without a guard, clingo drops the aggregate unchecked.
    fn body_aggregate(&mut self, sign: Sign, aggregate: &Aggregate) -> Outcome {
        if aggregate.guards().next().is_none() {
            return Ok(());
        }
        let elements = self.elements(aggregate, Position::Body)?;
        let needs = self.nest(elements.into_iter().map(|(scope, _)| scope));
        for Guard { relation, term } in aggregate.guards() {
            if sign == Sign::Positive && *relation == Relation::Equal {
                let assignment = self.reader.assignment(term, &needs, aggregate.span)?;
                self.scopes.global.pieces.push(assignment);
            } else {
                self.guard(term)?;
            }
        }
        Ok(())
    }

    /// Clingo infers no bounds inside a theory atom.
    fn theory_atom(&mut self, atom: &TheoryAtom) -> Outcome {
        for element in &atom.elements {
            let scope = self.element(element.scope(), None)?;
            self.nest([scope.without_inequalities()]);
        }
        self.passive(&atom.arguments)?;
        self.passive(&atom.guard)
    }

    fn elements<'a>(
        &mut self,
        aggregate: &'a Aggregate,
        position: Position,
    ) -> Outcome<Vec<(Scope, &'a Element)>> {
        let read = |element: &'a Element| {
            let literal = element.literal.as_ref().map(|it| self.reader.literal(it, position));
            let mut literal = literal.transpose()?;
            if aggregate.function.is_none()
                && element.literal.as_ref().is_some_and(Literal::is_negated_chain)
            {
                literal = literal.map(counted_by_all_variables);
            }
            Ok((self.element(element.scope(), literal)?, element))
        };
        aggregate.elements.iter().map(read).collect()
    }

    /// The tuple and condition of an element, around its literal as that was read.
    fn element(&mut self, element: LocalScope, literal: Option<Alternatives>) -> Outcome<Scope> {
        let mut pieces = vec![self.reader.passive(element.tuple)?];
        pieces.extend(literal);
        for literal in element.condition {
            pieces.push(self.reader.literal(literal, Position::Body)?);
        }
        Ok(Scope { pieces })
    }

    /// Adds local scopes, and returns the global variables in them.
    fn nest(&mut self, locals: impl IntoIterator<Item = Scope>) -> Vec<Variable> {
        let mut nested = Clause::default();
        for local in locals.into_iter().filter(|local| local.count_variants() > 0) {
            let global =
                local.uses().filter(|it| self.scopes.global_variables.contains(&it.variable));
            nested.uses.extend(global.map(|&it| Use {
                obstacle: Some(it.obstacle.map_or(Obstacle::Nested, |_| Obstacle::Passive)),
                ..it
            }));
            self.scopes.locals.push(local);
        }
        let variables = nested.variables();
        self.scopes.global.pieces.push(vec![nested]);
        variables
    }
}

/// Braces count a comparison by its variables, so each link needs those of the others too.
fn counted_by_all_variables(mut links: Alternatives) -> Alternatives {
    let uses = links.iter().flat_map(|link| &link.uses).unique_by(|it| it.variable);
    let uses: Vec<_> = uses.map(|&it| Use { obstacle: Some(Obstacle::Passive), ..it }).collect();
    links.iter_mut().for_each(|link| link.uses.extend(&uses));
    links
}
