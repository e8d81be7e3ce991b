//! Evaluates formulas on random finite interpretations.
//!
//! Atoms hold only of a small core of terms. Quantifiers range over a wider set, which is enough for
//! the small offsets in the tests. `logic::evaluate` cannot stand in: it leaves a quantifier that
//! nothing confines unknown, and knows neither `_` nor operations without a value.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Formula, Quantifier, Sort, Term, Var, Variables};
use crate::syntax::Name;
use crate::syntax::ast::{AggregateFunction, Predicate};

/// Ordered as in clingo.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    Integer(i32),
    Symbol(Name),
    Function(Name, Vec<Value>),
}

pub struct World<'a> {
    variables: &'a Variables,
    seed: u64,
    values: FxHashMap<Var, Value>,
    /// Whether terms may be other than arguments, as at the level `readable`.
    pub is_readable: bool,
}

/// The predicate `int` holds only of integers.
pub fn signature(predicate: Predicate, _argument: usize) -> bool {
    predicate.name == "int"
}

fn terms(reach: i32, sort: Sort) -> Vec<Value> {
    let [a, b] = ["a", "b"].map(|name| Value::Symbol(name.into()));
    let f = |value| Value::Function("f".into(), vec![value]);
    let others =
        [f(a.clone()), f(Value::Integer(1)), a, b].into_iter().filter(|_| sort == Sort::General);
    (1 - reach..=1 + reach).map(Value::Integer).chain(others).collect()
}

impl<'a> World<'a> {
    /// The seed decides the atoms, the placeholders and the values of the free variables.
    pub fn new(variables: &'a Variables, free: &[Var], seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let pick = |&var| (var, random.choice(terms(2, variables.sort(var))).unwrap());
        Self { variables, seed, values: free.iter().map(pick).collect(), is_readable: false }
    }

    fn random(&self, about: impl std::hash::Hash) -> fastrand::Rng {
        fastrand::Rng::with_seed(FxBuildHasher.hash_one((self.seed, about)))
    }

    pub fn holds(&mut self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(predicate, arguments) => {
                let core =
                    terms(2, if signature(*predicate, 0) { Sort::Integer } else { Sort::General });
                let sparsity = 2 + self.seed % 3 * 4;
                self.rows(arguments).into_iter().any(|row| {
                    row.iter().all(|value| core.contains(value))
                        && self.random((predicate, row)).u64(..sparsity) == 0
                })
            }
            Formula::Compare(left, relation, right) => {
                self.rows([left, right]).iter().any(|row| relation.accepts(row[0].cmp(&row[1])))
            }
            Formula::Chain(first, links) => {
                let lefts = std::iter::once(first).chain(links.iter().map(|link| &link.1));
                lefts.zip(links).all(|(left, (relation, right))| {
                    self.holds(&Formula::Compare(left.clone(), *relation, right.clone()))
                })
            }
            Formula::Member(left, right) => {
                self.rows([left]).iter().any(|row| self.values(right).contains(&row[0]))
            }
            Formula::IsInteger(term) => {
                self.rows([term]).iter().any(|row| matches!(row[0], Value::Integer(_)))
            }
            Formula::Not(inner) => !self.holds(inner),
            Formula::And(parts) => parts.iter().all(|part| self.holds(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.holds(part)),
            Formula::Implies(sides) => !self.holds(&sides[0]) || self.holds(&sides[1]),
            Formula::Iff(sides) => self.holds(&sides[0]) == self.holds(&sides[1]),
            Formula::Quantified(quantifier, vars, body) => {
                let truths = self.instances(vars, |world| world.holds(body));
                let count = truths.iter().filter(|&&truth| truth).count();
                match quantifier {
                    Quantifier::All => count == truths.len(),
                    Quantifier::Exists => count > 0,
                    Quantifier::ExistsOne => count == 1,
                }
            }
            other => panic!("cannot evaluate {other:?}"),
        }
    }

    fn instances<T>(&mut self, vars: &[Var], mut evaluate: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let rows =
            vars.iter().map(|&var| terms(7, self.variables.sort(var))).multi_cartesian_product();
        let instance = |row: Vec<Value>| {
            self.values.extend(vars.iter().copied().zip(row));
            evaluate(self)
        };
        rows.map(instance).collect()
    }

    /// The values of terms that stand where arguments belong.
    fn rows<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Vec<Vec<Value>> {
        let values = |term| {
            let values = self.values(term);
            assert!(self.is_readable || values.len() == 1, "{term:?} is no argument");
            values
        };
        terms.into_iter().map(values).collect_vec().into_iter().multi_cartesian_product().collect()
    }

    fn values(&mut self, term: &Term) -> Vec<Value> {
        let children = term.children().iter().map(|child| self.values(child)).collect_vec();
        let rows = || children.iter().cloned().multi_cartesian_product();
        let on_integers = |apply: &dyn Fn(i32, i32) -> Vec<i32>| {
            let results = rows().flat_map(|row| match row[..] {
                [Value::Integer(left), Value::Integer(right)] => apply(left, right),
                [Value::Integer(only)] => apply(only, only),
                _ => Vec::new(),
            });
            results.map(Value::Integer).collect()
        };
        match term {
            Term::Integer(value) => vec![Value::Integer(*value)],
            _ if term.is_anonymous() => terms(7, Sort::General),
            Term::Symbol(name) => vec![Value::Symbol(*name)],
            Term::Placeholder(name, sort) => {
                Vec::from_iter(self.random(name).choice(terms(2, *sort)))
            }
            Term::Variable(var) => vec![self.values[var].clone()],
            Term::Function(name, _) => rows().map(|row| Value::Function(*name, row)).collect(),
            Term::Set(_) => children.concat(),
            Term::Interval(_) => on_integers(&|low, high| (low..=high).collect()),
            Term::Unary(operator, _) => {
                on_integers(&|only, _| Vec::from_iter(operator.apply(only)))
            }
            Term::Binary(operator, _) => {
                on_integers(&|left, right| Vec::from_iter(operator.apply(left, right)))
            }
            Term::Aggregate(function, elements) => {
                let mut tuples = BTreeSet::new();
                for element in elements {
                    let tuple = |world: &mut Self| {
                        if world.holds(&element.condition) {
                            world.rows(&element.tuple)
                        } else {
                            Vec::new()
                        }
                    };
                    tuples.extend(self.instances(&element.bound, tuple).into_iter().flatten());
                }
                let weight = |tuple: &Vec<Value>| match (function, &tuple[0]) {
                    (AggregateFunction::Count, _) => 1,
                    (_, Value::Integer(weight)) => *weight,
                    _ => 0,
                };
                vec![Value::Integer(tuples.iter().map(weight).sum())]
            }
            other => panic!("cannot evaluate {other:?}"),
        }
    }
}
