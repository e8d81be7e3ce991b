//! The answer sets that a search comes across, each of which violates something.

use itertools::Itertools;

use super::units::{Unit, Units, unit};
use crate::derive::{Subject, World, worlds};
use crate::logic::evaluate::Value;
use crate::solvers::{Failure, Model};
use crate::syntax::Name;

pub struct Attempt {
    /// The instances that it violates. A key may lack its last values.
    pub broken: Units,
    model: Model,
}

pub struct Attempts<'a> {
    subject: &'a Subject<'a>,
    /// The names that the program was staged with, if the atoms of attempts are wanted.
    split: Option<Vec<Name>>,
    /// The one model that also has the facts, and the atoms that are possible.
    listing: Option<Model>,
    found: Vec<Attempt>,
    /// Whether they may also violate statements that were left out of the search.
    pub are_partial: bool,
}

impl<'a> Attempts<'a> {
    pub fn new(subject: &'a Subject, split: Option<Vec<Name>>) -> Self {
        Self { subject, split, listing: None, found: Vec::new(), are_partial: false }
    }

    /// What a run adds that lists corrections. The listing is a correction of its own, which lifts
    /// everything, and comes first. With `is_exact`, a lifted statement is violated no more than it
    /// must be, which can be hard to achieve; otherwise the solver only leans that way.
    pub fn for_many(&self, is_exact: bool) -> String {
        let [hit, off, free, broken, key] =
            ["hit", "off", "free", "broken", "key"].map(|name| self.subject.helpers.name(name));
        let listing = format!("{off}(-1,0)");
        let lifts = match self.wants_listing() {
            true => format!("{free}(I,K) :- {hit}(I,K), {listing}."),
            false => format!(":- {listing}."),
        };
        // With a condition, `domRec` does not take these atoms for part of a correction.
        let leaning = if is_exact { "1,false" } else { "-1,sign" };
        format!(
            "{{ {listing} }}. #heuristic {listing}. [2,false]\n{lifts}\n\
             #heuristic {broken}(I,K) : {off}(I,{key}). [{leaning}]\n{}",
            self.show(&listing)
        )
    }

    /// What a run adds that asks for one answer set.
    pub fn for_one(&self) -> String {
        let [alone, broken] = ["alone", "broken"].map(|name| self.subject.helpers.name(name));
        format!("#show {alone}.\n#heuristic {broken}(I,K). [-1,sign]\n{}", self.show("#true"))
    }

    fn wants_listing(&self) -> bool {
        self.split.is_some() && self.listing.is_none()
    }

    fn show(&self, listing: &str) -> String {
        let [off, broken] = ["off", "broken"].map(|name| self.subject.helpers.name(name));
        let once = if self.wants_listing() { listing } else { "#false" };
        let atoms = self.split.as_ref().map(|split| worlds::show(self.subject, split, once));
        let only = format!("not {off}(-1,0)");
        format!(
            "#show {off}/2. #show {broken}(I,K) : {broken}(I,K), {only}.\n{}",
            atoms.unwrap_or_default()
        )
    }

    /// Returns the corrections that the models have.
    pub fn keep(&mut self, models: Vec<Model>) -> Result<Vec<Units>, Failure> {
        let mut corrections = Vec::new();
        for model in models {
            let atoms = |name| {
                let name = self.subject.helpers.name(name);
                let own = model.atoms.iter().filter(|it| it.starts_with(&name));
                own.map(|it| it.parse::<Value>().map_err(Failure::Crashed))
                    .collect::<Result<Vec<_>, _>>()
            };
            let (off, broken, is_alone) =
                (atoms("off")?, atoms("broken")?, !atoms("alone")?.is_empty());
            let is_listing = off.iter().any(|it| unit(it).is_none());
            if self.wants_listing() && (is_listing || is_alone) {
                self.listing = Some(model.clone());
            }
            if !is_listing {
                let [off, broken] =
                    [off, broken].map(|it| Units::from_iter(it.iter().filter_map(unit)));
                self.found.push(Attempt {
                    broken: if broken.is_empty() { off.clone() } else { broken },
                    model,
                });
                corrections.push(off);
            }
        }
        Ok(corrections)
    }

    /// The best attempt that violates this switch, and no other among the units that count.
    pub fn breaking(&self, switch: usize, counts: &dyn Fn(&Unit) -> bool) -> Option<&Attempt> {
        let is_fit = |it: &&Attempt| {
            it.broken.iter().filter(|it| counts(it)).map(|it| it.0).dedup().eq([switch])
        };
        self.found.iter().filter(is_fit).min_by_key(|it| it.broken.len())
    }

    /// Without an attempt, that of the listing.
    pub fn world(&self, attempt: Option<&Attempt>) -> Result<Option<World>, Failure> {
        let Some(listing) = &self.listing else { return Ok(None) };
        let models =
            [listing].into_iter().chain(attempt.map(|it| &it.model)).cloned().collect_vec();
        Ok(worlds::read(self.subject, &models)?.pop().map(|it| it.0))
    }
}
