//! Finds the files that include a given one, without parsing its neighbours.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::area::{Area, Effort, Listing};
use super::disk::Memo;
use super::files::{FileKey, Files};
use super::layout::includes;
use super::search::SearchPath;
use crate::doors::files;
use crate::program::FileId;
use crate::syntax::Name;
use crate::syntax::decode::decode;
use crate::syntax::lexer::{self, TokenKind};

/// A quick search skips larger files, and a thorough one reads only so much of them.
const NEIGHBOUR_BYTES: u64 = 1 << 20;

/// The targets of a file's `#include`s.
pub type Targets = Arc<[Name]>;

pub struct Neighbourhood {
    pub area: Area,
    pub listing: Arc<Listing>,
    /// Whether a bound kept files from being listed or read.
    pub is_cut: bool,
    /// The files that include others; the open ones first, then the nearest.
    includers: Vec<(PathBuf, Targets)>,
}

impl Neighbourhood {
    pub fn survey(files: &mut Files, memo: &mut Memo<Targets>, area: Area, effort: Effort) -> Self {
        let open = files.buffers.values().filter_map(|buffer| {
            let named = includes(FileId(0), &buffer.source).map(|(_, include)| include.target);
            Some((buffer.file.path.clone()?, named.collect()))
        });
        let mut found: Vec<(PathBuf, Targets)> = open.collect();
        let listing = Arc::new(area.list(&mut files.footprint, effort));
        let mut budget = effort.bytes();
        for &(ref path, stamp) in &listing.programs {
            let len = stamp.len.min(NEIGHBOUR_BYTES);
            let is_wanted = len == stamp.len || effort == Effort::Thorough;
            let Some(rest) = budget.checked_sub(len).filter(|_| is_wanted) else { continue };
            budget = rest;
            let known = memo.get(path, stamp);
            let targets = known.unwrap_or_else(|| memo.insert(path, stamp, scan(path, len)));
            if !targets.is_empty() && !files.buffers.contains_key(&FileKey::of(path)) {
                found.push((path.clone(), targets));
            }
        }
        let wanted: u64 = listing.programs.iter().map(|(_, it)| it.len.min(NEIGHBOUR_BYTES)).sum();
        let is_cut = listing.is_cut || wanted > effort.bytes();
        Self { area, listing, is_cut, includers: found }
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
        let (key, platform) = (FileKey::of(path), files.platform.clone());
        let mut names = |includer: &Path, target: &str| {
            // clingo may be run in any folder above the includer.
            let folders = includer.ancestors().skip(1).map(Path::to_owned);
            let mut found = folders
                .chain(platform.libraries())
                .filter_map(|folder| SearchPath::default().resolve(files, Some(&folder), target));
            found.any(|found| FileKey::of(&found) == key) && FileKey::of(includer) != key
        };
        let is_namesake = |target: &&Name| {
            let name = target.rsplit(['/', platform.separator]).next().unwrap_or_default();
            path.file_name().is_some_and(|it| platform.is_same_name(it, name.as_ref()))
        };
        let all = self.includers.iter().filter(|(includer, targets)| {
            targets.iter().filter(is_namesake).any(|target| names(includer, target))
        });
        all.map(|(includer, _)| includer.clone()).collect()
    }
}

fn scan(path: &Path, len: u64) -> Targets {
    let (text, _) = decode(&files::read(path, len as usize).unwrap_or_default());
    if !text.contains("#include") {
        return Targets::default();
    }
    let pairs = lexer::significant(&text).tuple_windows();
    let named = pairs
        .filter(|(word, name)| word.text(&text) == "#include" && name.kind == TokenKind::String);
    let unquoted = named.map(|(_, name)| name.text(&text).trim_matches('"').replace(r"\\", r"\"));
    unquoted.map(|name| Name::from(&name)).collect()
}
