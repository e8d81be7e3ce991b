//! Remembers what was looked at on disk, so that changes can be noticed.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::doors::files::{self, Stamp};

/// The paths that were looked at, the missing ones too.
#[derive(Clone, Debug, Default)]
pub struct Footprint(FxHashMap<PathBuf, Option<Stamp>>);

impl Footprint {
    pub(super) fn stamp(&mut self, path: &Path) -> Option<Stamp> {
        if let Some(&known) = self.0.get(path) {
            return known;
        }
        *self.0.entry(path.to_owned()).or_insert(Stamp::of(path).ok())
    }

    pub fn is_outdated(&self) -> bool {
        self.0.iter().any(|(path, &stamp)| Stamp::of(path).ok() != stamp)
    }
}

/// Results about files, each good until its file changes.
#[derive(Clone, Debug)]
pub struct Memo<T>(FxHashMap<PathBuf, (Stamp, T)>);

impl<T: Clone> Memo<T> {
    pub fn get(&self, path: &Path, stamp: Stamp) -> Option<T> {
        self.0.get(path).filter(|(known, _)| *known == stamp).map(|(_, value)| value.clone())
    }

    pub fn insert(&mut self, path: &Path, stamp: Stamp, value: T) -> T {
        self.0.insert(path.to_owned(), (stamp, value.clone()));
        value
    }

    pub fn retain(&mut self, keep: impl Fn(&Path, &T) -> bool) {
        self.0.retain(|path, (_, value)| keep(path, value));
    }

    pub fn retain_within(&mut self, footprint: &Footprint) {
        self.retain(|path, _| footprint.0.contains_key(path));
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

/// The path without `.` and `..`, unless a symbolic link makes that another file.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() && !files::is_link(&tidied) => {
                tidied.pop();
            }
            other => tidied.push(other),
        }
    }
    tidied
}
