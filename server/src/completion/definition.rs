//! The completed definition of a predicate.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::notes::Notes;
use super::patterns::{Pattern, instance};
use super::sources::{SHOWN, Selection, Source};
use super::translate::{Force, Translator};
use super::{Claim, ClaimKind, Completer, Extent, Reading, Status};
use crate::logic::{Formula, Level, Sentence, Sort, Term, Var};
use crate::program::Entry;
use crate::syntax::ast::{Predicate, StatementKind};

impl<'a> Completer<'a> {
    pub fn definition(&self, entry: &Entry, extent: Extent) -> Reading {
        self.define(entry, Selection::All, extent)
    }

    pub(super) fn define(&self, entry: &Entry, selection: Selection, extent: Extent) -> Reading {
        let is_input = entry.is_input() && !self.program.is_incremental_query(entry.predicate);
        let claims = match is_input && self.level != Level::Raw {
            true => vec![self.emptiness(entry.predicate)],
            false => self.claims(entry, selection, extent),
        };
        let mut notes = Notes::new(*self);
        notes.definition(entry, self.selected(entry, selection).1, &claims);
        notes.finish(if is_input { Status::Input } else { Status::Exact }, claims)
    }

    /// A hash of all that [`Self::definition`] depends on, apart from the meaning of constants.
    /// `None` where computing it would cost as much as the definition.
    pub fn fingerprint(&self, entry: &Entry, extent: Extent) -> Option<u64> {
        if entry.is_input() || entry.facts.len() > SHOWN {
            return None;
        }
        let mut hasher = FxHasher::default();
        (entry.predicate, entry.is_declared(), self.is_whole, self.level, extent).hash(&mut hasher);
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
        let vars = translator.parameters(predicate.arity);
        let formula = Formula::all(vars.clone(), atom(predicate, &vars).negated());
        let sentence = Sentence { formula, variables: translator.variables };
        Claim { kind: ClaimKind::Whole, sentence }
    }

    fn claims(&self, entry: &Entry, selection: Selection, extent: Extent) -> Vec<Claim> {
        let predicate = entry.predicate;
        let sources = self.sources(entry, selection, extent);
        let support = |translator: &mut Translator<'a>, source, parameters: &[Var]| {
            self.support(translator, source, predicate, parameters)
        };
        let is_forced = |source: &&Source| self.force(source) == Force::Must;

        let mut claims = Vec::new();
        if self.level == Level::Raw || sources.iter().all(|source| is_forced(&source)) {
            claims.push(self.about(ClaimKind::Whole, predicate, selection, |translator, vars| {
                let supports = sources.iter().map(|source| match is_forced(&source) {
                    true => support(translator, source, vars),
                    false => {
                        with_conjunct(support(translator, source, vars), atom(predicate, vars))
                    }
                });
                atom(predicate, vars).iff(Formula::or(supports))
            }));
        } else {
            claims.extend(sources.iter().filter(is_forced).map(|source| {
                self.about(ClaimKind::MustHold, predicate, selection, |translator, vars| {
                    support(translator, source, vars).implies(atom(predicate, vars))
                })
            }));
            claims.push(self.about(
                ClaimKind::MayHold,
                predicate,
                selection,
                |translator, vars| {
                    let supports = sources.iter().map(|source| support(translator, source, vars));
                    atom(predicate, vars).implies(Formula::or(supports))
                },
            ));
        }
        claims.retain(|claim| !claim.sentence.formula.is_true());
        let needs_signature = match selection {
            Selection::All => !claims.iter().any(|claim| shows_its_sorts(claim, predicate)),
            Selection::Fitting(..) => false,
            Selection::Outside(..) => true,
        };
        if needs_signature {
            claims.splice(0..0, self.signature(predicate));
        }
        claims
    }

    /// Closes a formula about the selected atoms, which is built with variables for their
    /// arguments. They have the sorts of the signature where the formula is trivial outside it.
    fn about(
        &self,
        kind: ClaimKind,
        predicate: Predicate,
        selection: Selection,
        build: impl FnOnce(&mut Translator<'a>, &[Var]) -> Formula,
    ) -> Claim {
        self.claim(kind, |translator| {
            let parameters = translator.parameters(predicate.arity);
            if let Selection::Outside(patterns, []) = selection {
                let fits = fits_any(translator, patterns, &parameters);
                return Formula::all(
                    parameters.clone(),
                    atom(predicate, &parameters).implies(fits),
                );
            }
            for (&var, sort) in parameters.iter().zip(self.sorts(predicate)) {
                if kind != ClaimKind::MustHold {
                    translator.variables.set_sort(var, sort);
                }
            }
            let mut body = build(translator, &parameters);
            let mut vars = parameters.clone();
            match selection {
                Selection::All => {}
                Selection::Fitting(pattern, _) => {
                    for (&var, part) in parameters.iter().zip(&pattern.0) {
                        if !part.is_anonymous() {
                            body.substitute(
                                var,
                                &instance(part, &mut translator.variables, &mut vars),
                            );
                        }
                    }
                }
                Selection::Outside(patterns, _) => {
                    body = fits_any(translator, patterns, &parameters).negated().implies(body);
                }
            }
            Formula::all(vars, body)
        })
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

fn atom(predicate: Predicate, arguments: &[Var]) -> Formula {
    Formula::Atom(predicate, arguments.iter().copied().map(Term::Variable).collect())
}

/// The arguments fit one of the patterns.
fn fits_any(translator: &mut Translator, patterns: &[Pattern], arguments: &[Var]) -> Formula {
    Formula::or(patterns.iter().map(|pattern| {
        let mut vars = Vec::new();
        let parts = arguments.iter().zip(&pattern.0).filter(|(_, part)| !part.is_anonymous());
        let equations = parts.map(|(&var, part)| {
            Formula::equal(
                Term::Variable(var),
                instance(part, &mut translator.variables, &mut vars),
            )
        });
        let equations = Formula::and(equations);
        Formula::exists(vars, equations)
    }))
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
