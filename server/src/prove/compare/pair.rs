//! What two programs have in common: their instances, and what they show.

use itertools::Itertools;

use super::shared::Shared;
use super::{assumptions, defaults, output};
use crate::claims::Kind;
use crate::program::Program;
use crate::prove::reasons;
use crate::prove::theory::{Theory, annotations};
use crate::syntax::Name;
use crate::syntax::ast::{DirectiveKind, Predicate};
use crate::words::in_a_row;
use crate::workspace::Snapshot;

pub struct Pair<'a> {
    pub old: Theory<'a>,
    pub new: Theory<'a>,
    /// Why they do not have the same instances.
    pub obstacle: Option<String>,
    pub shared: Shared,
    /// For each direction, why a difference may lie outside the assumptions.
    stray_assumptions: [Option<String>; 2],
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
        let stray_assumptions = assumptions::share([&mut old, &mut new]);
        let shared = Shared::of(&old, &new);
        let integers = [&old.parameters.integers[..], &new.parameters.integers].concat();
        for theory in [&mut old, &mut new] {
            shared.complete(theory);
            theory.parameters.integers.clone_from(&integers);
        }
        let pair = Self { old, new, obstacle: None, shared, stray_assumptions };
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

    /// Whether either program has a directive of the kind.
    pub fn has(&self, kind: DirectiveKind) -> bool {
        output::has(&self.old, kind) || output::has(&self.new, kind)
    }

    pub fn has_same_assumptions(&self) -> bool {
        let [old, new] =
            [&self.old, &self.new].map(|it| it.assumptions.iter().map(|it| &it.sentence.formula));
        old.eq(new)
    }

    /// What it means for them to be equivalent.
    pub fn agreement(&self) -> String {
        let is_free = self.old.assumptions.is_empty() && self.new.assumptions.is_empty();
        let scope = if is_free { "" } else { " that meets the assumptions" };
        let costs = if self.has(DirectiveKind::Cost) { ", at the same costs" } else { "" };
        let mut words =
            format!("Every instance{scope} gives both the same shown answer sets{costs}.");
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

        self.with_provisos(words, [&self.old, &self.new].map(|it| &it.snapshot.program))
    }

    /// Adds what a verdict takes for granted, and the defaults that differ between the programs.
    pub fn with_provisos(&self, words: String, programs: [&Program; 2]) -> String {
        let free = [&self.old, &self.new].into_iter().flat_map(|it| &it.parameters.free);
        let changes = defaults::changes(programs, free.map(|it| it.name).collect());
        let shared = self.shared.example.iter().map(|statement| {
            format!("What they share without an exact formula, such as {statement}, is taken to mean the same in both.")
        });
        let words = [words].into_iter().chain(changes).chain(shared).join(" ");
        reasons::with_provisos(&words, &[&self.old, &self.new])
    }
}

impl Direction<'_> {
    /// The predicates whose atoms `from` shows, and those of `to`.
    pub fn shown(self) -> [Vec<Predicate>; 2] {
        let common = defined(self.from).filter(|it| defined(self.to).contains(it)).collect_vec();
        [(self.from, self.to), (self.to, self.from)].map(|(theory, other)| {
            let spelled =
                output::spelled(other).into_iter().filter(|it| defined(theory).contains(it));
            let may_hold = |&it: &Predicate| {
                theory.definition(it).is_some() || other.definition(it).is_some_and(|it| it.is_open)
            };
            let named =
                || output::listed(other).into_iter().flatten().filter(may_hold).chain(spelled);
            let unhidden = || common.iter().copied().chain(named()).sorted().dedup().collect();
            output::listed(theory).unwrap_or_else(unhidden)
        })
    }

    /// Whether `to` shows the atoms of a predicate.
    pub fn is_shown(self, predicate: Predicate) -> bool {
        self.shown()[1].contains(&predicate)
    }

    /// Why an answer set of `from` that the search finds might be no difference.
    pub fn blind_spot(self) -> Option<String> {
        use DirectiveKind::{Cost, Edge, Show};
        // The search grounds all steps at once.
        let is_early = |theory: &Theory| {
            theory.snapshot.program.horizon().is_some()
                && output::has_inexact(theory, &[Show, Cost, Edge])
        };
        let early = (is_early(self.from) || is_early(self.to)).then(|| {
            "No difference was sought, since a directive may miss the atoms of later steps.".into()
        });
        self.pair.stray_assumptions[usize::from(self.name == "new")].clone().or(early)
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
            to.parameters.computed.contains(&name) && defaults::are_alike([own, other], name)
        };
        let symbol = from.parameters.symbols.iter().copied().find(is_set);
        let computed = from.parameters.computed.iter().copied().find(|&name| !is_alike(name));
        symbol.or(computed).or(own.horizon().filter(|&name| other.horizon() != Some(name)))
    }
}

fn defined<'a>(theory: &'a Theory) -> impl Iterator<Item = Predicate> + 'a {
    theory.definitions.iter().filter(|it| !it.is_input()).map(|it| it.predicate)
}
