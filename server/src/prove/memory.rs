//! Keeps verdicts for as long as what they rest on stays the same.

use std::hash::{DefaultHasher, Hash, Hasher};

use dashmap::DashMap;

use super::verdict::{Outcome, Verdict};
use crate::claims::{Annotation, Kind};
use crate::program::Location;
use crate::workspace::Snapshot;

/// With more verdicts than this, it starts over.
const CAPACITY: usize = 10_000;

#[derive(Default)]
pub struct Memory(DashMap<u64, Kept>);

struct Kept {
    verdict: Verdict,
    /// The positions in the basis of what the proof used. Unlike locations, they outlast an edit
    /// of a comment.
    used: Vec<usize>,
}

/// All that the verdict on the next claim rests on.
pub struct Basis {
    hasher: DefaultHasher,
    locations: Vec<Location>,
}

impl Basis {
    pub fn of(snapshot: &Snapshot, annotations: &[Annotation]) -> Self {
        let program = &snapshot.program;
        let mut basis = Self { hasher: DefaultHasher::new(), locations: Vec::new() };
        (&snapshot.setting.constants, snapshot.lacks_a_file()).hash(&mut basis.hasher);
        for (at, placed) in program.statements() {
            let part = program.part_of(at).map(|part| (part.name, &part.parameters));
            (program.source(at.file).slice(placed.span()), part).hash(&mut basis.hasher);
            basis.locations.push(program.location(at));
        }
        annotations.iter().filter(|it| it.kind == Kind::Assume).for_each(|it| basis.add(it));
        basis
    }

    /// Takes in an assumption or a lemma.
    pub fn add(&mut self, annotation: &Annotation) {
        describe(annotation, &mut self.hasher);
        self.locations.push(annotation.location);
    }

    fn key(&self, claim: &Annotation) -> u64 {
        let mut hasher = self.hasher.clone();
        describe(claim, &mut hasher);
        hasher.finish()
    }
}

/// The text alone would not do, since it has the spaces of its strings tidied.
fn describe(annotation: &Annotation, hasher: &mut DefaultHasher) {
    let meaning = annotation.sentence.as_ref().map(|it| &it.formula).map_err(|it| &it.message);
    (annotation.kind == Kind::Claim, &annotation.text, meaning).hash(hasher);
}

impl Memory {
    /// More time or other solvers may settle those claims.
    pub fn forget_unknown(&self) {
        self.0.retain(|_, kept| kept.verdict.outcome != Outcome::Unknown);
    }

    pub(super) fn get(&self, basis: &Basis, claim: &Annotation) -> Option<Verdict> {
        let kept = self.0.get(&basis.key(claim))?;
        let used = kept.used.iter().filter_map(|&position| basis.locations.get(position));
        let mut used: Vec<_> = used.copied().collect();
        used.sort();
        Some(Verdict { used, ..kept.verdict.clone() })
    }

    pub(super) fn keep(&self, basis: &Basis, claim: &Annotation, verdict: Verdict) -> Verdict {
        if self.0.len() >= CAPACITY {
            self.0.clear();
        }
        let is_used =
            |&position: &usize| verdict.used.binary_search(&basis.locations[position]).is_ok();
        let used = (0..basis.locations.len()).filter(is_used).collect();
        self.0.insert(basis.key(claim), Kept { verdict: verdict.clone(), used });
        verdict
    }
}
