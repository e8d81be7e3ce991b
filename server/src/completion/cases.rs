//! Definitions by cases, for a predicate that is many predicates in one.

use itertools::Itertools;

use super::patterns::Pattern;
use super::sources::Selection;
use super::splitting::{difference, split, telling};
use super::{Completer, Extent, Reading};
use crate::logic::{Level, Term};
use crate::program::{Entry, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::{Atom, Head, StatementKind};

/// With more rows than this, facts are a table, and suggest no patterns.
const FACTS: usize = 8;

/// The definition of the atoms that fit one pattern.
#[derive(Clone, Debug)]
pub struct Case {
    /// Such as `holds(on(_, _), _)`.
    pub pattern: String,
    pub reading: Reading,
    /// The facts and rules whose head may fit the pattern, in order.
    pub statements: Vec<StatementRef>,
    /// How many cases of the predicate the pattern leaves out.
    pub others: usize,
}

/// Together they say what the whole definition does.
#[derive(Clone, Debug)]
pub struct Cases {
    pub cases: Vec<Case>,
    /// What holds of the atoms that fit no pattern, after the signature of the predicate.
    pub rest: Reading,
    /// Whether `rest` says that there are no such atoms.
    pub is_exhaustive: bool,
}

impl Completer<'_> {
    /// The case of the atom in statement `at` whose name has `span`.
    pub fn case_at(
        &self,
        entry: &Entry,
        at: StatementRef,
        span: Span,
        extent: Extent,
    ) -> Option<Case> {
        let row = self.atom_at(at, span)?.rows_of(entry.predicate).exactly_one().ok()?;
        let heads = self.heads(entry, self.leading(entry)?).collect_vec();
        let written = Pattern::of(self.program, at, row);
        let mut pattern = written.clone();
        for (column, part) in pattern.0.iter_mut().enumerate() {
            *part = telling(part, &heads.iter().map(|(_, head)| &head.0[column]).collect_vec());
        }
        if pattern.0.iter().all(Term::is_anonymous) {
            return None;
        }
        let (fitting, others): (Vec<_>, Vec<_>) =
            self.heads(entry, entry.definitions()).partition(|(_, head)| pattern.meets(head));
        let narrowed = pattern.narrowed(fitting.iter().map(|(_, head)| head).chain([&written]));
        let statements = self.program.in_order(fitting.into_iter().map(|(at, _)| at).dedup());
        let mut case = self.case(entry, &narrowed, statements, extent);
        case.others =
            others.iter().map(|(_, head)| difference(&pattern.0, &head.0)).unique().count();
        Some(case)
    }

    /// `None` unless most rules are about one pattern each, or all share a function.
    pub fn cases(&self, entry: &Entry, extent: Extent) -> Option<Cases> {
        let leading = self.heads(entry, self.leading(entry)?).collect_vec();
        let rows = leading.iter().map(|(at, head)| (*at, &head.0[..])).collect_vec();
        let any = Pattern(vec![Term::anonymous(); entry.predicate.arity as usize]);
        let has_function = |it: &Pattern| it.0.iter().any(|part| !part.children().is_empty());
        let outlines = match split(&rows, &|at| self.is_rule(at)) {
            Some((_, rows)) => rows.into_iter().map(Pattern).collect(),
            None if has_function(&any.narrowed(leading.iter().map(|it| &it.1))) => vec![any],
            None => return None,
        };

        let heads = self.heads(entry, self.program.in_order(entry.definitions())).collect_vec();
        let narrowed = |outline: &Pattern| {
            outline.narrowed(heads.iter().map(|(_, head)| head).filter(|head| outline.meets(head)))
        };
        let patterns = outlines.iter().map(narrowed).collect_vec();
        if matches!(&patterns[..], [only] if !has_function(only)) {
            return None;
        }
        let statements = |is_wanted: &dyn Fn(&Pattern) -> bool| {
            heads
                .iter()
                .filter(|(_, head)| is_wanted(head))
                .map(|(at, _)| *at)
                .dedup()
                .collect_vec()
        };
        let case = |pattern: &Pattern| {
            let case = self.case(entry, pattern, statements(&|head| pattern.meets(head)), extent);
            Case { others: patterns.len() - 1, ..case }
        };
        let remaining = statements(&|head| !patterns.iter().any(|pattern| pattern.covers(head)));
        let rest = self.define(entry, Selection::Outside(&patterns, &remaining), extent);
        let cases = patterns.iter().map(case).collect();
        Some(Cases { cases, rest, is_exhaustive: remaining.is_empty() })
    }

    fn case(
        &self,
        entry: &Entry,
        pattern: &Pattern,
        statements: Vec<StatementRef>,
        extent: Extent,
    ) -> Case {
        let reading = self.define(entry, Selection::Fitting(pattern, &statements), extent);
        Case { pattern: pattern.print(entry.predicate), reading, statements, others: 0 }
    }

    /// The statements whose heads suggest patterns, in order. The level `raw` has no cases.
    fn leading(&self, entry: &Entry) -> Option<Vec<StatementRef>> {
        let facts = if entry.fact_rows <= FACTS { &entry.facts[..] } else { &[] };
        let has_cases = self.level != Level::Raw
            && !entry.rules.is_empty()
            && !self.program.is_incremental_query(entry.predicate);
        has_cases.then(|| self.program.in_order(entry.rules.iter().chain(facts).copied()))
    }

    fn heads(
        &self,
        entry: &Entry,
        statements: impl IntoIterator<Item = StatementRef>,
    ) -> impl Iterator<Item = (StatementRef, Pattern)> {
        let of = |at| Pattern::of_heads(self.program, at, entry.predicate);
        statements.into_iter().flat_map(move |at| of(at).into_iter().map(move |head| (at, head)))
    }

    fn is_rule(&self, at: StatementRef) -> bool {
        !self.program.statement(at).rules().is_empty()
    }

    fn atom_at(&self, at: StatementRef, span: Span) -> Option<&Atom> {
        let statement = self.program.statement(at);
        let mut atoms = Vec::new();
        if let StatementKind::Fact(atom) = &statement.kind {
            atoms.push(atom);
        }
        for rule in statement.rules() {
            rule.for_each_literal(&mut |literal| atoms.extend(literal.atom()));
            if let Head::Directive(directive) = &rule.head {
                atoms.extend(&directive.atom);
            }
        }
        atoms.into_iter().find(|atom| atom.span == span)
    }
}
