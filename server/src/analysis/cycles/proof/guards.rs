//! Looks into the definitions of the other atoms of a rule, which may say how its arguments change.
//!
//! In `on(U) :- on(T), next(T,U).` the guard `next(T,U)` holds only if some rule derives it. If
//! `next(T,T+1) :- time(T).` is the only one, then `T < U`. Facts are data, on which a verdict
//! should not depend, so they count only as a table of steps: `go(X+D) :- go(X), step(D).`

use std::borrow::Cow;

use itertools::Itertools;

use super::instance::{Instance, Sided};
use super::pattern::Side;
use super::supports::Dependency;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals, unpool, variant_count};

/// How many combinations of definitions are tried for one edge.
const CASES: usize = 16;

/// How many atoms of a rule are considered.
const ATOMS: usize = 16;

/// A predicate of which a proof assumes that it has no atoms but those that the program derives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Premise {
    pub predicate: Predicate,
    /// Whether its facts are read.
    pub is_table: bool,
}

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
) -> Vec<(Premise, Vec<Case<'a>>)> {
    let roles = Roles::of(dependency);
    let mut guards = Vec::new();
    let mut combinations = 1;
    let atoms = dependency.literals().filter_map(|(it, side)| Some((it.positive_atom()?, side)));
    for (atom, side) in atoms.take(ATOMS) {
        let [row] = &*atom.rows else { continue };
        let names = row.iter().flat_map(variables).unique().collect_vec();
        let (predicate, is_table) = (atom.predicate(row), roles.is_table(&names));
        if (is_table || roles.tells(&names)) && consult(predicate) {
            let guard = Guard { program, predicate, row, side, is_table };
            if let Some(cases) = guard.cases(CASES / combinations) {
                combinations *= cases.len();
                let is_table = cases.iter().any(|it| it.condition.is_empty() && it.body.is_empty());
                guards.push((Premise { predicate, is_table }, cases));
            }
        }
    }
    guards
}

/// What the variables of a rule do on one edge.
struct Roles<'a> {
    rule: &'a Rule,
    /// Those of the head, and those of the support.
    ends: [Vec<Name>; 2],
    operands: Vec<Name>,
    /// The operands by which an argument changes: `S`, but not `X`, in `go(X+S) :- go(X)`.
    steps: Vec<Name>,
}

impl<'a> Roles<'a> {
    fn of(Dependency { rule, head, support, .. }: Dependency<'a>) -> Self {
        let atoms = [head.atom, support.atom];
        let (mut operands, mut steps) = (Vec::new(), Vec::new());
        for [atom, other] in [atoms, [support.atom, head.atom]] {
            let mut opposites = other.terms();
            for argument in atom.terms() {
                let kept = opposites.next().map(variables).unwrap_or_default();
                argument.walk(&mut |term| {
                    if let TermKind::Binary(_, both) = &term.kind {
                        let names = both.iter().filter_map(as_variable);
                        steps.extend(names.clone().filter(|name| !kept.contains(name)));
                        operands.extend(names);
                    }
                });
            }
        }
        let ends = atoms.map(|atom| atom.terms().flat_map(variables).collect());
        Self { rule, ends, operands, steps }
    }

    /// Whether the rules of an atom with these variables may say how the arguments change.
    fn tells(&self, names: &[Name]) -> bool {
        let is_moving = |name: &&Name| self.ends.iter().any(|end| end.contains(name));
        names.iter().any(|name| self.operands.contains(name))
            || names.iter().filter(is_moving).count() > 1
    }

    /// A table gives steps, at most for each of the things that stay, as `dir(D,S)` does. An atom
    /// that also says where the rule leads, as `edge(X,Y,W)` does, is ordinary data.
    fn is_table(&self, names: &[Name]) -> bool {
        let is_step = |name| self.steps.contains(name);
        let stays = |name| self.ends.iter().all(|end| end.contains(name));
        let is_idle = |&name: &Name| {
            let mut count = 0;
            self.rule.walk(&mut |term| count += usize::from(as_variable(term) == Some(name)));
            count == 1
        };
        names.iter().any(is_step) && names.iter().all(|it| is_step(it) || stays(it) || is_idle(it))
    }
}

#[derive(Clone, Copy)]
struct Guard<'a> {
    program: &'a Program,
    predicate: Predicate,
    row: &'a [Term],
    side: Side,
    /// Whether its facts count.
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
        is_telling.then_some(cases)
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
