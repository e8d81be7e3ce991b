//! The facts and rules of a predicate, as the disjuncts of its definition.

use std::borrow::Cow;

use itertools::Itertools;

use super::patterns::Pattern;
use super::translate::{Force, Translator};
use super::{Completer, Extent};
use crate::logic::{Formula, Level, Term, Var};
use crate::program::{Entry, StatementRef};
use crate::syntax::ast::{self, Head, Predicate, Statement, StatementKind};

/// How many rows of facts, and how many rules, an elided definition shows.
pub const SHOWN: usize = 24;

/// One reason for atoms of a predicate to hold.
pub enum Source<'a> {
    /// Rows of facts with their statements, and how many more there are.
    Table(Vec<(StatementRef, &'a [ast::Term])>, usize),
    Statement(StatementRef),
    /// `<incmode>` makes `query/1` true at the last step.
    Horizon,
    /// So many more rules, and the weakest of their forces.
    Elided(usize, Force),
}

/// The atoms that a definition is about, with the statements that may define them.
#[derive(Clone, Copy)]
pub enum Selection<'a> {
    All,
    Fitting(&'a Pattern, &'a [StatementRef]),
    /// Those that fit none of the patterns.
    Outside(&'a [Pattern], &'a [StatementRef]),
}

impl<'a> Completer<'a> {
    /// The facts in `base`, and the rest. A fact of another part holds once for each grounding, so
    /// it is read as a rule.
    pub(super) fn selected<'b>(
        &self,
        entry: &'b Entry,
        selection: Selection,
    ) -> (Cow<'b, [StatementRef]>, Vec<StatementRef>) {
        let (Selection::Fitting(_, statements) | Selection::Outside(_, statements)) = selection
        else {
            let (facts, mut rules) = self.program.split_by_part(&entry.facts);
            rules.extend(&entry.rules);
            return (facts, rules);
        };
        let (facts, rules) = statements.iter().partition(|&&at| {
            let Statement { kind, error, .. } = self.program.statement(at);
            matches!(kind, StatementKind::Fact(_))
                && error.is_none()
                && self.program.part_of(at).is_none()
        });
        (Cow::Owned(facts), rules)
    }

    pub(super) fn sources(
        &self,
        entry: &Entry,
        selection: Selection,
        extent: Extent,
    ) -> Vec<Source<'a>> {
        let program = self.program;
        let is_query = program.is_incremental_query(entry.predicate);
        if is_query && program.has_plain_query(entry.predicate) {
            return vec![Source::Horizon];
        }
        let limit = if extent == Extent::Full { usize::MAX } else { SHOWN };
        let first = |all: &[StatementRef]| match extent {
            Extent::Full => program.in_order(all.iter().copied()),
            Extent::Elided => program.earliest(all, SHOWN),
        };
        let rows_of = |at| {
            let fact = match &program.statement(at).kind {
                StatementKind::Fact(atom) => Some(atom),
                _ => None,
            };
            fact.into_iter()
                .flat_map(|atom| atom.rows_of(entry.predicate))
                .map(move |row| (at, row))
        };
        let is_selected = |&(at, row): &(StatementRef, &[ast::Term])| match selection {
            Selection::All => true,
            Selection::Fitting(pattern, _) => pattern.meets(&Pattern::of(program, at, row)),
            Selection::Outside(patterns, _) => {
                let head = Pattern::of(program, at, row);
                !patterns.iter().any(|pattern| pattern.covers(&head))
            }
        };
        let (facts, rules) = self.selected(entry, selection);
        let rows = first(&facts).into_iter().flat_map(rows_of).filter(is_selected);
        let rows = rows.take(limit).collect_vec();
        let all_rows = match selection {
            Selection::All if facts.len() == entry.facts.len() => entry.fact_rows,
            _ => facts.iter().copied().flat_map(rows_of).filter(is_selected).count(),
        };
        let more_rows = all_rows - rows.len();

        let table = (!rows.is_empty()).then_some(Source::Table(rows, more_rows));
        let more_rules = (rules.len() > limit).then(|| {
            let is_optional = rules.iter().any(|&at| self.is_optional(at));
            Source::Elided(rules.len() - limit, if is_optional { Force::May } else { Force::Must })
        });
        let rules = first(&rules).into_iter().map(Source::Statement);
        table
            .into_iter()
            .chain(is_query.then_some(Source::Horizon))
            .chain(rules)
            .chain(more_rules)
            .collect()
    }

    pub(super) fn force(&self, source: &Source) -> Force {
        match source {
            Source::Statement(at) if self.is_optional(*at) => Force::May,
            Source::Elided(_, force) => *force,
            _ => Force::Must,
        }
    }

    fn is_optional(&self, at: StatementRef) -> bool {
        self.program.statement(at).rules().iter().any(|rule| match &rule.head {
            Head::Disjunction(disjuncts) => !self.can_shift(disjuncts),
            _ => true,
        })
    }

    pub(super) fn support(
        &self,
        translator: &mut Translator<'a>,
        source: &Source,
        predicate: Predicate,
        parameters: &[Var],
    ) -> Formula {
        match source {
            Source::Table(rows, more) => self.table(translator, rows, *more, parameters),
            Source::Horizon => {
                translator.variables.suggest(parameters[0], "T".into());
                let step = Term::Variable(parameters[0]);
                Formula::and(translator.horizon().map(|last| Formula::equal(step, last)))
            }
            Source::Elided(more, _) => Formula::opaque(format!("… {more} more rules")),
            Source::Statement(at) => {
                translator.enter(*at);
                match &self.program.statement(*at).kind {
                    StatementKind::Rule(rule) => translator.support(rule, predicate, parameters),
                    StatementKind::Fact(atom) => translator.is_among(atom, predicate, parameters),
                    _ => Formula::opaque("<a rule with an error>".into()),
                }
            }
        }
    }

    fn table(
        &self,
        translator: &mut Translator<'a>,
        rows: &[(StatementRef, &[ast::Term])],
        more: usize,
        parameters: &[Var],
    ) -> Formula {
        if self.level == Level::Raw || rows.len() == 1 || parameters.is_empty() {
            let elided = (more > 0 && !parameters.is_empty())
                .then(|| Formula::opaque(format!("… {more} more facts")));
            let row = |&(at, row): &(StatementRef, &[ast::Term])| {
                translator.enter(at);
                translator.takes_values(parameters, row)
            };
            return Formula::or(rows.iter().map(row).chain(elided));
        }
        let row = |&(at, row): &(StatementRef, &[ast::Term])| {
            translator.enter(at);
            Term::row(translator.terms(row))
        };
        let members = rows.iter().map(row).unique().chain((more > 0).then_some(Term::Elided(more)));
        Formula::Member(
            Term::row(parameters.iter().copied().map(Term::Variable).collect()),
            Term::Set(members.collect()),
        )
    }
}
