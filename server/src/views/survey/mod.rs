//! What a program says about the arguments of its predicates. All of it is a hint for choosing a
//! view, except the facts.

mod absence;
mod facts;
mod linking;
mod motion;
mod sorts;

use std::cell::RefCell;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub use facts::Facts;
pub use sorts::{Sort, Traits};

use super::shape::{Functor, Path};
use crate::logic::evaluate::Value;
use crate::program::Program;
use crate::syntax::Name;
use crate::syntax::ast::{Head, Predicate, Rule};
use linking::{Linker, shown_term};
use sorts::Sorts;

/// How deep inside an argument a cell or a node is looked for.
pub const DEPTH: usize = 3;

pub struct Survey<'a> {
    program: &'a Program,
    sorts: Sorts,
    usages: FxHashMap<Path, Usage>,
    /// The predicates with a fact or a rule that have the sort in an argument, in their order.
    topics: FxHashMap<Sort, Vec<Predicate>>,
    /// The unary ones whose argument it is.
    nouns: FxHashMap<Sort, Vec<Predicate>>,
    /// Those in the head of a choice or a disjunction.
    chosen: FxHashSet<Predicate>,
    /// What `#show` makes up, with whether it rests on a choice.
    terms: FxHashMap<Functor, bool>,
    /// Those that are derived from themselves at another step.
    inertial: FxHashSet<Predicate>,
    /// The relations that a rule travels along.
    travelled: FxHashSet<Predicate>,
    facts: RefCell<FxHashMap<Predicate, Rc<Facts>>>,
    /// Each family asks for these, and finding them reads all facts about the sort.
    pub(super) networks: RefCell<FxHashMap<Sort, Network>>,
}

/// What speaks for the values of a sort being the nodes of a graph.
#[derive(Clone, Copy, Debug, Default)]
pub struct Network {
    /// The rules travel along it, or some predicate is called an edge.
    pub is_evident: bool,
    /// Some facts relate two of them.
    pub has_edges: bool,
    /// Those facts are surely a graph's edges.
    pub has_roads: bool,
}

/// What stands at one place of a predicate in the rules.
#[derive(Debug, Default)]
pub struct Usage {
    /// Each with its tag: the `X` of `value(at,(X,Y))` has the tag `at`.
    pub names: Vec<(Name, Option<Name>)>,
    pub has_constant: bool,
}

impl Usage {
    /// Whether the place only tells kinds of atoms apart.
    pub fn is_tag(&self) -> bool {
        self.has_constant && self.names.is_empty()
    }
}

/// Where atoms come from. The earlier, the more they say about an answer set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Chosen,
    /// Derived from chosen atoms.
    Found,
    /// Derived from facts alone.
    Fixed,
    Given,
}

impl Origin {
    pub fn varies(self) -> bool {
        self <= Self::Found
    }
}

impl<'a> Survey<'a> {
    pub fn of(program: &'a Program) -> Self {
        let (usages, topics, nouns, chosen, terms) = Default::default();
        let (inertial, travelled, facts, networks) = Default::default();
        let sorts = Sorts::new();
        let mut survey = Self {
            program,
            sorts,
            usages,
            topics,
            nouns,
            chosen,
            terms,
            inertial,
            travelled,
            facts,
            networks,
        };
        for (at, placed) in program.statements() {
            for rule in placed.statement.rules() {
                let parameters = program.part_of(at).map_or(&[][..], |part| &part.parameters);
                let named_so = parameters.iter().map(|it| it.0).find(|&name| name == "t");
                survey.read(rule, program.stage(at).parameter().or(named_so));
            }
        }
        let anchored = program.entries().filter_map(|entry| {
            Some((program.order(program.first_definition(entry)?), entry.predicate))
        });
        anchored.sorted().for_each(|(_, predicate)| survey.index(predicate));
        survey
    }

    fn index(&mut self, predicate: Predicate) {
        for at in 0..predicate.arity as usize {
            let Some(sort) = self.sorts.at(&[(predicate, at)]) else { continue };
            if predicate.arity == 1 {
                self.nouns.entry(sort).or_default().push(predicate);
            }
            self.sorts.descend(sort, DEPTH - 1, &mut |inner| {
                let known = self.topics.entry(inner).or_default();
                known.extend(Some(predicate).filter(|it| known.last() != Some(it)));
            });
        }
    }

    fn read(&mut self, rule: &Rule, step: Option<Name>) {
        let variables = FxHashMap::default();
        Linker { program: self.program, sorts: &mut self.sorts, step, variables }.rule(rule);
        self.follow(rule, step);
        if matches!(rule.head, Head::Aggregate(_)) || rule.derivations().count() > 1 {
            for atom in rule.derivations().map(|it| it.atom) {
                self.chosen.extend(atom.rows.iter().map(|row| atom.predicate(row)));
            }
        }
        if let Some((functor, _)) = shown_term(rule) {
            let varies = self.terms.entry(functor).or_default();
            rule.body_occurrences(&mut |it| *varies |= self.program.is_chosen(it.predicate));
        }
    }

    pub fn sort(&self, path: &[(Functor, usize)]) -> Option<Sort> {
        self.sorts.at(path)
    }

    pub fn traits(&self, sort: Sort) -> &Traits {
        self.sorts.traits(sort)
    }

    pub fn usage(&self, path: &Path) -> Option<&Usage> {
        self.usages.get(path)
    }

    pub fn nouns(&self, sort: Sort) -> &[Predicate] {
        self.nouns.get(&sort).map_or(&[], Vec::as_slice)
    }

    pub fn facts(&self, predicate: Predicate) -> Rc<Facts> {
        let mut known = self.facts.borrow_mut();
        let facts = known.entry(predicate);
        Rc::clone(facts.or_insert_with(|| Rc::new(Facts::of(self.program, predicate))))
    }

    /// Whether something shown is a fact. A term that `#show` makes up may only look like one.
    pub fn is_fact(&self, value: &Value) -> bool {
        let predicate = value.predicate().filter(|it| !self.terms.contains_key(it));
        predicate.is_some_and(|predicate| self.facts(predicate).rank(value).is_some())
    }

    /// The predicates that have a value of the sort somewhere in their atoms.
    pub fn about(&self, sort: Sort) -> impl Iterator<Item = Predicate> {
        self.topics.get(&sort).into_iter().flatten().copied()
    }

    /// Of the atoms that are no facts.
    pub fn origin(&self, functor: Functor) -> Origin {
        match self.terms.get(&functor) {
            Some(true) => Origin::Chosen,
            _ if self.chosen.contains(&functor) => Origin::Chosen,
            _ if self.program.is_chosen(functor) => Origin::Found,
            _ => Origin::Fixed,
        }
    }

    pub fn is_inertial(&self, predicate: Predicate) -> bool {
        self.inertial.contains(&predicate)
    }

    pub fn is_travelled(&self, predicate: Predicate) -> bool {
        self.travelled.contains(&predicate)
    }
}
