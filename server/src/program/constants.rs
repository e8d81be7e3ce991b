//! Tells placeholders, which `-c` can set, from constants that stand for themselves.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::uses::{Subject, Use, for_each_use};
use super::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::*;

/// A constant whose value is not known: never fold it, and never assume that it differs from
/// another term.
#[derive(Clone, Copy, Debug)]
pub struct Placeholder<'a> {
    /// The value from the configuration, or else from `#const`.
    pub default: Option<&'a Term>,
    /// Whether that value is from the configuration.
    pub is_given: bool,
    /// Whether it is a parameter of the part in question.
    pub is_parameter: bool,
    /// Whether the program uses it as a number, and its default does not say otherwise.
    pub is_integer: bool,
    /// Whether the program expects a number of it, and nothing gives one: a run needs `-c`.
    pub is_missing: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Constants {
    given: Arc<[(Name, Term)]>,
    declarations: FxHashMap<Name, Vec<StatementRef>>,
    uses: FxHashMap<(Name, Use), usize>,
    /// The same for the uses of the kind [`Use::Tested`].
    tests: FxHashMap<(Name, Use), usize>,
    /// The constants that are tested against an argument whose signature says integer.
    tested: FxHashSet<Name>,
}

/// With more pairs of a constant and a position than this, no signature is asked for, and each of
/// those constants is a placeholder.
const TESTS: usize = 500;

impl Constants {
    pub fn new(given: Vec<(Name, Term)>) -> Self {
        Self { given: given.into(), ..Self::default() }
    }

    pub fn declare(&mut self, name: Name, at: StatementRef) {
        self.declarations.entry(name).or_default().push(at);
    }

    pub fn retract(&mut self, name: Name, at: StatementRef) {
        if let Some(declarations) = self.declarations.get_mut(&name) {
            declarations.retain(|&other| other != at);
            if declarations.is_empty() {
                self.declarations.remove(&name);
            }
        }
    }

    /// Counts a statement's uses in (`step` is 1) or out (-1). Returns whether that can change what
    /// some constant means.
    pub fn count(&mut self, statement: &Statement, step: isize) -> bool {
        let mut changed = matches!(
            statement.kind,
            StatementKind::Const(_) | StatementKind::Part(_) | StatementKind::Script
        );
        for_each_use(statement, &mut |name, kind| {
            let is_test = matches!(kind, Use::Tested(_));
            let counts = if is_test { &mut self.tests } else { &mut self.uses };
            let count = counts.entry((name, kind)).or_default();
            let was_unused = *count == 0;
            *count = count.wrapping_add_signed(step);
            changed |= !is_test && (was_unused || *count == 0);
            if *count == 0 {
                counts.remove(&(name, kind));
            }
        });
        changed
    }

    fn is_used(&self, name: Name, kind: Use) -> bool {
        self.uses.contains_key(&(name, kind))
    }

    fn given(&self, name: Name) -> Option<&Term> {
        self.given.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }
}

impl Program {
    /// What a constant is in statements of `part`; `None` if it stands for itself.
    pub fn placeholder(&self, name: Name, part: Option<&Part>) -> Option<Placeholder<'_>> {
        let is_used = |kind| self.constants.is_used(name, kind);
        let is_parameter = part.is_some_and(|part| part.has_parameter(name));
        let default = self.default_of(name).filter(|_| !is_parameter);
        let (is_numeric, is_measure) = (is_used(Use::Numeric), is_used(Use::Measure));
        let is_compared = is_measure || is_used(Use::Compared);
        // The arithmetic on a parameter says nothing about a namesake outside its part.
        let has_namesake = !is_parameter && is_used(Use::Parameter);
        let is_integer = match default {
            Some(value) => (is_numeric || is_compared) && self.looks_integer(value),
            None => is_numeric && !has_namesake,
        };
        let is_given = default.is_some() && self.constants.given(name).is_some();
        let is_number = is_numeric || is_measure || self.constants.tested.contains(&name);
        let is_missing = is_number && default.is_none() && !is_used(Use::Parameter);
        (is_parameter || default.is_some() || is_number || is_compared).then_some(Placeholder {
            default,
            is_given,
            is_parameter,
            is_integer,
            is_missing,
        })
    }

    /// Whether a constant in a statement is neither a placeholder nor a parameter.
    pub fn stands_for_itself(&self, name: Name, at: StatementRef) -> bool {
        let may_be_parameter = self.constants.is_used(name, Use::Parameter);
        self.placeholder(name, may_be_parameter.then(|| self.part_of(at)).flatten()).is_none()
    }

    /// All that `-c` can set, sorted by name. The parameters of parts and the horizon are not
    /// among them.
    pub fn placeholders(&self) -> Vec<(Name, Placeholder<'_>)> {
        let Constants { uses, tested, .. } = &self.constants;
        let used = uses.keys().map(|(name, _)| name).chain(tested).copied();
        let used = used.filter(|&name| !self.constants.is_used(name, Use::Parameter));
        let names = used.chain(self.declared_constants()).sorted_unstable().dedup();
        names.filter_map(|name| Some((name, self.placeholder(name, None)?))).collect()
    }

    /// Whether a constant in a statement is an integer, or is taken to be one.
    pub(super) fn is_integer_constant(&self, name: Name, at: StatementRef) -> bool {
        let part = self.part_of(at);
        self.stage(at).parameter() == Some(name) && self.default_of(name).is_none()
            || self.placeholder(name, part).is_some_and(|found| found.is_integer)
    }

    /// Whether the program or its configuration has a constant that a horizon might be named after.
    pub(super) fn is_taken(&self, name: Name) -> bool {
        self.constants.is_used(name, Use::LikeHorizon) || self.default_of(name).is_some()
    }

    /// Asks the signatures which constants are tested against integers. Returns whether that has
    /// changed. No signature depends on the answer, since it makes no constant an integer.
    pub(super) fn settle_tests(&mut self) -> bool {
        let tests = &self.constants.tests;
        let tested = tests.keys().filter_map(|&(name, kind)| {
            let is_integer = match kind {
                Use::Tested(Subject::Argument((predicate, argument))) => {
                    tests.len() > TESTS || self.is_integer(predicate, argument)
                }
                Use::Tested(Subject::Constant(other)) => {
                    self.constants.is_used(other, Use::Parameter)
                        || self.placeholder(other, None).is_some_and(|it| it.is_integer)
                }
                _ => false,
            };
            is_integer.then_some(name)
        });
        let tested: FxHashSet<_> = tested.collect();
        let is_changed = tested != self.constants.tested;
        self.constants.tested = tested;
        is_changed
    }

    /// The value that clingo would use: from the configuration, or else from `#const`.
    pub fn default_of(&self, name: Name) -> Option<&Term> {
        self.constants.given(name).or_else(|| {
            let declared =
                self.declarations(name).iter().filter_map(|&at| match &self.statement(at).kind {
                    StatementKind::Const(constant) => Some((at, constant)),
                    _ => None,
                });
            let winner =
                declared.min_by_key(|(at, constant)| (!constant.overrides, self.order(*at)));
            winner.map(|(_, constant)| &constant.value)
        })
    }

    /// The `#const` statements for a name, in no particular order.
    pub fn declarations(&self, name: Name) -> &[StatementRef] {
        self.constants.declarations.get(&name).map_or(&[], Vec::as_slice)
    }

    /// The names that `#const` or the configuration declare, in no particular order.
    pub fn declared_constants(&self) -> impl Iterator<Item = Name> {
        let declared = self.constants.declarations.keys().copied();
        let given = self.constants.given.iter().map(|(name, _)| *name);
        declared.chain(given.filter(|name| self.declarations(*name).is_empty()))
    }

    fn looks_integer(&self, value: &Term) -> bool {
        self.unaliased(value).is_some_and(|value| match value.kind {
            TermKind::Integer(_)
            | TermKind::Unary(..)
            | TermKind::Binary(..)
            | TermKind::Call(..) => true,
            TermKind::Constant(name) => self.constants.is_used(name, Use::Numeric),
            _ => false,
        })
    }
}
