//! Where each claim stands, and the checks that change that.

use std::sync::{Arc, Mutex, Weak};

use rustc_hash::FxHashMap;

use crate::cancel::Cancel;
use crate::claims::{self, Annotation};
use crate::doors::threads;
use crate::locks::locked;
use crate::logic::Formula;
use crate::program::Location;
use crate::prove::{self, Means, Memory, Outcome, Verdict};
use crate::solvers::has_script;
use crate::syntax::ast::Predicate;
use crate::workspace::{FileKey, Snapshot};

/// It lives as long as the server, and any thread may use it.
#[derive(Default)]
pub struct Verdicts {
    memory: Memory,
    /// The latest check of each program, by its first file.
    checks: Mutex<FxHashMap<FileKey, Check>>,
    /// Checks that nobody asked for take turns.
    turn: futures::lock::Mutex<()>,
}

struct Check {
    snapshot: Weak<Snapshot>,
    /// When it was called for, by the order of requests.
    arrival: u64,
    /// `None` once it has ended.
    running: Option<Cancel>,
    /// Also the verdicts that are not worth remembering, as when a solver is missing.
    found: FxHashMap<Location, Verdict>,
    /// The last outcome of each claim, in this check or the one before.
    outcomes: FxHashMap<String, Outcome>,
}

pub struct Claim {
    pub annotation: Annotation,
    pub standing: Standing,
}

pub enum Standing {
    Decided(Box<Verdict>),
    Checking,
    /// Something that its verdict rested on has changed.
    Stale(Outcome),
    Unchecked,
}

impl Claim {
    pub fn mentions(&self, predicate: Predicate) -> bool {
        let mut found = false;
        if let Ok(sentence) = &self.annotation.sentence {
            sentence.formula.walk(&mut |part| {
                found |= matches!(part, Formula::Atom(it, _) if *it == predicate)
            });
        }
        found
    }

    pub fn identity(&self) -> String {
        identity(&self.annotation)
    }

    pub fn verdict(&self) -> Option<&Verdict> {
        match &self.standing {
            Standing::Decided(verdict) => Some(verdict),
            _ => None,
        }
    }
}

impl Verdicts {
    /// The claims that can be read, in order. It runs no solver.
    pub fn claims(&self, snapshot: &Arc<Snapshot>) -> Vec<Claim> {
        if !has_annotations(snapshot) {
            return Vec::new();
        }
        let recalled = prove::recall(&snapshot.without_instance(), &self.memory);
        let checks = locked(&self.checks);
        let check = checks.get(program_key(snapshot));
        let current = check.filter(|it| it.is_about(snapshot));
        let claim = |(annotation, remembered): (Annotation, Option<Verdict>)| {
            let found = current.and_then(|it| it.found.get(&annotation.location).cloned());
            let last = check.and_then(|it| it.outcomes.get(&identity(&annotation)));
            let standing = match found.or(remembered) {
                Some(verdict) => Standing::Decided(verdict.into()),
                None if current.is_some_and(|it| it.running.is_some()) => Standing::Checking,
                None => last.map_or(Standing::Unchecked, |&it| Standing::Stale(it)),
            };
            Claim { annotation, standing }
        };
        recalled.into_iter().filter(|(it, _)| it.sentence.is_ok()).map(claim).collect()
    }

    /// A check that nobody asked for. It leaves a program with a script alone, and yields to a check
    /// that arrived later or is at work on the same text.
    pub fn check_unasked(
        &self,
        snapshot: &Arc<Snapshot>,
        arrival: u64,
        means: &Means,
        announce: &dyn Fn(),
    ) {
        let is_due =
            |claim: &Claim| matches!(claim.standing, Standing::Stale(_) | Standing::Unchecked);
        let due = self.claims(snapshot).iter().any(is_due);
        let yields =
            |to: &Check| to.arrival > arrival || to.running.is_some() && to.is_about(snapshot);
        if due && !has_script(snapshot) && self.begin(snapshot, arrival, means.cancel, yields) {
            announce();
            let _turn = threads::block_on(self.turn.lock());
            self.run(snapshot, means, announce);
        }
    }

    /// It ends any other check of the program. `announce` follows each change of a standing.
    pub fn check(
        &self,
        snapshot: &Arc<Snapshot>,
        arrival: u64,
        means: &Means,
        announce: &dyn Fn(),
    ) {
        self.memory.forget_unknown();
        self.begin(snapshot, arrival, means.cancel, |_| false);
        announce();
        self.run(snapshot, means, announce);
    }

    /// Other solvers may find other verdicts.
    pub fn forget(&self) {
        self.memory.forget_unknown();
        locked(&self.checks).values_mut().for_each(|check| check.found.clear());
    }

    /// Takes the place of the program's check, unless it `yields` to that.
    fn begin(
        &self,
        snapshot: &Arc<Snapshot>,
        arrival: u64,
        cancel: &Cancel,
        yields: impl Fn(&Check) -> bool,
    ) -> bool {
        let present =
            self.claims(snapshot).into_iter().filter_map(|Claim { annotation, standing }| {
                let outcome = match standing {
                    Standing::Decided(verdict) => verdict.outcome,
                    Standing::Stale(outcome) => outcome,
                    Standing::Checking | Standing::Unchecked => return None,
                };
                Some((identity(&annotation), outcome))
            });
        let check = Check {
            snapshot: Arc::downgrade(snapshot),
            arrival,
            running: Some(cancel.clone()),
            found: FxHashMap::default(),
            outcomes: present.collect(),
        };
        let mut checks = locked(&self.checks);
        if checks.get(program_key(snapshot)).is_some_and(yields) {
            return false;
        }
        let earlier = checks.insert(program_key(snapshot).clone(), check);
        earlier.and_then(|it| it.running).inspect(|it| it.cancel());
        true
    }

    fn run(&self, snapshot: &Arc<Snapshot>, means: &Means, announce: &dyn Fn()) {
        let update = |change: &dyn Fn(&mut Check)| {
            let is_own =
                |it: &&mut Check| it.running.as_ref().is_some_and(|it| it.is_same(means.cancel));
            locked(&self.checks).get_mut(program_key(snapshot)).filter(is_own).map(change);
            announce();
        };
        // Each verdict's reason names a missing solver already.
        _ = prove::prove(snapshot, means, &self.memory, &mut |claim, verdict| {
            update(&|check| {
                check.outcomes.insert(identity(claim), verdict.outcome);
                check.found.insert(claim.location, verdict.clone());
            });
        });
        update(&|check| check.running = None);
    }
}

impl Check {
    fn is_about(&self, snapshot: &Arc<Snapshot>) -> bool {
        self.snapshot.as_ptr() == Arc::as_ptr(snapshot)
    }
}

fn has_annotations(Snapshot { program, .. }: &Snapshot) -> bool {
    program.files().any(|file| !claims::sources_of(program, file).is_empty())
}

fn program_key(snapshot: &Snapshot) -> &FileKey {
    &snapshot.layout.files[0].key
}

/// What tells a claim from the others across edits.
fn identity(claim: &Annotation) -> String {
    claim.name.map_or_else(|| claim.text.clone(), |name| name.to_string())
}
