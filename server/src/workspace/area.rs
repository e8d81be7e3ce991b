//! Lists the programs around a folder, within bounds and without reading them.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::config::FILE_NAME;
use super::disk::Footprint;
use crate::doors::files::{Entry, Kind, Stamp, walk};

const EXTENSIONS: [&str; 4] = ["lp", "clingo", "asp", "gringo"];
const BUILD_FOLDERS: [&str; 2] = ["node_modules", "target"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub folder: PathBuf,
    /// The folder of the project. Without one, the area is the folder and its parent.
    pub top: Option<PathBuf>,
}

/// How much a search may cost.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Effort {
    /// For what happens unasked.
    #[default]
    Quick,
    /// For a user's request. It also enters the folders below one that is in no project.
    Thorough,
}

/// The nearest first.
#[derive(Debug, Default)]
pub struct Listing {
    pub programs: Vec<(PathBuf, Stamp)>,
    pub configurations: Vec<PathBuf>,
    /// Whether the walk used up its visits.
    pub is_cut: bool,
}

impl Effort {
    /// How many entries of folders are visited.
    fn visits(self) -> usize {
        if self == Self::Quick { 5_000 } else { 50_000 }
    }

    /// How many bytes are read in all.
    pub fn bytes(self) -> u64 {
        if self == Self::Quick { 8 << 20 } else { 64 << 20 }
    }
}

impl Area {
    pub fn list(&self, footprint: &mut Footprint, effort: Effort) -> Listing {
        let Self { folder: start, top } = self;
        let height = top
            .as_ref()
            .map_or(2, |top| start.ancestors().take_while(|it| it.starts_with(top)).count());
        let mut pending: VecDeque<_> = start.ancestors().take(height).map(Path::to_owned).collect();
        let mut queued: FxHashSet<_> = pending.iter().cloned().collect();
        let (mut found, mut visits) = (Listing::default(), effort.visits());
        while let Some(folder) = pending.pop_front().filter(|_| visits > 0) {
            footprint.stamp(&folder);
            let descends = top.is_some() || effort == Effort::Thorough && folder.starts_with(start);
            let entries = walk(&folder, 1).into_iter().take(visits);
            let entries = entries.flatten().sorted_by(|a, b| a.path().cmp(b.path())).collect_vec();
            visits -= entries.len();
            for entry in entries.into_iter().filter(|entry| !is_ignored(entry)) {
                let is_folder = entry.file_type().is_dir();
                let path = entry.into_path();
                if is_folder && descends && queued.insert(path.clone()) {
                    pending.push_back(path);
                } else if path.extension().is_some_and(|it| is_among(it, &EXTENSIONS)) {
                    let stamp = footprint.stamp(&path).filter(|it| it.kind == Kind::File);
                    found.programs.extend(stamp.map(|it| (path, it)));
                } else if path.ends_with(FILE_NAME) {
                    found.configurations.push(path);
                }
            }
        }
        Listing { is_cut: visits == 0, ..found }
    }
}

fn is_ignored(entry: &Entry) -> bool {
    let name = entry.file_name();
    name.as_encoded_bytes().starts_with(b".") || is_among(name, &BUILD_FOLDERS)
}

fn is_among(name: &OsStr, names: &[&str]) -> bool {
    names.iter().any(|other| name.eq_ignore_ascii_case(other))
}
