//! Says what a result is about, and why it is out of date. Every kind of result goes through here.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Mutex;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::ide::claims::{Claim, Committed};
use crate::ide::support::words::{in_a_row, sentences};
use crate::locks::locked;
use crate::prove::Outcome;
use crate::workspace::{Alternative, Basis, Drift, Makeup, Snapshot};

#[derive(Clone, Hash)]
pub struct About {
    pub basis: Basis,
    /// For a verdict, the identity of its claim and the word for its outcome. It can change without
    /// an edit, and the lens then shows the new one.
    verdict: Option<(String, &'static str)>,
    /// For a comparison with git's HEAD.
    committed: Option<Committed>,
}

/// What the results that clients have are about, by the stamps that they got with them.
#[derive(Default)]
pub struct Stamps(Mutex<FxHashMap<String, About>>);

impl Stamps {
    pub fn issue(&self, about: About) -> String {
        let mut hasher = DefaultHasher::new();
        about.hash(&mut hasher);
        let stamp = format!("{:016x}", hasher.finish());
        locked(&self.0).insert(stamp.clone(), about);
        stamp
    }

    pub fn get(&self, stamp: &str) -> Option<About> {
        locked(&self.0).get(stamp).cloned()
    }
}

impl From<Basis> for About {
    fn from(basis: Basis) -> Self {
        Self { basis, verdict: None, committed: None }
    }
}

impl About {
    pub fn verdict(snapshot: &Snapshot, claim: &Claim, outcome: Outcome) -> Self {
        let verdict = Some((claim.identity(), outcome.word()));
        Self { verdict, ..Basis::of_encoding(snapshot).into() }
    }

    pub fn comparison(basis: Basis, committed: Option<Committed>) -> Self {
        Self { committed, ..basis.into() }
    }

    /// "seating.lp with wedding.lp and n=8", or "seating.lp, not tied to one instance".
    pub fn label(&self) -> String {
        let Basis { solved, has_instance, .. } = &self.basis;
        let is_general = !has_instance && solved.instance.is_empty();
        format!("{}{}", label(solved), if is_general { ", not tied to one instance" } else { "" })
    }

    /// `None` while the result is current. `now` and `claims` are those of its document.
    pub fn staleness(
        &self,
        now: Option<&Snapshot>,
        open: &[&Snapshot],
        claims: impl FnOnce() -> Vec<Claim>,
    ) -> Option<String> {
        // git is asked last, so typing does not start it.
        let drift = self.basis.drift(now, open).map(in_words).or_else(|| {
            let has_changed = self.committed.as_ref()?.has_changed();
            has_changed.then(|| "the version in HEAD has changed".to_owned())
        });
        let standing = self.verdict.as_ref().and_then(|(identity, then)| {
            let claim = claims().into_iter().find(|it| it.identity() == *identity)?;
            match claim.verdict().map(|it| it.outcome.word()) {
                Some(now) if now != *then => Some(format!("the claim is {now} now")),
                Some(now) => drift.is_some().then(|| format!("the claim is still {now}")),
                None => drift.is_none().then(|| "the claim awaits a new check".to_owned()),
            }
        });
        match (drift, standing) {
            (Some(drift), Some(standing)) => {
                Some(format!("{} {}", out_of_date(&drift), sentences([standing])))
            }
            (drift, standing) => drift.or(standing).map(|it| out_of_date(&it)),
        }
    }
}

pub fn out_of_date(why: &str) -> String {
    format!("Out of date: {why}.")
}

/// "seating.lp with wedding.lp and n=8".
pub fn label(Makeup { encoding, instance, constants, .. }: &Makeup) -> String {
    let values = constants.iter().map(|(name, value)| format!("{name}={value}"));
    match instance.iter().cloned().chain(values).collect_vec().as_slice() {
        [] => encoding.join(" + "),
        more => format!("{} with {}", encoding.join(" + "), in_a_row(more)),
    }
}

pub fn alternative(Alternative { root, details, is_alone, .. }: &Alternative) -> String {
    match details.as_slice() {
        _ if *is_alone => format!("{root} alone"),
        [] => root.clone(),
        details => format!("{root} with {}", in_a_row(details)),
    }
}

fn in_words(drift: Drift) -> String {
    match drift {
        Drift::Root(root) => format!("the program is {root} now"),
        Drift::Texts(names) if names.len() == 1 => format!("{} has changed", names[0]),
        Drift::Texts(names) => format!("{} have changed", in_a_row(&names)),
        Drift::Unsaved(names) => {
            format!("the changes to {} count only once they are saved", in_a_row(&names))
        }
        Drift::Instance => "the instance has changed".into(),
        Drift::Makeup => "the program's files or constants have changed".into(),
    }
}
