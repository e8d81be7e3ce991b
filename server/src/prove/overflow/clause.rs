//! Rules and formulas, reduced to what bears on the size of their numbers.

use itertools::Itertools;

use crate::logic::{self, Formula, Sentence, Var};
use crate::syntax::Name;
use crate::syntax::ast::*;

pub type Position = (Predicate, usize);

/// A term with variables of the type `V`.
pub enum Node<V> {
    Number(f64),
    Constant(Name),
    Variable(V),
    Operation(BinaryOperator, Box<[Node<V>; 2]>),
    /// A function, a pool, an interval or a term with a sign. A symbol has no parts.
    Largest(Vec<Node<V>>),
    /// Aggregates, with their weights. What they are compared with says nothing about those.
    Extremum(Vec<Node<V>>),
    Sum(Vec<Node<V>>),
}

pub struct Clause<V> {
    /// The arguments of the atoms that give values to variables.
    pub reads: Vec<(Position, Node<V>)>,
    /// The sides of each.
    pub comparisons: Vec<Vec<Node<V>>>,
    /// All that it computes.
    pub terms: Vec<Node<V>>,
    pub derives: Vec<(Position, Node<V>)>,
}

impl<V: Copy> Node<V> {
    pub fn variables(&self) -> Vec<V> {
        match self {
            Self::Number(_) | Self::Constant(_) => Vec::new(),
            Self::Variable(variable) => vec![*variable],
            Self::Operation(_, operands) => operands.iter().flat_map(Self::variables).collect(),
            Self::Largest(parts) | Self::Extremum(parts) | Self::Sum(parts) => {
                parts.iter().flat_map(Self::variables).collect()
            }
        }
    }

    fn aggregate(function: Option<AggregateFunction>, weights: Vec<Self>) -> Self {
        match function {
            None | Some(AggregateFunction::Count) => Self::Number(1.0),
            Some(AggregateFunction::Min | AggregateFunction::Max) => Self::Extremum(weights),
            Some(AggregateFunction::Sum | AggregateFunction::SumPlus) => Self::Sum(weights),
        }
    }
}

impl<V> Clause<V> {
    fn empty() -> Self {
        let (reads, comparisons, terms, derives) = Default::default();
        Self { reads, comparisons, terms, derives }
    }
}

impl Clause<Name> {
    pub fn of_statement(statement: &Statement) -> Vec<Self> {
        match &statement.kind {
            StatementKind::Fact(atom) => {
                vec![Self { derives: arguments(atom), ..Self::empty() }]
            }
            other => other.rules().iter().map(Self::of_rule).collect(),
        }
    }

    fn of_rule(rule: &Rule) -> Self {
        let mut clause = Self::empty();
        let heads = rule.derivations().map(|derivation| derivation.atom).collect_vec();
        rule.for_each_literal(&mut |literal| match literal.positive_atom() {
            Some(atom) if heads.iter().any(|&head| std::ptr::eq(head, atom)) => {}
            Some(atom) => clause.reads.extend(arguments(atom)),
            None if literal.atom().is_some() => {}
            None => clause.comparisons.push(literal.terms().map(written).collect()),
        });
        for aggregate in rule.aggregates() {
            let value = || {
                let weights = aggregate.elements.iter().filter_map(|it| it.tuple.first());
                Node::aggregate(aggregate.function, weights.map(written).collect())
            };
            let guards = aggregate.guards().map(|guard| written(&guard.term));
            clause.comparisons.push(guards.chain([value()]).collect());
            clause.terms.push(value());
        }
        rule.walk(&mut |term| clause.terms.push(written(term)));
        clause.derives = heads.iter().copied().flat_map(arguments).collect();
        clause
    }
}

impl Clause<Var> {
    pub fn of_sentence(sentence: &Sentence) -> Self {
        let mut clause = Self::empty();
        sentence.formula.walk(&mut |part| {
            let mut sides = Vec::new();
            part.for_each_term(|term| sides.push(stated(term)));
            match part {
                Formula::Atom(predicate, _) => {
                    clause.reads.extend((0..).map(|index| (*predicate, index)).zip(sides));
                }
                _ => clause.comparisons.push(sides),
            }
        });
        sentence.formula.walk_terms(&mut |term| clause.terms.push(stated(term)));
        clause
    }
}

pub fn written(term: &Term) -> Node<Name> {
    match &term.kind {
        TermKind::Integer(integer) => Node::Number(f64::from(*integer).abs()),
        TermKind::Variable(name) => Node::Variable(*name),
        TermKind::Constant(name) => Node::Constant(*name),
        TermKind::Binary(operator, operands) => {
            Node::Operation(*operator, Box::new(operands.each_ref().map(written)))
        }
        _ => Node::Largest(term.children().iter().map(written).collect()),
    }
}

fn arguments(atom: &Atom) -> Vec<(Position, Node<Name>)> {
    let rows = atom.rows.iter().flat_map(|row| {
        let positions = (0..).map(|index| (atom.predicate(row), index));
        positions.zip(row.iter().map(written))
    });
    rows.collect()
}

fn stated(term: &logic::Term) -> Node<Var> {
    match term {
        logic::Term::Integer(integer) => Node::Number(f64::from(*integer).abs()),
        logic::Term::Variable(var) => Node::Variable(*var),
        logic::Term::Placeholder(name, _) => Node::Constant(*name),
        logic::Term::Binary(operator, operands) => {
            Node::Operation(*operator, Box::new(operands.each_ref().map(stated)))
        }
        logic::Term::Aggregate(function, elements) => {
            let weights = elements.iter().filter_map(|element| element.tuple.first());
            Node::aggregate(Some(*function), weights.map(stated).collect())
        }
        _ => Node::Largest(term.children().iter().map(stated).collect()),
    }
}
