//! Lemmas that may tie the recursive predicates of two programs together. They are only guesses,
//! and count for nothing until they are proved.

use itertools::Itertools;

use super::recursion::{is_recursive, replace_plain_atoms, some_of, width};
use crate::logic::{Formula, Sentence, Term, Var, Variables};
use crate::prove::definition::{Definition, atom};
use crate::syntax::ast::Predicate;

/// So many starting points are tried.
const SOURCES: usize = 2;

/// What a closure may be computed from.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Source {
    Term(Term),
    Atoms(Predicate),
}

impl Source {
    fn has(&self, var: Var) -> Formula {
        match self {
            Self::Term(term) => Formula::equal(Term::Variable(var), term.clone()),
            Self::Atoms(predicate) => atom(*predicate, &[var]),
        }
    }
}

/// Each list has the recursive predicates that only one program has. Later guesses may need earlier
/// ones.
pub fn all(own: &[&Definition], other: &[&Definition]) -> Vec<Sentence> {
    let mut guesses = own.iter().chain(other).filter_map(|it| one_step(it)).collect_vec();
    for (&one, &other) in own.iter().cartesian_product(other) {
        match i64::from(one.predicate.arity) - i64::from(other.predicate.arity) {
            0 => guesses.extend(alike(one, other)),
            1 => guesses.extend(narrowed(one, other)),
            -1 => guesses.extend(narrowed(other, one)),
            _ => {}
        }
    }
    guesses
}

pub fn for_all(count: u32, build: impl FnOnce(&[Var], &mut Variables) -> Formula) -> Sentence {
    let mut variables = Variables::default();
    let vars = (0..count).map(|_| variables.fresh(None)).collect_vec();
    let formula = build(&vars, &mut variables);
    Sentence { formula: Formula::all(vars, formula), variables }
}

pub fn terms(vars: &[Var]) -> Vec<Term> {
    vars.iter().copied().map(Term::Variable).collect()
}

/// A support that is not recursive holds of the terms.
pub fn start(definition: &Definition, terms: &[Term], variables: &mut Variables) -> Formula {
    some_of(definition.supports.iter().filter(|it| !is_recursive(definition, it)), terms, variables)
}

/// One round derives all there is, as for `edge(Y,X) :- edge(X,Y).`
fn one_step(definition: &Definition) -> Option<Sentence> {
    let mut steps = definition.supports.iter().filter(|it| is_recursive(definition, it));
    steps.all(|it| width(it) == 1).then_some(())?;
    Some(for_all(definition.predicate.arity, |vars, variables| {
        let mut once = some_of(&definition.supports, &terms(vars), variables);
        replace_plain_atoms(&mut once, &mut |predicate, terms| {
            (predicate == definition.predicate).then(|| start(definition, terms, variables))
        });
        atom(definition.predicate, vars).implies(once)
    }))
}

/// In its first two arguments.
fn transitive(Definition { predicate, .. }: &Definition) -> Option<Sentence> {
    (predicate.arity >= 2).then(|| {
        for_all(predicate.arity + 1, |vars, _| {
            let link = |from: usize, to: usize| {
                atom(*predicate, &[&[vars[from], vars[to]], &vars[3..]].concat())
            };
            Formula::and([link(0, 1), link(1, 2)]).implies(link(0, 2))
        })
    })
}

/// One has the atoms of the other, or those from a source.
fn alike(one: &Definition, other: &Definition) -> Vec<Sentence> {
    let arity = one.predicate.arity;
    let within = |from: &Definition, to: &Definition, order: &dyn Fn(&[Var]) -> Vec<Var>| {
        for_all(arity, |vars, _| {
            atom(from.predicate, vars).implies(atom(to.predicate, &order(vars)))
        })
    };
    let ways = [(one, other), (other, one)];
    let plain = ways.map(|(from, to)| within(from, to, &<[Var]>::to_vec));
    let mut guesses = plain.to_vec();
    if arity < 2 {
        return guesses;
    }
    let from_sources = |position: usize| {
        ways.into_iter().flat_map(move |(from, to)| {
            sources(to).into_iter().map(move |source| {
                for_all(arity, |vars, _| {
                    let premise =
                        Formula::and([atom(from.predicate, vars), source.has(vars[position])]);
                    premise.implies(atom(to.predicate, vars))
                })
            })
        })
    };
    guesses.extend(from_sources(0));
    guesses.extend([one, other].into_iter().filter_map(transitive));
    guesses.extend(plain);
    guesses.extend(from_sources(1));
    let turned = |vars: &[Var]| [&[vars[1], vars[0]], &vars[2..]].concat();
    guesses.extend(ways.map(|(from, to)| within(from, to, &turned)));
    guesses
}

/// The `narrow` predicate has what the `wide` one reaches from a source, or what reaches it.
fn narrowed(wide: &Definition, narrow: &Definition) -> Vec<Sentence> {
    let arity = narrow.predicate.arity;
    let mut guesses = Vec::from_iter(transitive(wide));
    for position in (0..2).filter(|_| arity > 0) {
        let reaches = |source: Var, vars: &[Var]| {
            atom(wide.predicate, &[&vars[..position], &[source], &vars[position..]].concat())
        };
        let moved = |source: Var, vars: &[Var]| [&[source], &vars[1..]].concat();
        let reached = |is_source: &dyn Fn(Var, &mut Variables) -> Formula,
                       vars: &[Var],
                       variables: &mut Variables| {
            let source = variables.fresh(None);
            Formula::exists(
                vec![source],
                Formula::and([is_source(source, variables), reaches(source, vars)]),
            )
        };
        guesses.push(for_all(arity + 1, |vars, _| {
            let (source, vars) = (vars[0], &vars[1..]);
            let premise =
                Formula::and([reaches(source, vars), atom(narrow.predicate, &moved(source, vars))]);
            premise.implies(atom(narrow.predicate, vars))
        }));
        guesses.push(for_all(arity, |vars, variables| {
            let starts =
                |source, variables: &mut _| start(narrow, &terms(&moved(source, vars)), variables);
            let cases = [starts(vars[0], variables), reached(&starts, vars, variables)];
            atom(narrow.predicate, vars).implies(Formula::or(cases))
        }));
        for source in sources(narrow) {
            guesses.push(for_all(arity + 1, |vars, _| {
                let premise = Formula::and([reaches(vars[0], &vars[1..]), source.has(vars[0])]);
                premise.implies(atom(narrow.predicate, &vars[1..]))
            }));
            guesses.push(for_all(arity, |vars, variables| {
                atom(narrow.predicate, vars).implies(reached(
                    &|it, _| source.has(it),
                    vars,
                    variables,
                ))
            }));
        }
    }
    guesses
}

/// The constants and the unary predicates in the supports that start a recursion.
fn sources(definition: &Definition) -> Vec<Source> {
    let mut found = Vec::new();
    for support in definition.supports.iter().filter(|it| !is_recursive(definition, it)) {
        support.sentence.formula.walk(&mut |part| match part {
            Formula::Atom(predicate, _) if predicate.arity == 1 => {
                found.push(Source::Atoms(*predicate))
            }
            _ => part.for_each_term(|term| {
                let is_constant = term.is_ground() && term.is_argument(&support.sentence.variables);
                found.extend(is_constant.then(|| Source::Term(term.clone())));
            }),
        });
    }
    found.into_iter().unique().take(SOURCES).collect()
}
