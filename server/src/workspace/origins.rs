//! What may start a program that holds some file, and which of them the user is working on.

use std::path::PathBuf;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::area::Effort;
use super::config::{Config, Declared};
use super::files::{FileKey, Loaded};
use super::planner::Planner;
use super::snapshot::Snapshot;
use crate::program::FileId;

pub enum Origin {
    Declared(Arc<Config>, usize),
    /// An encoding for which the file was chosen.
    Chooser(PathBuf),
    Includer(PathBuf),
}

/// Tells a program from the others across edits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Start {
    pub root: FileKey,
    /// The index of its `[[program]]`, of which one root may have several.
    pub table: Option<usize>,
}

/// What the user has done that decides between the programs of a file.
#[derive(Clone, Default)]
pub struct Attention {
    /// The one that they last worked on comes first. It stays when its files are closed.
    recent: Vec<Start>,
    /// The files that are to be programs of their own, whatever holds them.
    pub alone: FxHashSet<FileKey>,
    /// Buffers that are an instance of another document's encoding, which keeps its own.
    pub trials: FxHashMap<FileKey, FileKey>,
}

impl Start {
    pub fn of(snapshot: &Snapshot) -> Self {
        Self { root: snapshot.file(FileId(0)).key.clone(), table: snapshot.setting.table }
    }
}

impl Attention {
    /// Returns whether another program came first before.
    pub fn turn_to(&mut self, start: Start) -> bool {
        let is_news = self.recent.first() != Some(&start);
        self.recent.retain(|it| *it != start);
        self.recent.insert(0, start);
        is_news
    }

    fn rank(&self, start: &Start) -> usize {
        self.recent.iter().position(|it| it == start).unwrap_or(usize::MAX)
    }
}

impl Planner<'_> {
    /// One for each program. Those that the user has worked on come first.
    pub fn ranked_origins(&mut self, file: &Loaded) -> Vec<(Start, Origin)> {
        let origins = self.origins(file);
        // A file that a `[[program]]` lists is not the root of another.
        let is_listed = |key: &FileKey| {
            origins.iter().any(|it| matches!(it, Origin::Declared(config, table) if config.programs[*table].lists(key)))
        };
        let is_needed = origins.iter().map(|it| match it {
            Origin::Includer(path) => !is_listed(&FileKey::of(path)),
            _ => true,
        });
        let is_needed = is_needed.collect_vec();
        let needed = origins.into_iter().zip(is_needed).filter_map(|it| it.1.then_some(it.0));
        let all = needed.filter_map(|it| Some((self.start(&it)?, it)));
        let mut all = all.unique_by(|it| it.0.clone()).collect_vec();
        all.sort_by_key(|(start, _)| self.known.attention.rank(start));
        all
    }

    pub fn start(&mut self, origin: &Origin) -> Option<Start> {
        match origin {
            Origin::Declared(config, table) => {
                let (root, _) = config.programs[*table].files.first()?;
                Some(Start { root: root.clone(), table: Some(*table) })
            }
            Origin::Chooser(path) | Origin::Includer(path) => {
                let root = FileKey::of(path);
                let starts = |it: &Declared| it.files.first().is_some_and(|it| it.0 == root);
                let table = self.config(path.parent()).programs.iter().position(starts);
                Some(Start { root, table })
            }
        }
    }

    /// In order: encodings that chose the file, programs of the configuration, and includers.
    pub fn origins(&mut self, file: &Loaded) -> Vec<Origin> {
        let Some((path, folder)) = file.file.path.as_deref().zip(file.file.folder()) else {
            return Vec::new();
        };
        let neighbourhood = self.neighbourhood(folder);
        let ancestry = neighbourhood.ancestry(&mut self.known.files, path);
        let keys = ancestry.iter().map(|(path, _)| FileKey::of(path)).collect_vec();
        let is_thorough = self.effort == Effort::Thorough;

        let has_own_choice = !is_thorough && self.known.choices.contains_key(&file.file.key);
        let choosers =
            self.known.choices.values().filter(|it| keys.iter().any(|key| it.instance.lists(key)));
        let choosers = choosers.filter(|_| !has_own_choice).filter_map(|it| it.encoding.clone());
        let mut origins = choosers.map(Origin::Chooser).collect_vec();

        let others = neighbourhood.listing.configurations.iter().filter(|_| is_thorough);
        let folders = [Some(folder)].into_iter().chain(others.map(|it| it.parent()));
        for config in folders.map(|it| self.config(it)).unique_by(Arc::as_ptr) {
            let tables =
                keys.iter().flat_map(|key| config.programs.iter().positions(|it| it.lists(key)));
            origins
                .extend(tables.unique().map(|table| Origin::Declared(Arc::clone(&config), table)));
        }

        // Files that include each other have no outermost one.
        let includers =
            ancestry.into_iter().skip(1).filter(|(_, is_outermost)| *is_outermost || is_thorough);
        let includers = includers.sorted_by_key(|(_, is_outermost)| !is_outermost);
        origins.extend(includers.map(|(path, _)| Origin::Includer(path)));
        origins
    }
}
