//! Follows the arguments of inputs through the rules, to see which values are worth choosing.
//!
//! With `holds(F) :- init(F).` and `bad :- holds(on(X,X)).`, it is `init(on(_,_))`.

use std::slice;

use itertools::Itertools;
use petgraph::graphmap::UnGraphMap;
use petgraph::visit::{Bfs, Walker};

use crate::completion::Pattern;
use crate::logic;
use crate::program::StatementRef;
use crate::prove::theory::Theory;
use crate::syntax::ast::{Predicate, Relation, Rule, Sign, Term, TermKind};
use crate::syntax::{Name, plain_literals, variable_names};

/// An input gets at most so many patterns from here.
const PATTERNS: usize = 16;

type Position = (Predicate, usize);

#[derive(Default)]
pub struct Flows {
    /// Between the arguments that share a variable in some rule.
    links: UnGraphMap<Position, ()>,
    /// The functions and constants that rules have in an argument.
    shapes: Vec<(Position, logic::Term)>,
    /// Where a value ends a recursion that counts upwards, as H does in `T < H`.
    limits: Vec<Position>,
    /// Where an atom does, as in `not last(T)`.
    stops: Vec<Position>,
    /// Where a value is the end of an interval.
    ends: Vec<Position>,
}

impl Flows {
    pub fn of(programs: &[&Theory]) -> Self {
        let mut flows = Self::default();
        for theory in programs {
            for (at, placed) in theory.snapshot.program.statements() {
                placed.statement.rules().iter().for_each(|rule| flows.add(theory, at, rule));
            }
        }
        flows
    }

    fn add(&mut self, theory: &Theory, at: StatementRef, rule: &Rule) {
        let program = &theory.snapshot.program;
        let shape = |term: &Term| Pattern::of(program, at, slice::from_ref(term)).0;
        let mut places: Vec<(Name, Position)> = Vec::new();
        rule.for_each_atom(&mut |atom| {
            for row in &atom.rows {
                for (position, term) in (0..).map(|index| (atom.predicate(row), index)).zip(row) {
                    places.extend(term.as_variable().map(|name| (name, position)));
                    self.shapes.extend(shape(term).into_iter().map(|it| (position, it)));
                }
            }
        });
        let places = places.into_iter().into_group_map();
        for (one, other) in places.values().flat_map(|all| all.iter().tuple_windows()) {
            self.links.add_edge(*one, *other, ());
        }
        let of = |name: Name| places.get(&name).into_iter().flatten().copied();
        let counters = counters(theory, rule);
        let mut bounded = Vec::new();
        for (this, relation, other) in plain_literals(&rule.body).flat_map(|it| it.readings()) {
            let [these, others] = [this, other].map(|term| variable_names([term].into_iter()));
            if let (Relation::Equal, Some(name)) = (relation, this.as_variable()) {
                self.shapes.extend(of(name).cartesian_product(shape(other)));
            } else if relation.is_order() && these.iter().any(|it| counters.contains(it)) {
                self.limits.extend(others.into_iter().flat_map(of));
                bounded.extend(these);
            }
        }
        let negated = plain_literals(&rule.body).filter(|literal| literal.sign == Sign::Not);
        for atom in negated.filter_map(|literal| literal.atom()) {
            let names = variable_names(atom.terms());
            if names.iter().any(|it| counters.contains(it) && !bounded.contains(it)) {
                self.stops.extend(atom.rows.iter().map(|row| (atom.predicate(row), 0)));
            }
        }
        rule.walk(&mut |term| {
            if let TermKind::Interval(ends) = &term.kind {
                self.ends.extend(variable_names(ends.iter()).into_iter().flat_map(of));
            }
        });
    }

    fn linked(&self, position: Position) -> Vec<Position> {
        match self.links.contains_node(position) {
            true => Bfs::new(&self.links, position).iter(&self.links).collect(),
            false => vec![position],
        }
    }

    fn reaches(&self, position: Position, targets: &[Position]) -> bool {
        self.linked(position).iter().any(|it| targets.contains(it))
    }

    /// The shapes that the values of an input meet on their way, or in the `stated` atoms.
    pub fn patterns(&self, input: Predicate, stated: &[(Predicate, Pattern)]) -> Vec<Pattern> {
        let stated = stated.iter().flat_map(|(predicate, Pattern(terms))| {
            terms.iter().enumerate().map(|(index, term)| ((*predicate, index), term.clone()))
        });
        let known = stated.chain(self.shapes.iter().cloned()).collect_vec();
        let shapes = |index| {
            let linked = self.linked((input, index));
            let met = known.iter().filter(|(at, _)| linked.contains(at)).map(|(_, it)| it.clone());
            let met = met.filter(|it| !matches!(it, logic::Term::Integer(_)));
            [logic::Term::anonymous()].into_iter().chain(met).unique().collect_vec()
        };
        let rows = (0..input.arity as usize).map(shapes).multi_cartesian_product();
        rows.take(PATTERNS).map(Pattern).collect()
    }

    /// Whether a symbol in this argument would let grounding go on forever.
    pub fn needs_integer(&self, input: Predicate, index: usize) -> bool {
        self.reaches((input, index), &self.limits)
    }

    /// Whether grounding goes on forever unless the input has a fact. A choice does not end it.
    pub fn needs_fact(&self, input: Predicate) -> bool {
        input.arity == 1 && self.reaches((input, 0), &self.stops)
    }

    /// Whether the input does the work of a placeholder, as `horizon/1` does.
    pub fn is_size(&self, input: Predicate) -> bool {
        input.arity == 1 && (self.needs_integer(input, 0) || self.reaches((input, 0), &self.ends))
    }
}

/// The variables that a recursive rule computes its head from, and that no domain confines.
fn counters(theory: &Theory, rule: &Rule) -> Vec<Name> {
    let heads = rule.derivations().flat_map(|head| head.atom.terms());
    let mut found = variable_names(heads.filter(|term| matches!(term.kind, TermKind::Binary(..))));
    let atoms = plain_literals(&rule.body).filter_map(|literal| literal.positive_atom());
    for atom in atoms {
        if !atom.rows.iter().any(|row| theory.is_recursive(atom.predicate(row))) {
            found.retain(|&name| !atom.terms().any(|term| term.has_variable(name)));
        }
    }
    found
}
