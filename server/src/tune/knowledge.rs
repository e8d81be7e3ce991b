//! What side conditions ask of a program. Each answer holds for every instance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::{Atom, Head, Literal, Predicate, Reader, Rule, Term, fresh};
use crate::claims::MARK;
use crate::derive::Dependencies;
use crate::program::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::{SignatureKind, StatementKind};
use crate::syntax::lexer::Lexer;
use crate::workspace::Snapshot;

/// A rule of the program, or an element of an objective.
#[derive(Clone, Debug)]
pub struct Site {
    pub at: StatementRef,
    /// Which of the statement's rules it is.
    pub index: usize,
    pub rule: Rule,
}

impl Site {
    pub fn is(&self, other: &Self) -> bool {
        (self.at, self.index) == (other.at, other.index)
    }
}

pub struct Knowledge<'a> {
    pub snapshot: &'a Snapshot,
    pub program: &'a Program,
    dependencies: Dependencies,
    /// In order, without the facts and the rules of the instance.
    sites: Vec<Site>,
    /// The statements that are among them with all their rules.
    positions: FxHashMap<StatementRef, std::ops::Range<usize>>,
    /// The statements that hide whatever they do not name.
    pub selections: Vec<StatementRef>,
    /// The words of the `%@` comments.
    annotated: FxHashSet<Name>,
}

impl<'a> Knowledge<'a> {
    pub fn of(snapshot: &'a Snapshot) -> Self {
        let program = &snapshot.program;
        let (mut sites, mut positions, mut selections) = (vec![], FxHashMap::default(), vec![]);
        // Where a later step repeats a tuple, clingo's costs depend on how its body is written.
        let has_costs_in_parts = program.statements().any(|(at, placed)| {
            matches!(placed.statement.kind, StatementKind::Objective(..))
                && program.part_of(at).is_some()
        });
        for (at, placed) in program.statements() {
            match &placed.statement.kind {
                StatementKind::Objective(..) if has_costs_in_parts => {}
                StatementKind::ShowNothing | StatementKind::Signature(SignatureKind::Show, ..) => {
                    selections.push(at);
                }
                kind if kind.rules().is_empty() || snapshot.layout.is_in_instance(at.file) => {}
                kind => {
                    let source = program.source(at.file).slice(placed.span());
                    let mut reader = Reader::new(&source);
                    let rules = kind.rules().iter().enumerate();
                    let read =
                        rules.map(|(index, it)| Some(Site { at, index, rule: reader.rule(it)? }));
                    if let Some(read) = read.collect::<Option<Vec<_>>>() {
                        positions.insert(at, sites.len()..sites.len() + read.len());
                        sites.extend(read);
                    }
                }
            }
        }
        let (dependencies, annotated) = (Dependencies::of(program), annotated_words(program));
        Self { snapshot, program, dependencies, sites, positions, selections, annotated }
    }

    pub fn sites(&self) -> &[Site] {
        &self.sites
    }

    /// `None` for a statement that cannot be rewritten.
    pub fn sites_of(&self, at: StatementRef) -> Option<&[Site]> {
        self.positions.get(&at).map(|range| &self.sites[range.clone()])
    }

    pub fn is_in_base(&self, at: StatementRef) -> bool {
        self.program.part_of(at).is_none()
    }

    /// All rules for a predicate that nothing else can make true. One that has a fact may get more
    /// from an instance, also where the fact is written as `time(1..n).`
    pub fn definition(&self, predicate: Predicate) -> Option<Vec<&Site>> {
        let entry = self.program.entry(predicate)?;
        (entry.facts.is_empty() && !self.program.is_open(predicate)).then_some(())?;
        let statements = self.program.in_order(entry.rules.iter().copied()).into_iter();
        let sites = statements.map(|at| {
            let site = self.sites_of(at)?.first().filter(|_| self.is_in_base(at))?;
            let is_fact = site.rule.body.is_empty() && matches!(site.rule.head, Head::Atom(_));
            (!is_fact).then_some(site)
        });
        sites.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
    }

    /// The rules that read a predicate. `None` if its atoms matter in another way too: they are
    /// shown, or a directive, a claim, their complements or another part depends on them.
    pub fn readers(&self, predicate: Predicate) -> Option<Vec<&Site>> {
        let is_hidden =
            self.selections.iter().any(|at| !self.snapshot.layout.is_in_instance(at.file));
        let is_named = self.annotated.contains(&predicate.name);
        (is_hidden && !is_named && self.program.entry(predicate.complement()).is_none())
            .then_some(())?;
        let uses = self.program.in_order(self.program.entry(predicate)?.uses.iter().copied());
        let sites = uses.into_iter().map(|at| self.sites_of(at).filter(|_| self.is_in_base(at)));
        Some(sites.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Whether the grounder decides the literal, once and for all steps.
    pub fn is_fixed(&self, literal: &Literal) -> bool {
        literal.atoms().into_iter().map(Atom::predicate).all(|predicate| {
            let mut definitions =
                self.program.entry(predicate).into_iter().flat_map(|it| it.definitions());
            !self.dependencies.varies(predicate)
                && !self.program.is_incremental_query(predicate)
                && (self.program.horizon().is_none() || definitions.all(|at| self.is_in_base(at)))
        })
    }

    pub fn share_cycle(&self, one: Predicate, other: Predicate) -> bool {
        self.dependencies.share_cycle(one, other)
    }

    /// Whether some of the literals depend on the head of the rule.
    pub fn is_recursive(&self, rule: &Rule, literals: &[Literal]) -> bool {
        let mut atoms = literals.iter().flat_map(Literal::atoms).map(Atom::predicate);
        let heads = rule.derivations();
        atoms.any(|it| heads.iter().any(|(head, _)| self.share_cycle(head.predicate(), it)))
    }

    /// Whether `target` is `from`, or stands in a rule on which that rests.
    pub fn rests_on(&self, from: Predicate, target: Predicate) -> bool {
        let (mut seen, mut open) = (FxHashSet::from_iter([from]), vec![from]);
        while let Some(predicate) = open.pop() {
            for &at in self.program.entry(predicate).iter().flat_map(|it| &it.rules) {
                self.program.statement(at).for_each_occurrence(&mut |it| {
                    open.extend(seen.insert(it.predicate).then_some(it.predicate));
                });
            }
        }
        seen.contains(&target)
    }

    /// Whether no values of variables and placeholders make two terms of `base` equal.
    pub fn differ(&self, one: &Term, other: &Term) -> bool {
        let is_rigid = |term: &Term| match term {
            Term::Constant(name) => self.program.placeholder(*name, None).is_none(),
            _ => matches!(term, Term::Integer(_) | Term::Verbatim(_) | Term::Function(..)),
        };
        match (one, other) {
            (Term::Function(name, ours), Term::Function(theirs, terms)) if name == theirs => {
                self.rows_differ(ours, terms)
            }
            _ => is_rigid(one) && is_rigid(other) && one != other,
        }
    }

    pub fn rows_differ(&self, one: &[Term], other: &[Term]) -> bool {
        one.len() != other.len()
            || one.iter().zip(other).any(|(one, other)| self.differ(one, other))
    }

    /// Hands out the helpers of one change to a rule.
    pub fn namer(&self, site: &Site) -> Namer {
        let predicates = self.program.entries().map(|entry| entry.predicate.name);
        let parameters = self.program.part_of(site.at).into_iter().flat_map(|it| &it.parameters);
        Namer {
            taken: predicates.chain(self.annotated.iter().copied()).collect(),
            parameters: parameters.map(|it| Term::Constant(it.0)).collect(),
        }
    }
}

pub struct Namer {
    taken: Vec<Name>,
    parameters: Vec<Term>,
}

impl Namer {
    /// An atom of a new predicate. In a part it also has the part's parameters, because no two
    /// steps may define one atom.
    pub fn atom(&mut self, wish: &str, arguments: impl IntoIterator<Item = Term>) -> Atom {
        let arguments = arguments.into_iter().chain(self.parameters.iter().cloned()).collect();
        Atom { name: fresh(wish, &mut self.taken), negated: false, arguments }
    }
}

fn annotated_words(program: &Program) -> FxHashSet<Name> {
    let mut words = FxHashSet::default();
    for file in program.files() {
        let text = program.source(file).text().to_string();
        for (_, comment) in text.lines().filter_map(|line| line.split_once(MARK)) {
            words.extend(Lexer::new(comment).map(|token| Name::from(token.text(comment))));
        }
    }
    words
}
