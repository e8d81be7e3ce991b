//! Follows the arguments of inputs through the rules, to see which values are worth choosing.
//!
//! With `holds(F) :- init(F).` and `bad :- holds(on(X,X)).`, it is `init(on(_,_))`.

use std::slice;

use itertools::Itertools;
use petgraph::graphmap::UnGraphMap;
use petgraph::visit::{Bfs, NodeFiltered, Walker};

use crate::completion::Pattern;
use crate::logic;
use crate::program::{Program, StatementRef};
use crate::prove::theory::Theory;
use crate::syntax::ast::{
    Atom, Predicate, Relation, Rule, Sign, StatementKind, Term, TermKind, UnaryOperator,
};
use crate::syntax::{Name, plain_literals, variable_names};

/// A position gets at most so many shapes, and a function so many ways to fill it.
const SHAPES: usize = 10;

/// No more combinations of shapes are looked at.
const COMBINATIONS: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Position {
    Argument(Predicate, usize),
    /// In any function of this name and arity. So many values meet there that it tells only what
    /// is worth a try.
    Field(Name, usize, usize),
}

#[derive(Default)]
pub struct Flows {
    /// Between the positions that share a variable in some rule.
    links: UnGraphMap<Position, ()>,
    /// The functions and constants that rules, and then facts, have in a position.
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
        for program in programs.iter().map(|theory| &theory.snapshot.program) {
            for (at, placed) in program.statements() {
                if let StatementKind::Fact(atom) = &placed.statement.kind {
                    flows.add_shapes(program, at, atom);
                }
            }
        }
        flows.shapes = flows.shapes.into_iter().unique().collect();
        flows
    }

    fn add_shapes(&mut self, program: &Program, at: StatementRef, atom: &Atom) {
        for (position, term) in positions(atom) {
            self.shapes.extend(shapes(program, at, term).into_iter().map(|it| (position, it)));
        }
    }

    fn add(&mut self, theory: &Theory, at: StatementRef, rule: &Rule) {
        let program = &theory.snapshot.program;
        let mut places: Vec<(Name, Position)> = Vec::new();
        rule.for_each_atom(&mut |atom| {
            self.add_shapes(program, at, atom);
            places.extend(
                positions(atom).into_iter().filter_map(|(at, it)| Some((it.as_variable()?, at))),
            );
        });
        // Arguments come first, so that they are linked without the help of fields.
        let places = places.into_iter().sorted_by_key(|it| it.1).into_group_map();
        for (one, other) in places.values().flat_map(|all| all.iter().tuple_windows()) {
            self.links.add_edge(*one, *other, ());
        }
        let of = |name: Name| places.get(&name).into_iter().flatten().copied();
        let counters = counters(theory, rule);
        let mut bounded = Vec::new();
        for (this, relation, other) in plain_literals(&rule.body).flat_map(|it| it.readings()) {
            let [these, others] = [this, other].map(|term| variable_names([term].into_iter()));
            if let (Relation::Equal, Some(name)) = (relation, this.as_variable()) {
                self.shapes.extend(of(name).cartesian_product(shapes(program, at, other)));
            } else if relation.is_order() && these.iter().any(|it| counters.contains(it)) {
                self.limits.extend(others.into_iter().flat_map(of));
                bounded.extend(these);
            }
        }
        let negated = plain_literals(&rule.body).filter(|literal| literal.sign == Sign::Not);
        for atom in negated.filter_map(|literal| literal.atom()) {
            let names = variable_names(atom.terms());
            if names.iter().any(|it| counters.contains(it) && !bounded.contains(it)) {
                self.stops
                    .extend(atom.rows.iter().map(|row| Position::Argument(atom.predicate(row), 0)));
            }
        }
        rule.walk(&mut |term| {
            if let TermKind::Interval(ends) = &term.kind {
                self.ends.extend(variable_names(ends.iter()).into_iter().flat_map(of));
            }
        });
    }

    fn linked(&self, position: Position, may_pass: impl Fn(Position) -> bool) -> Vec<Position> {
        let links = NodeFiltered(&self.links, may_pass);
        match self.links.contains_node(position) {
            true => Bfs::new(&links, position).iter(&links).collect(),
            false => vec![position],
        }
    }

    fn reaches(&self, position: Position, targets: &[Position]) -> bool {
        let linked = self.linked(position, |it| matches!(it, Position::Argument(..)));
        linked.iter().any(|it| targets.contains(it))
    }

    /// The shapes that the values of an input meet on their way, or in the `stated` atoms. The
    /// plainest come first.
    pub fn patterns(&self, input: Predicate, stated: &[(Predicate, Pattern)]) -> Vec<Pattern> {
        let stated = stated.iter().flat_map(|(predicate, Pattern(terms))| {
            terms
                .iter()
                .enumerate()
                .map(|(index, term)| (Position::Argument(*predicate, index), term.clone()))
        });
        let known = stated.chain(self.shapes.iter().cloned()).collect_vec();
        let met = |position| {
            let linked = self.linked(position, |_| true);
            let met = known.iter().filter(|(at, _)| linked.contains(at)).map(|(_, it)| it.clone());
            // Every round has these.
            let met = met.filter(|it| !matches!(it, logic::Term::Integer(1 | 2)));
            [logic::Term::anonymous()].into_iter().chain(met).unique().take(SHAPES).collect_vec()
        };
        let options = |index| {
            let shapes = met(Position::Argument(input, index));
            shapes.iter().flat_map(|shape| fillings(shape, &met)).unique().collect()
        };
        combinations((0..input.arity as usize).map(options)).map(Pattern).collect()
    }

    /// Whether a symbol in this argument would let grounding go on forever.
    pub fn needs_integer(&self, input: Predicate, index: usize) -> bool {
        self.reaches(Position::Argument(input, index), &self.limits)
    }

    /// Whether grounding goes on forever unless the input has a fact. A choice does not end it.
    pub fn needs_fact(&self, input: Predicate) -> bool {
        input.arity == 1 && self.reaches(Position::Argument(input, 0), &self.stops)
    }

    /// Whether the input does the work of a placeholder, as `horizon/1` does.
    pub fn is_size(&self, input: Predicate) -> bool {
        input.arity == 1
            && (self.needs_integer(input, 0)
                || self.reaches(Position::Argument(input, 0), &self.ends))
    }
}

/// The arguments of an atom, and the fields of the functions in them.
fn positions(atom: &Atom) -> Vec<(Position, &Term)> {
    let mut found = Vec::new();
    for row in &atom.rows {
        found.extend((0..).map(|index| Position::Argument(atom.predicate(row), index)).zip(row));
    }
    let mut next = 0;
    while let Some(&(_, term)) = found.get(next) {
        if let TermKind::Function(name, fields) = &term.kind {
            found.extend(
                (0..).map(|index| Position::Field(*name, fields.len(), index)).zip(fields.iter()),
            );
        }
        next += 1;
    }
    found
}

/// What the values that match a term look like.
fn shapes(program: &Program, at: StatementRef, term: &Term) -> Vec<logic::Term> {
    match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) if operand.as_variable().is_some() => {
            [-1, -2].map(logic::Term::Integer).into()
        }
        _ => Pattern::of(program, at, slice::from_ref(term)).0,
    }
}

/// The shape itself, and then with what its open fields have `met`.
fn fillings(shape: &logic::Term, met: &dyn Fn(Position) -> Vec<logic::Term>) -> Vec<logic::Term> {
    let logic::Term::Function(name, fields) = shape else { return vec![shape.clone()] };
    let options = fields.iter().enumerate().map(|(index, field)| match field.is_anonymous() {
        true => met(Position::Field(*name, fields.len(), index)),
        false => fillings(field, met),
    });
    combinations(options).take(SHAPES).map(|row| logic::Term::Function(*name, row)).collect()
}

/// One from each list, with those of early members first.
fn combinations(
    lists: impl Iterator<Item = Vec<logic::Term>>,
) -> impl Iterator<Item = Vec<logic::Term>> {
    let rows = lists.map(|list| list.into_iter().enumerate()).multi_cartesian_product();
    let rows =
        rows.take(COMBINATIONS).sorted_by_key(|row| row.iter().map(|it| it.0).sum::<usize>());
    rows.map(|row| row.into_iter().map(|(_, term)| term).collect())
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
