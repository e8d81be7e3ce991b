//! What the verdict on a cycle needs to know of one statement. It depends on the statement's text
//! alone, so all versions of a program share it.

use std::sync::{Arc, LazyLock, OnceLock};

use dashmap::DashMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::budget::Budget;
use super::change::Pass;
use super::supports::{Channel, Dependency, Idle, for_each_support};
use super::{descent, shapes};
use crate::program::StatementRef;
use crate::syntax::ast::*;
use crate::syntax::{Role, Span};

/// The steps that the edges of one statement share, besides so many for each of its bytes.
const STEPS: usize = 100_000;
const STEPS_PER_BYTE: usize = 100;

/// By the fingerprints of their statements.
#[derive(Clone, Default)]
pub struct Summaries(Arc<DashMap<u64, Arc<Summary>, FxBuildHasher>>);

impl Summaries {
    pub fn of(&self, statement: &Statement) -> Arc<Summary> {
        let entry = self.0.entry(statement.fingerprint);
        Arc::clone(&entry.or_insert_with(|| Arc::new(Summary::new(statement))))
    }

    pub fn forget(&self, statement: &Statement) {
        self.0.remove(&statement.fingerprint);
    }
}

pub struct Summary {
    pub form: Form,
    /// The predicate of each atom in the head.
    pub heads: Vec<Predicate>,
    pub links: Vec<Link>,
    /// The occurrences in the body that give no edge.
    pub bystanders: Vec<(Predicate, Role)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Basic,
    Choice,
    Disjunction,
    External,
}

/// An edge of the dependency graph.
pub struct Link {
    /// An index into the heads.
    pub head: usize,
    pub to: Predicate,
    pub span: Span,
    pub channel: Channel,
    /// Whether the head can be derived only if some atom of the target is true.
    pub is_necessary: bool,
    /// Worked out only for links that lie on a cycle.
    passes: OnceLock<Passes>,
}

/// A link where it stands in a program.
#[derive(Clone, Copy)]
pub struct Edge<'a> {
    pub at: StatementRef,
    pub summary: &'a Summary,
    pub link: &'a Link,
}

struct Passes {
    all: Result<Box<[Pass]>, Idle>,
    is_telling: bool,
}

impl Passes {
    fn new(all: Result<Box<[Pass]>, Idle>) -> Self {
        let tells = |pass: &Pass| shapes::is_telling(&pass.patterns) || descent::is_telling(pass);
        let is_dull = all.as_ref().is_ok_and(|all| !all.is_empty() && !all.iter().any(tells));
        Self { all, is_telling: !is_dull }
    }
}

impl Summary {
    fn new(statement: &Statement) -> Self {
        let (heads, links, bystanders) = Default::default();
        let mut summary = Self { form: Form::Basic, heads, links, bystanders };
        let StatementKind::Rule(rule) = &statement.kind else { return summary };
        summary.form = match &rule.head {
            Head::Disjunction(disjuncts) => match **disjuncts {
                [Conditional { condition: None, .. }] => Form::Basic,
                _ => Form::Disjunction,
            },
            Head::Aggregate(_) => Form::Choice,
            Head::Directive(_) | Head::Theory(_) => Form::External,
        };
        summary.heads.extend(rule.derivations().flat_map(|head| predicates(head.atom)));
        if let Head::Directive(directive) = &rule.head {
            summary.heads.extend(directive.atom.iter().flat_map(predicates));
        }
        for_each_dependency(rule, &mut |head, Dependency { support, to, .. }| {
            let is_plain = matches!(support.channel, Channel::Literal | Channel::HeadCondition);
            summary.links.push(Link {
                head,
                to,
                span: support.atom.span,
                channel: support.channel,
                is_necessary: is_plain && predicates(support.atom).count() == 1,
                passes: OnceLock::new(),
            });
        });
        rule.body_occurrences(&mut |occurrence| {
            if !occurrence.role.gives_edge() {
                summary.bystanders.push((occurrence.predicate, occurrence.role));
            }
        });
        summary
    }

    /// Works out the passes of the links at the `wanted` positions.
    pub fn complete(&self, statement: &Statement, wanted: impl Iterator<Item = usize>) {
        let missing: FxHashSet<_> =
            wanted.filter(|&it| self.links[it].passes.get().is_none()).collect();
        if missing.is_empty() {
            return;
        }
        // Equal shares keep the outcome for one link independent of which others were wanted.
        let reading = statement.len as usize;
        let share = (STEPS + STEPS_PER_BYTE * reading) / self.links.len();
        let mut links = self.links.iter().enumerate();
        for rule in statement.rules() {
            for_each_dependency(rule, &mut |_, dependency| {
                if let Some((_, link)) = links.next().filter(|(index, _)| missing.contains(index)) {
                    link.passes.get_or_init(|| {
                        Passes::new(dependency.passes(&[], reading, &mut Budget::new(share)))
                    });
                }
            });
        }
    }

    /// Finds one of the links in the statement again.
    pub fn dependency<'a>(&self, statement: &'a Statement, link: &Link) -> Option<Dependency<'a>> {
        let (mut links, mut found) = (self.links.iter(), None);
        for_each_dependency(statement.rules().first()?, &mut |_, dependency| {
            if links.next().is_some_and(|other| std::ptr::eq(other, link)) {
                found = Some(dependency);
            }
        });
        found
    }
}

impl Link {
    /// Whether a proof can learn anything from it.
    pub fn is_telling(&self) -> bool {
        self.passes.get().is_some_and(|passes| passes.is_telling)
    }

    /// Before [`Summary::complete`], it is one pass of which nothing is known.
    pub fn passes(&self) -> Result<&[Pass], Idle> {
        static UNKNOWN: LazyLock<[Pass; 1]> = LazyLock::new(Default::default);
        match self.passes.get() {
            Some(passes) => passes.all.as_deref().map_err(|&idle| idle),
            None => Ok(&*UNKNOWN),
        }
    }
}

/// Also gives the index of each dependency's head.
fn for_each_dependency<'a>(rule: &'a Rule, visit: &mut impl FnMut(usize, Dependency<'a>)) {
    let heads = rule.derivations().flat_map(|head| predicates(head.atom).map(move |it| (head, it)));
    for (index, (head, from)) in heads.enumerate() {
        for_each_support(rule, head, &mut |support| {
            for to in predicates(support.atom) {
                visit(index, Dependency { rule, head, support, from, to });
            }
        });
    }
}

/// A pool may give an atom several arities, and the same one again after another.
fn predicates(atom: &Atom) -> impl Iterator<Item = Predicate> {
    atom.rows.iter().map(|row| atom.predicate(row)).dedup()
}
