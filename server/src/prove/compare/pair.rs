//! What two programs have in common: their instances, and what they show.

use itertools::Itertools;

use super::output;
use crate::claims::Kind;
use crate::completion::constant_value;
use crate::prove::reasons;
use crate::prove::theory::{Premise, Theory, annotations};
use crate::syntax::Name;
use crate::syntax::ast::{self, Predicate, TermKind};
use crate::words::in_a_row;
use crate::workspace::Snapshot;

pub struct Pair<'a> {
    pub old: Theory<'a>,
    pub new: Theory<'a>,
    /// Why they do not have the same instances.
    pub obstacle: Option<String>,
    /// Says that an assumption was left out, so that a difference may lie outside it.
    pub stray_assumption: Option<String>,
}

/// From the answer sets of one program to those of the other.
#[derive(Clone, Copy)]
pub struct Direction<'a> {
    pub pair: &'a Pair<'a>,
    pub from: &'a Theory<'a>,
    pub to: &'a Theory<'a>,
    /// "old" or "new", for `from`.
    pub name: &'static str,
    pub other_name: &'static str,
}

impl<'a> Pair<'a> {
    /// Both theories get the assumptions and the integer placeholders of both.
    pub fn of(old: &'a Snapshot, new: &'a Snapshot) -> Result<Self, String> {
        let read = |snapshot, name| {
            let mut annotations = annotations(snapshot);
            annotations.retain(|annotation| annotation.kind == Kind::Assume);
            Theory::of(snapshot, &annotations)
                .map_err(|why| format!("{why} That is in the {name} version."))
        };
        let (mut old, mut new) = (read(old, "old")?, read(new, "new")?);
        let is_input = |&it: &Predicate| {
            [&old, &new].iter().all(|theory| theory.definition(it).is_none_or(|it| it.is_input()))
        };
        let assumptions = old.assumptions.iter().chain(&new.assumptions).cloned();
        let (assumptions, stray): (Vec<Premise>, Vec<_>) =
            assumptions.partition(|it| it.predicates.iter().all(is_input));
        let stray = stray.iter().flat_map(|it| &it.predicates).find(|it| !is_input(it));
        let stray_assumption = stray.map(|predicate| {
            format!("An assumption was left out, since rules define {predicate}; so no difference was sought.")
        });
        let integers = [&old.parameters.integers[..], &new.parameters.integers].concat();
        for theory in [&mut old, &mut new] {
            theory.assumptions.clone_from(&assumptions);
            theory.parameters.integers.clone_from(&integers);
        }
        let pair = Self { old, new, obstacle: None, stray_assumption };
        let obstacle = pair.directions().into_iter().find_map(Direction::mismatch);
        Ok(Self { obstacle, ..pair })
    }

    pub fn directions(&self) -> [Direction<'_>; 2] {
        [(&self.old, &self.new, "old", "new"), (&self.new, &self.old, "new", "old")].map(
            |(from, to, name, other_name)| Direction { pair: self, from, to, name, other_name },
        )
    }

    /// Why proofs in both directions do not settle it.
    pub fn doubt(&self) -> Option<String> {
        [&self.old, &self.new].into_iter().find_map(|it| reasons::overflow(it, |_| true).err())
    }

    /// What it means for them to be equivalent.
    pub fn agreement(&self) -> String {
        let scope =
            if self.old.assumptions.is_empty() { "" } else { " that meets the assumptions" };
        let mut words = format!("Every instance{scope} gives both the same shown answer sets.");
        let [forward, backward] = self.directions();
        let private = [forward, backward].into_iter().flat_map(|direction| {
            let [shown, _] = direction.shown();
            let is_hidden = output::listed(direction.from).is_none();
            defined(direction.from).filter(move |it| is_hidden && !shown.contains(it))
        });
        let private = private.collect_vec();
        if !private.is_empty() {
            words +=
                &format!(" That leaves out {}, which only one of them defines.", in_a_row(private));
        }

        let names = self.old.parameters.free.iter().map(|free| free.name);
        let changed = names.filter(|&name| default(&self.old, name) != default(&self.new, name));
        for name in changed {
            words += &format!(" Their defaults for `{name}` differ.");
        }
        words
    }
}

impl Direction<'_> {
    /// The predicates whose atoms `from` shows, and those of `to`.
    pub fn shown(self) -> [Vec<Predicate>; 2] {
        let common = defined(self.from).filter(|it| defined(self.to).contains(it)).collect_vec();
        [(self.from, self.to), (self.to, self.from)].map(|(theory, other)| {
            let named = || output::listed(other).into_iter().flatten();
            let unhidden = || common.iter().copied().chain(named()).sorted().dedup().collect();
            output::listed(theory).unwrap_or_else(unhidden)
        })
    }

    /// A way in which an instance of `from` may be none of `to`.
    fn mismatch(self) -> Option<String> {
        let Self { from, to, name, other_name, .. } = self;
        let mut inputs = from.definitions.iter().filter(|it| it.is_open).map(|it| it.predicate);
        let clash = inputs.find_map(|input| match to.definition(input) {
            Some(definition) => (!definition.is_open).then_some(input),
            None => to.definition(input.complement()).map(|definition| definition.predicate),
        });
        let clash = clash.map(|predicate| {
            format!("Facts for the {name} program could change {predicate} in the {other_name} one, which expects none.")
        });
        clash.or_else(|| {
            let constant = self.unlike_constant()?;
            Some(format!("The constant `{constant}` may not mean the same in both programs."))
        })
    }

    fn unlike_constant(self) -> Option<Name> {
        let Self { from, to, .. } = self;
        let [own, other] = [from, to].map(|theory| &theory.snapshot.program);
        let is_set =
            |&name: &Name| to.parameters.is_free(name) || other.placeholder(name, None).is_some();
        let is_alike = |name| {
            let is_placeholder = |term: &ast::Term| matches!(term.kind, TermKind::Constant(it) if own.placeholder(it, None).is_some() || is_set(&it));
            to.parameters.computed.contains(&name)
                && default(from, name) == default(to, name)
                && own.default_of(name).is_some_and(|value| !value.any(&is_placeholder))
        };
        let symbol = from.parameters.symbols.iter().copied().find(is_set);
        let computed = from.parameters.computed.iter().copied().find(|&name| !is_alike(name));
        symbol.or(computed).or(own.horizon().filter(|&name| other.horizon() != Some(name)))
    }
}

fn default(theory: &Theory, name: Name) -> Option<String> {
    let program = &theory.snapshot.program;
    program.default_of(name).map(|value| constant_value(program, value))
}

fn defined<'a>(theory: &'a Theory) -> impl Iterator<Item = Predicate> + 'a {
    theory.definitions.iter().filter(|it| !it.is_input()).map(|it| it.predicate)
}
