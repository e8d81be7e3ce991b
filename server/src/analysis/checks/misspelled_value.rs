//! `meal(soup;salad). eats(bob,sallad).`
//!
//! A value is suspect if the program has it once, in a fact or a head, and one that is spelled nearly
//! alike belongs there: variables carry it to that argument from a list of values or from a rule.

use itertools::Itertools;
use petgraph::graphmap::UnGraphMap;
use petgraph::visit::{Dfs, Walker};
use rustc_hash::FxHashSet;

use super::{Finding, Premise};
use crate::analysis::Code;
use crate::analysis::spelling::{is_inflection, is_slip};
use crate::program::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, Span};

/// A program with more statements or names was not typed by hand.
const STATEMENTS: usize = 1_000;
const NAMES: usize = 500;

/// A constant or a function, with its arity.
type Symbol = (Name, usize);

/// Where a value can stand.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Place {
    Argument(Symbol, usize),
    /// With the position of its statement.
    Variable(usize, Name),
}

struct Mention {
    symbol: Symbol,
    place: Place,
    at: StatementRef,
    span: Span,
    is_given: bool,
    /// The predicate, if it is a fact or a head with only this argument.
    list: Option<Predicate>,
}

#[derive(Default)]
struct Survey {
    mentions: Vec<Mention>,
    /// Joins a variable and its places.
    links: UnGraphMap<Place, ()>,
}

pub fn check(program: &Program) -> Vec<Finding> {
    let pairs = near_pairs(program);
    if pairs.is_empty() {
        return Vec::new();
    }
    let survey = Survey::of(program);
    let findings =
        pairs.into_iter().filter_map(|(odd, usual)| survey.describe(program, odd, usual));
    findings.dedup_by(|one, other| (one.at, one.span) == (other.at, other.span)).collect()
}

fn symbol(term: &Term) -> Option<Symbol> {
    match &term.kind {
        TermKind::Constant(name) => Some((*name, 0)),
        TermKind::Function(name, terms) => Some((*name, terms.len())),
        _ => None,
    }
}

/// A symbol that occurs once, and one that is a slip away from it.
fn near_pairs(program: &Program) -> Vec<(Symbol, Symbol)> {
    let mut all = Vec::new();
    for (_, placed) in program.statements().take_while(|_| program.statement_count() <= STATEMENTS)
    {
        placed.statement.walk(&mut |term| all.extend(symbol(term)));
    }
    let counts = all.into_iter().sorted().dedup_with_count().collect_vec();
    let mut pairs = Vec::new();
    let initials = counts.chunk_by(|one, other| one.1.0.bytes().next() == other.1.0.bytes().next());
    for alike in initials.filter(|_| counts.len() <= NAMES) {
        for (&(count, odd), &(_, usual)) in alike.iter().cartesian_product(alike) {
            let is_near = || is_slip(&odd.0, &usual.0) && !is_inflection(&odd.0, &usual.0);
            pairs.extend((count == 1 && odd.1 == usual.1 && is_near()).then_some((odd, usual)));
        }
    }
    pairs
}

impl Survey {
    fn of(program: &Program) -> Self {
        let mut survey = Self::default();
        for (index, (at, placed)) in program.statements().enumerate() {
            if let StatementKind::Fact(atom) = &placed.statement.kind {
                survey.atom((index, at), atom, true);
            }
            for rule in placed.statement.rules() {
                rule.for_each_atom(&mut |atom| {
                    let is_head = rule.derivations().any(|head| std::ptr::eq(head.atom, atom));
                    survey.atom((index, at), atom, is_head);
                });
                rule.for_each_literal(&mut |literal| {
                    for (this, _, that) in literal.readings() {
                        if let Some(name) = this.as_variable() {
                            survey.term(
                                (index, at),
                                that,
                                Place::Variable(index, name),
                                false,
                                None,
                            );
                        }
                    }
                });
            }
        }
        survey
    }

    fn atom(&mut self, site: (usize, StatementRef), atom: &Atom, is_given: bool) {
        for row in &atom.rows {
            let list = (is_given && row.len() == 1).then(|| atom.predicate(row));
            for (index, term) in row.iter().enumerate() {
                self.term(
                    site,
                    term,
                    Place::Argument((atom.name, row.len()), index),
                    is_given,
                    list,
                );
            }
        }
    }

    fn term(
        &mut self,
        site @ (statement, at): (usize, StatementRef),
        term: &Term,
        place: Place,
        is_given: bool,
        list: Option<Predicate>,
    ) {
        self.links.add_node(place);
        if let Some(name) = term.as_variable() {
            self.links.add_edge(place, Place::Variable(statement, name), ());
        }
        let symbol = symbol(term);
        let span = term.span;
        self.mentions.extend(symbol.map(|symbol| Mention {
            symbol,
            place,
            at,
            span,
            is_given,
            list,
        }));
        for (index, part) in term.children().iter().enumerate() {
            match symbol {
                Some(symbol) => {
                    self.term(site, part, Place::Argument(symbol, index), is_given, None)
                }
                None => self.term(site, part, place, is_given, list),
            }
        }
    }

    fn describe(&self, program: &Program, odd: Symbol, usual: Symbol) -> Option<Finding> {
        let slip = self.mentions.iter().find(|it| it.symbol == odd && it.is_given)?;
        let near: FxHashSet<_> = Dfs::new(&self.links, slip.place).iter(&self.links).collect();
        let others =
            self.mentions.iter().filter(|it| it.symbol == usual && near.contains(&it.place));
        let others = others.collect_vec();
        let is_rule =
            |it: &Mention| !program.statement(it.at).rules().iter().all(|it| it.body.is_empty());
        // If nothing gives the other value, `unmatched` speaks. One list may well have both.
        let is_slip = others.iter().any(|it| it.is_given)
            && others.iter().any(|it| it.list.is_some() || is_rule(it))
            && !others.iter().any(|it| {
                it.at == slip.at || it.list.is_some() && it.list == slip.list && !is_rule(slip)
            })
            && [odd, usual].iter().all(|it| program.stands_for_itself(it.0, slip.at));
        let span = Span { end: slip.span.start + odd.0.len() as u32, ..slip.span };
        let message = format!("`{}` occurs nowhere else: did you mean `{}`?", odd.0, usual.0);
        let finding = Finding::new(Code::MisspelledValue, slip.at, span, message);
        is_slip.then(|| finding.given(Premise::Read).respelled(usual.0.to_string()))
    }
}
