//! The completed definition of a predicate.

use std::hash::{Hash, Hasher};

use itertools::Itertools;
use rustc_hash::FxHasher;

use super::notes::Notes;
use super::translate::{Force, Translator};
use super::{Claim, ClaimKind, Completer, Extent, Reading, Status};
use crate::logic::{Formula, Level, Sentence, Sort, Term, Var};
use crate::program::{Entry, StatementRef};
use crate::syntax::ast::{self, Head, Predicate, StatementKind};

/// How many rows of facts, and how many rules, an elided definition shows.
const SHOWN: usize = 24;

/// One reason for atoms of a predicate to hold.
pub(super) enum Source<'a> {
    /// Rows of facts with their statements, and how many more there are.
    Table(Vec<(StatementRef, &'a [ast::Term])>, usize),
    Statement(StatementRef),
    /// `<incmode>` makes `query/1` true at the last step.
    Horizon,
    /// So many more rules, and the weakest of their forces.
    Elided(usize, Force),
}

impl<'a> Completer<'a> {
    pub fn definition(&self, entry: &Entry, extent: Extent) -> Reading {
        let is_input = entry.is_input() && !self.program.is_incremental_query(entry.predicate);
        let claims = match is_input && self.level != Level::Raw {
            true => vec![self.emptiness(entry.predicate)],
            false => self.claims(entry, extent),
        };
        let mut notes = Notes::new(*self);
        notes.definition(entry, &claims);
        let status = if is_input { Status::Input } else { Status::Exact };
        notes.finish(status, claims)
    }

    /// A hash of all that [`Self::definition`] depends on, apart from the meaning of constants.
    /// `None` where computing it would cost as much as the definition.
    pub fn fingerprint(&self, entry: &Entry, extent: Extent) -> Option<u64> {
        if entry.is_input() || entry.facts.len() > SHOWN {
            return None;
        }
        let mut hasher = FxHasher::default();
        (entry.predicate, entry.is_declared(), self.level, extent).hash(&mut hasher);
        for at in self.program.in_order(entry.definitions()) {
            let statement = self.program.statement(at);
            let part = self.program.part_of(at).map(|part| (part.name, &part.parameters));
            (statement.fingerprint, part, self.quirks(at), self.force(&Source::Statement(at)))
                .hash(&mut hasher);
            self.program.late_reads(at).iter().for_each(|it| it.predicate.hash(&mut hasher));
            if !matches!(statement.kind, StatementKind::Broken(_)) {
                statement.for_each_occurrence(&mut |it| self.sorts(it.predicate).hash(&mut hasher));
            }
        }
        Some(hasher.finish())
    }

    /// What simplification would make of a definition without rules.
    fn emptiness(&self, predicate: Predicate) -> Claim {
        let mut translator = Translator::new(self.program, self.level);
        let formula = self.about(&mut translator, predicate, false, |_, atom, _| atom.negated());
        let sentence = Sentence { formula, variables: translator.variables };
        Claim { kind: ClaimKind::Whole, sentence }
    }

    fn claims(&self, entry: &Entry, extent: Extent) -> Vec<Claim> {
        let predicate = entry.predicate;
        let sources = self.sources(entry, extent);
        let forces = sources.iter().map(|source| self.force(source)).collect_vec();

        let mut claims = Vec::new();
        if self.level == Level::Raw || !forces.contains(&Force::May) {
            claims.push(self.claim(ClaimKind::Whole, |translator| {
                self.about(translator, predicate, true, |translator, atom, parameters| {
                    atom.clone().iff(Formula::or(sources.iter().zip(&forces).map(
                        |(source, force)| {
                            let support = self.support(translator, source, predicate, parameters);
                            if *force == Force::May {
                                with_conjunct(support, atom.clone())
                            } else {
                                support
                            }
                        },
                    )))
                })
            }));
        } else {
            let forcing = sources.iter().zip(&forces).filter(|(_, force)| **force == Force::Must);
            claims.extend(forcing.map(|(source, _)| {
                self.claim(ClaimKind::MustHold, |translator| {
                    self.about(translator, predicate, false, |translator, atom, parameters| {
                        self.support(translator, source, predicate, parameters).implies(atom)
                    })
                })
            }));
            claims.push(self.claim(ClaimKind::MayHold, |translator| {
                self.about(translator, predicate, true, |translator, atom, parameters| {
                    atom.implies(Formula::or(
                        sources
                            .iter()
                            .map(|source| self.support(translator, source, predicate, parameters)),
                    ))
                })
            }));
        }
        claims.retain(|claim| !claim.sentence.formula.is_true());
        if !claims.iter().any(|claim| shows_its_sorts(claim, predicate)) {
            claims.splice(0..0, self.signature(predicate));
        }
        claims
    }

    pub(super) fn sources(&self, entry: &Entry, extent: Extent) -> Vec<Source<'a>> {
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
        // A fact of another part holds once for each grounding, so it is read as a rule.
        let (facts, mut rules) = program.split_by_part(&entry.facts);
        let rows = first(&facts).into_iter().flat_map(rows_of).take(limit).collect_vec();
        let more_rows =
            entry.fact_rows - rows.len() - rules.iter().copied().flat_map(rows_of).count();
        rules.extend(&entry.rules);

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

    /// Closes a formula about an atom with variables for its arguments. If the formula is trivial
    /// outside the predicate's signature, `has_sorts` lets the variables have its sorts.
    fn about(
        &self,
        translator: &mut Translator<'a>,
        predicate: Predicate,
        has_sorts: bool,
        build: impl FnOnce(&mut Translator<'a>, Formula, &[Var]) -> Formula,
    ) -> Formula {
        let parameters = translator.parameters(predicate.arity);
        for (&var, sort) in parameters.iter().zip(self.sorts(predicate)).filter(|_| has_sorts) {
            translator.variables.set_sort(var, sort);
        }
        let atom =
            Formula::Atom(predicate, parameters.iter().copied().map(Term::Variable).collect());
        let body = build(translator, atom, &parameters);
        Formula::all(parameters, body)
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
            Source::Horizon => Formula::and(
                translator
                    .horizon()
                    .map(|last| Formula::equal(Term::Variable(parameters[0]), last)),
            ),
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

    fn sorts(&self, predicate: Predicate) -> Vec<Sort> {
        let sort = |argument| {
            if self.is_integer(predicate, argument) { Sort::Integer } else { Sort::General }
        };
        (0..predicate.arity as usize).map(sort).collect()
    }

    fn signature(&self, predicate: Predicate) -> Option<Claim> {
        let sorts = self.sorts(predicate);
        sorts.contains(&Sort::Integer).then(|| {
            let formula = Formula::Signature(predicate, sorts);
            Claim {
                kind: ClaimKind::Signature,
                sentence: Sentence { formula, variables: Default::default() },
            }
        })
    }
}

/// `∃U F` as `∃U (F ∧ atom)`, which is how a choice enters the raw definition.
fn with_conjunct(support: Formula, atom: Formula) -> Formula {
    match support {
        Formula::Quantified(quantifier, vars, body) => {
            Formula::quantified(quantifier, vars, Formula::and([*body, atom]))
        }
        other => Formula::and([other, atom]),
    }
}

/// Whether a claim confines the predicate to a list of values, which makes a signature redundant.
fn shows_its_sorts(claim: &Claim, predicate: Predicate) -> bool {
    let Sentence { formula, variables } = &claim.sentence;
    let Formula::Quantified(_, vars, body) = formula else { return false };
    let [Formula::Atom(head, _), values] = body.children() else { return false };
    let mut is_list =
        *head == predicate && vars.iter().all(|&var| variables.sort(var) == Sort::General);
    values.walk(&mut |part| {
        is_list &= matches!(part, Formula::And(_) | Formula::Compare(..) | Formula::Member(..))
    });
    values.walk_terms(&mut |term| {
        is_list &= !matches!(term, Term::Placeholder(..) | Term::Aggregate(..))
    });
    is_list && claim.kind != ClaimKind::MustHold
}
