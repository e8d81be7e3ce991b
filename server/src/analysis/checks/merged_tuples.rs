//! `#sum{ C : cost(I,C) }`: equal tuples count once, whatever they stand for.

use std::cell::LazyCell;

use itertools::Itertools;

use super::Finding;
use super::probe::{Key, Probe};
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::{Name, Span, plain_literals, variable_names};

/// An element of a sum or an objective.
struct Summand<'a> {
    weight: &'a Term,
    priority: Option<&'a Term>,
    others: &'a [Term],
    literals: Vec<&'a Literal>,
}

pub fn check(probe: &Probe) {
    if let StatementKind::Objective(_, rules) = &probe.statement.kind {
        let summands = rules.iter().filter_map(|rule| {
            let Head::Directive(cost) = &rule.head else { return None };
            let [weight, priority, others @ ..] = &*cost.terms else { return None };
            let literals = plain_literals(&rule.body).collect();
            Some(Summand { weight, priority: Some(priority), others, literals })
        });
        check_all(probe, &summands.collect_vec(), &[]);
    }
    for rule in probe.statement.rules() {
        let is_sum = |it: &&Aggregate| {
            matches!(it.function, Some(AggregateFunction::Sum | AggregateFunction::SumPlus))
        };
        let globals = LazyCell::new(|| rule.global_variables());
        for aggregate in rule.aggregates().filter(is_sum) {
            let summands = aggregate.elements.iter().filter_map(|element| {
                let (weight, others) = element.tuple.split_first()?;
                let literals = element.scope().literals().collect();
                Some(Summand { weight, priority: None, others, literals })
            });
            check_all(probe, &summands.collect_vec(), &globals);
        }
    }
}

fn check_all(probe: &Probe, summands: &[Summand], globals: &[Name]) {
    for summand in summands {
        let Some(lost) = lost_variables(summand, globals) else { continue };
        if !has_distinct_weights(probe, summand) {
            probe.report(describe(probe, summand, &lost));
        }
    }
    let bare = summands.iter().filter_map(|it| Some((it.bare_numbers()?, it.weight.span)));
    for (_, span) in bare.duplicates_by(|it| it.0) {
        let message = "an earlier element has the same tuple, so the two count once: add a term \
                       that tells them apart";
        probe.report(probe.finding(Code::MergedTuples, span, message.into()));
    }
}

fn describe(probe: &Probe, summand: &Summand, lost: &[Name]) -> Finding {
    let finding = |advice: &str| {
        let message =
            format!("equal tuples count once, so this weight is not added for each {advice}");
        probe.finding(Code::MergedTuples, summand.weight.span, message)
    };
    if lost.is_empty() {
        return finding("atom: name its `_`, and put that in the tuple");
    }
    let end = summand.others.last().or(summand.priority).unwrap_or(summand.weight).span.end;
    let lost = lost.iter().join(",");
    let (title, text) = (format!("Add {lost} to the tuple"), format!(",{lost}"));
    finding(&format!("`{lost}`: put that in the tuple")).repaired(
        title,
        Span { start: end, end },
        text,
    )
}

impl Summand<'_> {
    /// The weight and the priority, if they are numerals and all that the tuple has.
    fn bare_numbers(&self) -> Option<(i32, i32)> {
        let priority = self.priority.map_or(Some(0), Term::as_integer);
        self.weight.as_integer().zip(priority).filter(|it| it.0 != 0 && self.others.is_empty())
    }
}

/// The variables that tell the summands apart, if the tuple has nothing that does; none if only a
/// `_` does. Once a tuple names one thing, what it leaves out mostly follows from that.
fn lost_variables(summand: &Summand, globals: &[Name]) -> Option<Vec<Name>> {
    let locals = |terms: &mut dyn Iterator<Item = &Term>| {
        variable_names(terms).into_iter().filter(|it| !globals.contains(it)).collect_vec()
    };
    if !locals(&mut summand.others.iter()).is_empty() {
        return None;
    }
    let in_tuple = locals(&mut summand.priority.into_iter().chain([summand.weight]));
    let weighed = locals(&mut [summand.weight].into_iter());
    let (mut lost, mut is_blank) = (Vec::new(), false);
    for atom in summand.literals.iter().filter_map(|literal| literal.positive_atom()) {
        let names = locals(&mut atom.terms());
        let gives_weight = names.iter().any(|it| weighed.contains(it));
        let has_blank = atom.terms().any(Term::has_anonymous);
        // In `#sum{ X : pick(X), edge(X,Y) }` the weight is the thing itself.
        if gives_weight && !has_blank && names.iter().all(|it| in_tuple.contains(it)) {
            return None;
        }
        is_blank |= gives_weight && has_blank;
        lost.extend(names.into_iter().filter(|name| !in_tuple.contains(name)));
    }
    (is_blank || !lost.is_empty()).then(|| lost.into_iter().unique().collect())
}

/// Whether the program sees to it that no two atoms have the same weight, as in a magic square.
fn has_distinct_weights(probe: &Probe, summand: &Summand) -> bool {
    let atoms = summand.literals.iter().filter_map(|literal| literal.positive_atom());
    let mut places = atoms
        .flat_map(|atom| atom.rows.iter().map(move |row| (atom, row)))
        .filter_map(|(atom, row)| {
            Some((atom.predicate(row), row.iter().position(|it| it.is_same(summand.weight))?))
        });
    places.any(|(predicate, index)| {
        let program = probe.read(Key::Everything).program;
        let mentions =
            program.entry(predicate).into_iter().flat_map(|it| it.uses.iter().chain(&it.rules));
        let mut rules = mentions.flat_map(|&at| program.statement(at).rules());
        rules.any(|rule| allows_one_atom_per_value(rule, predicate, index))
    })
}

/// `:- p(I,W), p(J,W), I != J.`, or `{ p(I,W) : item(I) } = 1 :- weight(W).`
fn allows_one_atom_per_value(rule: &Rule, predicate: Predicate, index: usize) -> bool {
    let value = |literal: &Literal| {
        literal.positive_atom()?.rows_of(predicate).next()?[index].as_variable()
    };
    let is_constraint = matches!(&rule.head, Head::Disjunction(heads) if heads.is_empty());
    let counts_per_value = |aggregate: &Aggregate| {
        let mut literals = aggregate.elements.iter().flat_map(|it| it.scope().literals());
        aggregate.guards().any(|guard| matches!(guard.term.as_integer(), Some(1 | 2)))
            && literals.any(|it| value(it).is_some_and(|it| rule.global_variables().contains(&it)))
    };
    (is_constraint && !plain_literals(&rule.body).filter_map(value).all_unique())
        || rule.aggregates().any(counts_per_value)
}
