//! Reads the file system, and remembers what it looked at so that changes can be noticed.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;

/// What tells one version of a file or folder from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub kind: Kind,
    pub len: u64,
    modified: Option<SystemTime>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    /// A device, a pipe or a socket. Reading one may never end.
    Special,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok()?;
        let kind = match metadata.file_type() {
            kind if kind.is_file() => Kind::File,
            kind if kind.is_dir() => Kind::Folder,
            _ => return Some(Self { kind: Kind::Special, len: 0, modified: None }),
        };
        Some(Self { kind, len: metadata.len(), modified: metadata.modified().ok() })
    }
}

/// The paths that were looked at, the missing ones too.
#[derive(Clone, Debug, Default)]
pub struct Footprint(FxHashMap<PathBuf, Option<Stamp>>);

impl Footprint {
    pub(super) fn stamp(&mut self, path: &Path) -> Option<Stamp> {
        if let Some(&known) = self.0.get(path) {
            return known;
        }
        *self.0.entry(path.to_owned()).or_insert(Stamp::of(path))
    }

    pub fn is_outdated(&self) -> bool {
        self.0.iter().any(|(path, &stamp)| Stamp::of(path) != stamp)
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

/// The first `limit` bytes of a file.
pub fn read(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::with_capacity(limit.min(file.metadata()?.len() as usize + 1));
    file.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The path without `.` and `..`, unless a symbolic link makes that another file.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() && !tidied.is_symlink() => {
                tidied.pop();
            }
            other => tidied.push(other),
        }
    }
    tidied
}
