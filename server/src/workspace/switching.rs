//! Keeps a file that several programs hold with the one that the user is working on.

use std::path::Path;

use itertools::Itertools;

use super::Workspace;
use super::area::Effort;
use super::files::{FileKey, Loaded};
use super::origins::{Origin, Start};
use super::planner::Planner;
use super::saving::relative;

/// A program that a file can be taken as part of.
pub struct Alternative {
    start: Start,
    /// The way to its root from the file's folder.
    pub root: String,
    /// What else its `[[program]]` names: files, and constants as `n=8`.
    pub details: Vec<String>,
    /// Whether it is the file as a program of its own.
    pub is_alone: bool,
    pub is_current: bool,
}

impl Alternative {
    /// It stays the same while the order changes.
    pub fn id(&self) -> String {
        let table = self.start.table.map(|it| format!("#{it}")).unwrap_or_default();
        format!("{}{table}", self.root)
    }
}

impl Workspace {
    /// Notes that the user opens, edits or solves a buffer. One that several programs hold does not
    /// tell which they mean.
    pub fn attend(&mut self, key: &FileKey) {
        let Some(view) = self.view(key).filter(|_| !self.contested.contains(key)) else { return };
        let start = Start::of(&view.snapshot);
        drop(view);
        if self.known.attention.turn_to(start) && !self.contested.is_empty() {
            self.refresh();
        }
    }

    /// It parses none of them, so one may turn out not to hold the file.
    pub fn alternatives(&mut self, key: &FileKey) -> Vec<Alternative> {
        let (Some(buffer), Some(view)) =
            (self.known.files.buffers.get(key).cloned(), self.view(key))
        else {
            return Vec::new();
        };
        let (current, folder) = (Start::of(&view.snapshot), buffer.file.folder());
        let alternative = |start: Start, path: &Path, details| Alternative {
            root: relative(path, folder.unwrap_or(Path::new(""))),
            details,
            is_alone: start.root == *key && start.table.is_none(),
            is_current: start == current,
            start,
        };
        let origins = Planner::new(&mut self.known, Effort::Quick).ranked_origins(&buffer);
        let held = origins.into_iter().map(|(start, origin)| match origin {
            Origin::Chooser(path) | Origin::Includer(path) => alternative(start, &path, Vec::new()),
            Origin::Declared(config, table) => {
                let program = &config.programs[table];
                let files =
                    program.files[1..].iter().map(|it| &it.1).chain(&program.instance.files);
                let files = files.filter_map(|it| Some(it.file_name()?.to_string_lossy().into()));
                let constants = program.constants.iter().chain(&program.instance.constants);
                let constants = constants.map(|(name, value)| format!("{name}={value}"));
                alternative(start, &program.files[0].1, files.chain(constants).collect())
            }
        });
        let mut all = held.collect_vec();
        if all.iter().all(|it| it.start.root != *key) {
            let path = buffer.file.path.as_deref().unwrap_or(key.as_ref());
            all.push(alternative(Start { root: key.clone(), table: None }, path, Vec::new()));
        }
        all
    }

    /// Nothing changes if that program does not hold the file.
    pub fn switch(&mut self, key: &FileKey, id: &str) -> Result<(), String> {
        let chosen = self.alternatives(key).into_iter().find(|it| it.id() == id);
        let refusal = || format!("{id} is no program that holds this file");
        let (start, before) = (chosen.ok_or_else(refusal)?.start, self.known.attention.clone());
        self.known.attention.alone.remove(key);
        self.known
            .attention
            .alone
            .extend((start.root == *key && start.table.is_none()).then(|| key.clone()));
        self.known.attention.turn_to(start.clone());
        self.refresh();
        if self.view(key).is_none_or(|it| Start::of(&it.snapshot) != start) {
            self.known.attention = before;
            self.refresh();
            return Err(refusal());
        }
        Ok(())
    }

    /// Makes a buffer, which need not be open yet, the instance of another's encoding until it is
    /// closed. The other keeps its own instance.
    pub fn try_on(&mut self, instance: FileKey, encoding: FileKey) {
        self.known.attention.trials.insert(instance, encoding);
        self.refresh();
    }

    /// Notes for each buffer whether there is a choice to make.
    pub(super) fn find_contested(planner: &mut Planner, buffers: &mut [Loaded]) -> Vec<FileKey> {
        let mut contested = Vec::new();
        for buffer in buffers {
            let (origins, key) = (planner.ranked_origins(buffer), buffer.file.key.clone());
            buffer.file.has_alternatives =
                origins.len() > 1 || origins.iter().any(|(start, _)| start.root != key);
            contested.extend((origins.len() > 1).then(|| key.clone()));
            planner.known.files.buffers.insert(key, buffer.clone());
        }
        contested
    }
}
