//! Finds the files that include a given one, without parsing its neighbours.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;
use walkdir::{DirEntry, WalkDir};

use super::disk::{self, Kind, Memo, Stamp};
use super::files::{FileKey, Files};
use super::layout::{SearchPath, includes};
use crate::program::FileId;
use crate::syntax::Name;
use crate::syntax::decode::decode;
use crate::syntax::lexer::{self, TokenKind};

/// The search visits so many entries of folders, nearest first.
const VISITS: usize = 5_000;
/// It reads so many bytes in all, and no file that is larger than `NEIGHBOUR_BYTES`.
const BUDGET_BYTES: u64 = 8 << 20;
const NEIGHBOUR_BYTES: u64 = 1 << 20;

const EXTENSIONS: [&str; 4] = ["lp", "clingo", "asp", "gringo"];
const BUILD_FOLDERS: [&str; 2] = ["node_modules", "target"];

/// The targets of a file's `#include`s.
pub type Targets = Arc<[Name]>;

/// The files around a folder that include others; the open ones first, then the nearest.
pub struct Neighbourhood(Vec<(PathBuf, Targets)>);

impl Neighbourhood {
    /// Looks through the `project` if there is one, and else only into the folder and its parent.
    pub fn survey(
        files: &mut Files,
        memo: &mut Memo<Targets>,
        folder: &Path,
        project: Option<&Path>,
    ) -> Self {
        let open = files.buffers.values().filter_map(|buffer| {
            let named = includes(FileId(0), &buffer.source).map(|(_, include)| include.target);
            Some((buffer.file.path.clone()?, named.collect()))
        });
        let mut found: Vec<(PathBuf, Targets)> = open.collect();
        let mut budget = BUDGET_BYTES;
        for (path, stamp) in candidates(files, folder, project) {
            let Some(rest) = budget.checked_sub(stamp.len) else { continue };
            budget = rest;
            let known = memo.get(&path, stamp);
            let targets = known.unwrap_or_else(|| memo.insert(&path, stamp, scan(&path, stamp)));
            if !targets.is_empty() && !files.buffers.contains_key(&FileKey::of(&path)) {
                found.push((path, targets));
            }
        }
        Self(found)
    }

    /// The file and all that seem to include it, each with whether nothing includes it in turn.
    /// Only loading them can tell for sure.
    pub fn ancestry(&self, files: &mut Files, path: &Path) -> Vec<(PathBuf, bool)> {
        let mut seen = FxHashSet::from_iter([FileKey::of(path)]);
        let mut pending = VecDeque::from([path.to_owned()]);
        let mut found = Vec::new();
        while let Some(path) = pending.pop_front() {
            let includers = self.includers(files, &path);
            found.push((path, includers.is_empty()));
            pending.extend(includers.into_iter().filter(|it| seen.insert(FileKey::of(it))));
        }
        found
    }

    fn includers(&self, files: &mut Files, path: &Path) -> Vec<PathBuf> {
        let key = FileKey::of(path);
        let mut names = |includer: &Path, target: &str| {
            // clingo may be run in any folder above the includer.
            let last = includer.ancestors().skip(1).map(Path::to_owned).collect();
            let found = SearchPath { first: None, last }.resolve(files, None, target);
            found.is_some_and(|found| FileKey::of(&found) == key) && FileKey::of(includer) != key
        };
        let is_namesake = |target: &&Name| Path::new(&***target).file_name() == path.file_name();
        let all = self.0.iter().filter(|(includer, targets)| {
            targets.iter().filter(is_namesake).any(|target| names(includer, target))
        });
        all.map(|(includer, _)| includer.clone()).collect()
    }
}

/// The small programs around a folder, the nearest first.
fn candidates(files: &mut Files, folder: &Path, project: Option<&Path>) -> Vec<(PathBuf, Stamp)> {
    let height =
        project.map_or(2, |top| folder.ancestors().take_while(|it| it.starts_with(top)).count());
    let mut pending: VecDeque<_> = folder.ancestors().take(height).map(Path::to_owned).collect();
    let mut queued: FxHashSet<_> = pending.iter().cloned().collect();
    let (mut found, mut visits) = (Vec::new(), VISITS);
    while let Some(folder) = pending.pop_front().filter(|_| visits > 0) {
        files.footprint.stamp(&folder);
        let entries = WalkDir::new(&folder).min_depth(1).max_depth(1).into_iter().take(visits);
        let entries = entries.flatten().sorted_by(|a, b| a.path().cmp(b.path())).collect_vec();
        visits -= entries.len();
        for entry in entries.into_iter().filter(|entry| !is_ignored(entry)) {
            let is_folder = entry.file_type().is_dir();
            let path = entry.into_path();
            if is_folder && project.is_some() && queued.insert(path.clone()) {
                pending.push_back(path);
            } else if path.extension().is_some_and(|it| is_among(it, &EXTENSIONS)) {
                let is_small = |it: &Stamp| it.kind == Kind::File && it.len <= NEIGHBOUR_BYTES;
                found.extend(files.footprint.stamp(&path).filter(is_small).map(|it| (path, it)));
            }
        }
    }
    found
}

fn is_ignored(entry: &DirEntry) -> bool {
    let name = entry.file_name();
    name.as_encoded_bytes().starts_with(b".") || is_among(name, &BUILD_FOLDERS)
}

fn is_among(name: &OsStr, names: &[&str]) -> bool {
    names.iter().any(|other| name == *other)
}

fn scan(path: &Path, stamp: Stamp) -> Targets {
    let (text, _) = decode(&disk::read(path, stamp.len as usize).unwrap_or_default());
    if !text.contains("#include") {
        return Targets::default();
    }
    let pairs = lexer::significant(&text).tuple_windows();
    let named = pairs
        .filter(|(word, name)| word.text(&text) == "#include" && name.kind == TokenKind::String);
    named.map(|(_, name)| Name::from(name.text(&text).trim_matches('"'))).collect()
}
