//! A closure that is read from one source is computed from that source.
//!
//! ```text
//! path(X,Y) :- link(X,Y).                     path(1,Y) :- link(1,Y).
//! path(X,Z) :- link(X,Y), path(Y,Z).     ⇒    path(1,Z) :- path(1,Y), link(Y,Z).
//! :- node(Y), not path(1,Y).
//! ```
//!
//! The predicate must be hidden, alone on its cycle, and made true only by plain rules. Each other
//! rule must read it with a constant at one position, or with a variable of an atom such as
//! `start(S)` that does not depend on it. Its own rules must hand that argument on unchanged. Those
//! of a `transitive` closure are turned round for that. Or else they hand on all other arguments,
//! and a helper follows this one: see `tail`.

mod tail;
mod transitive;

use itertools::Itertools;

use crate::tune::change::{Change, Replaced};
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Atom, Head, Literal, Predicate, Rule, Term, Terms};

/// Where the readers take an argument from.
#[derive(Clone, PartialEq)]
enum Source {
    Constant(Term),
    /// An atom with `_` for all arguments, and the position that matters.
    Column(Atom, usize),
}

/// The rules of a recursive predicate, and the sources that it is read from at one position.
struct Walk<'a> {
    steps: Vec<&'a Site>,
    bases: Vec<&'a Site>,
    sources: Vec<Source>,
    predicate: Predicate,
    position: usize,
}

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let Head::Atom(head) = &site.rule.head else { return Vec::new() };
    let positions = 0..head.arguments.len();
    positions.filter_map(|it| restricted(knowledge, site, head.predicate(), it)).collect()
}

fn restricted(
    knowledge: &Knowledge,
    site: &Site,
    predicate: Predicate,
    position: usize,
) -> Option<Change> {
    let definition = knowledge.definition(predicate)?;
    let is_recursive = |it: &Site| own_atoms(&it.rule, predicate).next().is_some();
    definition.iter().find(|it| is_recursive(it)).filter(|it| it.is(site))?;
    let read = definition.iter().flat_map(|it| it.rule.read_atoms()).map(Atom::predicate);
    let is_alone =
        read.into_iter().all(|it| it == predicate || !knowledge.share_cycle(it, predicate));
    let is_plain = |it: &&Site| {
        matches!(it.rule.head, Head::Atom(_)) && it.rule.body.iter().all(Literal::is_simple)
    };
    (is_alone && definition.iter().all(is_plain)).then_some(())?;

    let mut sources = Vec::new();
    for reader in knowledge
        .readers(predicate)?
        .into_iter()
        .filter(|it| !definition.iter().any(|own| own.is(it)))
    {
        for atom in reader.rule.read_atoms().into_iter().filter(|it| it.predicate() == predicate) {
            let source = source(knowledge, &reader.rule, atom, position)?;
            sources.extend((!sources.contains(&source)).then_some(source));
        }
    }
    let (steps, bases): (Vec<&Site>, Vec<&Site>) =
        definition.into_iter().partition(|it| is_recursive(it));
    let walk = Walk { steps, bases, sources, predicate, position };
    let (helpers, replaced) = match walk.guarded() {
        Some(replaced) => (Vec::new(), replaced),
        None => tail::followed(&walk, &mut knowledge.namer(site))?,
    };
    let names = walk.sources.iter().map(|source| match source {
        Source::Constant(term) => format!("`{term}`"),
        Source::Column(atom, _) => format!("`{}`", atom.name),
    });
    let title = format!("Compute `{}` only for {}", predicate.name, names.unique().join(" and "));
    (!walk.sources.is_empty()).then_some(Change { title, helpers, replaced })
}

impl Walk<'_> {
    /// The rules, with a start only at the sources.
    fn guarded(&self) -> Option<Replaced> {
        let Self { steps, bases, sources, predicate, position } = self;
        let mut step_rules = steps.iter().map(|it| vec![it.rule.clone()]).collect_vec();
        if !steps.iter().all(|it| hands_on(&it.rule, *predicate, *position)) {
            step_rules.iter_mut().for_each(Vec::clear);
            step_rules[0] = transitive::turned_round(bases, steps, *predicate, *position)?;
        }
        let mut replaced = Vec::new();
        for (&site, rules) in steps.iter().zip(step_rules) {
            let rules = match &sources[..] {
                [only @ Source::Constant(_)] => {
                    rules.iter().map(|it| only.applied(it, *position)).collect::<Option<_>>()?
                }
                _ => rules,
            };
            replaced.push((site.clone(), rules));
        }
        for &site in bases {
            let rules = sources.iter().map(|source| source.applied(&site.rule, *position));
            replaced.push((site.clone(), rules.collect::<Option<_>>()?));
        }
        Some(replaced)
    }
}

fn own_atoms(rule: &Rule, predicate: Predicate) -> impl Iterator<Item = &Atom> {
    rule.read_atoms().into_iter().filter(move |it| it.predicate() == predicate)
}

fn source(knowledge: &Knowledge, reader: &Rule, atom: &Atom, position: usize) -> Option<Source> {
    let argument = &atom.arguments[position];
    if argument.is_plain() && argument.variables().is_empty() {
        return Some(Source::Constant(argument.clone()));
    }
    let variable = argument.as_variable()?;
    let guards = reader.positive_atoms().filter_map(|(_, it)| Some((it, it.position(variable)?)));
    let guards = guards.filter(|it| !knowledge.rests_on(it.0.predicate(), atom.predicate()));
    // What bounds several variables, as `node` does, is likely to hold of all.
    let uses = |guard: &Atom| reader.positive_atoms().filter(|it| it.1.name == guard.name).count();
    let (guard, column) = guards.min_by_key(|it| uses(it.0))?;
    Some(Source::Column(guard.map(&mut |_| Term::Anonymous), column))
}

impl Source {
    /// The rule, for the heads that have this source at the position.
    fn applied(&self, rule: &Rule, position: usize) -> Option<Rule> {
        let argument = rule.derivations().first()?.0.arguments[position].clone();
        argument.is_plain().then_some(())?;
        Some(match (self, argument.as_variable()) {
            (Self::Constant(term), Some(variable)) => rule.with_term(variable, term),
            (Self::Constant(term), None) => {
                rule.clone().and([Literal::equal(argument, term.clone())])
            }
            (Self::Column(atom, column), _) => {
                rule.with_body(vec![atom.with(*column, argument).holds()]).and(rule.body.clone())
            }
        })
    }
}

/// Whether the rule reads its own predicate only positively, with the head's variable there.
fn hands_on(rule: &Rule, predicate: Predicate, position: usize) -> bool {
    let positive = rule.positive_atoms().filter(|it| it.1.predicate() == predicate).count();
    let atoms = own_atoms(rule, predicate).chain(rule.derivations().into_iter().map(|it| it.0));
    let mut variables = atoms.map(|it| it.arguments[position].as_variable());
    positive == own_atoms(rule, predicate).count()
        && matches!(variables.all_equal_value(), Ok(Some(_)))
}
