//! Looks into the definitions of the other atoms of a rule, which may say how its arguments change.
//!
//! In `on(U) :- on(T), next(T,U).` the guard `next(T,U)` holds only if some rule derives it. If
//! `next(T,T+1) :- time(T).` is the only one, then `T < U`. Facts are data, on which a verdict
//! should not depend, so they count only as a table of steps: `go(X+D) :- go(X), step(D).`

use std::borrow::Cow;

use itertools::Itertools;

use super::instance::{Instance, Side, Sided};
use super::passes::Dependency;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals, unpool, variant_count};

/// How many combinations of definitions are tried for one edge.
const CASES: usize = 16;

/// How many atoms of a rule are considered.
const ATOMS: usize = 16;

/// One way in which a guard can have been derived.
pub struct Case<'a> {
    guard: &'a [Term],
    side: Side,
    head: Cow<'a, [Term]>,
    condition: &'a [Literal],
    body: &'a [BodyItem],
    part: Option<&'a Part>,
}

impl Case<'_> {
    /// `own` keeps the variables of the definition apart from all others.
    pub fn assume<'a>(&'a self, instance: &mut Instance<'a>, own: Side) {
        instance.hide(self.part.iter().flat_map(|part| &part.parameters).map(|&(name, _)| name));
        for (term, head) in self.guard.iter().zip(&*self.head) {
            let head = Sided { term: head, side: own };
            instance.relate(Sided { term, side: self.side }, Relation::Equal, head);
        }
        for literal in self.condition.iter().chain(plain_literals(self.body)) {
            instance.assume(literal, own);
        }
    }

    /// Whether it says more than that the guard's arguments are some terms.
    fn is_telling(&self) -> bool {
        let mut literals = self.condition.iter().chain(plain_literals(self.body));
        literals.any(|literal| matches!(literal.kind, LiteralKind::Comparison(..)))
            || !self.head.iter().all(|term| matches!(term.kind, TermKind::Variable(_)))
    }
}

/// The cases of each guard that may tell something. `consult` hears of each predicate on which the
/// answer depends, and may refuse it.
pub fn guards<'a>(
    program: &'a Program,
    dependency: Dependency<'a>,
    consult: &mut impl FnMut(Predicate) -> bool,
) -> Vec<Vec<Case<'a>>> {
    let (mut moving, mut steps) = (Vec::new(), Vec::new());
    for argument in dependency.head.atom.terms().chain(dependency.support.atom.terms()) {
        moving.extend(variables(argument));
        argument.walk(&mut |term| {
            if let TermKind::Binary(_, operands) = &term.kind {
                steps.extend(operands.iter().filter_map(as_variable));
            }
        });
    }
    let mut guards = Vec::new();
    let mut combinations = 1;
    let atoms = dependency.literals().filter_map(|(it, side)| Some((it.positive_atom()?, side)));
    for (atom, side) in atoms.take(ATOMS) {
        let [row] = &*atom.rows else { continue };
        let names = row.iter().flat_map(variables).unique().collect_vec();
        let is_table = names.iter().any(|name| steps.contains(name));
        let relates = names.iter().filter(|name| moving.contains(name)).count() > 1;
        let predicate = atom.predicate(row);
        if (is_table || relates) && consult(predicate) {
            let guard = Guard { program, predicate, row, side, is_table };
            if let Some(cases) = guard.cases(CASES / combinations) {
                combinations *= cases.len();
                guards.push(cases);
            }
        }
    }
    guards
}

#[derive(Clone, Copy)]
struct Guard<'a> {
    program: &'a Program,
    predicate: Predicate,
    row: &'a [Term],
    side: Side,
    /// Whether one of its variables is an operand in the head or the support.
    is_table: bool,
}

impl<'a> Guard<'a> {
    /// At least one case and at most `limit`, which cover all ways to derive the guard.
    fn cases(self, limit: usize) -> Option<Vec<Case<'a>>> {
        let entry = self.program.entry(self.predicate)?;
        (1..=limit).contains(&(entry.facts.len() + entry.rules.len())).then_some(())?;
        let mut cases = Vec::new();
        for at in self.program.in_order(entry.definitions()) {
            self.add_cases(at, limit, &mut cases)?;
        }
        let is_telling = !cases.is_empty() && cases.iter().all(Case::is_telling);
        (is_telling && self.program.defined_directive(entry).is_none()).then_some(cases)
    }

    fn add_cases(self, at: StatementRef, limit: usize, cases: &mut Vec<Case<'a>>) -> Option<()> {
        let statement = Some(self.program.statement(at)).filter(|it| it.error.is_none())?;
        let (guard, side, part) = (self.row, self.side, self.program.part_of(at));
        let mut add = |atom: &'a Atom, condition: &'a [Literal], body: &'a [BodyItem]| {
            atom.rows_of(self.predicate).try_for_each(|row| {
                let is_data = condition.is_empty() && body.is_empty();
                let fits = variant_count(row, &|_| true) <= limit - cases.len();
                (fits && (self.is_table || !is_data)).then(|| {
                    let heads = unpool(row, &|_| true).into_iter();
                    cases.extend(heads.map(|head| Case {
                        guard,
                        side,
                        head,
                        condition,
                        body,
                        part,
                    }));
                })
            })
        };
        match &statement.kind {
            StatementKind::Fact(atom) => add(atom, &[], &[]),
            StatementKind::Rule(rule) if !matches!(rule.head, Head::Directive(_)) => {
                rule.derivations().try_for_each(|head| add(head.atom, head.condition, &rule.body))
            }
            _ => None,
        }
    }
}

fn as_variable(term: &Term) -> Option<Name> {
    match term.kind {
        TermKind::Variable(name) => Some(name),
        _ => None,
    }
}

fn variables(term: &Term) -> Vec<Name> {
    let mut names = Vec::new();
    term.walk(&mut |inner| names.extend(as_variable(inner)));
    names
}
