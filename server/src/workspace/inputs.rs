//! The program that a command line names.

use std::io::{self, Read};
use std::path::Path;

use super::area::Effort;
use super::disk;
use super::files::{Buffer, FileKey, Loaded};
use super::planner::{Planner, Surroundings};
use super::snapshot::Snapshot;
use crate::doors::files;
use crate::syntax::limits::FILE_BYTES;

/// A file that a command line names. It may be a pipe.
pub struct Input(Loaded);

impl Input {
    /// `-` is standard input.
    pub fn read(name: &Path, directory: &Path) -> io::Result<Self> {
        let path = (name != "-").then(|| disk::tidy(&directory.join(name)));
        let mut bytes = Vec::new();
        match &path {
            Some(path) => bytes = files::read(path, FILE_BYTES + 1)?,
            None => _ = io::stdin().take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?,
        }
        let key = path.as_deref().map_or_else(|| FileKey::named("-"), FileKey::of);
        let mut loaded = Loaded::decode(key, path, &bytes);
        loaded.file.buffer = Some(Buffer { name: name.to_string_lossy().into(), version: 0 });
        Ok(Self(loaded))
    }
}

/// The program of a command line that runs in `directory`.
pub fn load(inputs: Vec<Input>, constants: Vec<(String, String)>, directory: &Path) -> Snapshot {
    let roots: Vec<_> = inputs.into_iter().map(|Input(loaded)| loaded).collect();
    let mut known = Surroundings::default();
    known.files.buffers.extend(roots.iter().map(|root| (root.file.key.clone(), root.clone())));
    let mut plan = Planner::new(&mut known, Effort::Quick).named(roots, directory);
    plan.setting.fixed_constants.extend(constants.clone());
    plan.setting.instance.constants.retain(|name, _| constants.iter().all(|it| it.0 != *name));
    plan.setting.constants.extend(constants);
    Snapshot::new(plan)
}
