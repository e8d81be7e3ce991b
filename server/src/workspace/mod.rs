//! Turns buffers, files and the configuration into programs, and hands out snapshots of them.

mod area;
mod assembler;
mod assignment;
mod basis;
mod choosing;
mod codes;
mod config;
mod disk;
mod files;
mod globs;
mod includers;
mod inputs;
mod instance;
mod layout;
mod missing;
mod neighbours;
mod origins;
mod outline;
mod pages;
mod plan;
mod planner;
mod platform;
mod project;
mod saving;
mod search;
mod snapshot;
mod spellings;
mod switching;
#[cfg(test)]
mod tests;
mod variants;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

pub use assignment::constant_in;
pub use basis::{Basis, Drift, Makeup};
pub use codes::{Code, Severity};
pub use config::{Config, FILE_NAME as CONFIG_FILE_NAME};
pub use disk::Footprint;
pub use files::{Buffer, File, FileKey};
pub use inputs::{Input, load};
pub use instance::{Choice, Instance, check_constant};
pub use missing::Missing;
pub use neighbours::Neighbour;
pub use pages::{is_page, is_program};
pub use project::{Explorer, Project};
pub use saving::relative;
pub use snapshot::Snapshot;
pub use switching::Alternative;

use crate::program::FileId;
use crate::syntax::ast::StatementKind;
use crate::syntax::{Change, SourceFile};
use area::Effort;
use files::Loaded;
use plan::Plan;
use planner::{Planner, Surroundings};

/// A file inside one version of its program.
#[derive(Clone)]
pub struct View {
    pub snapshot: Arc<Snapshot>,
    pub file: FileId,
}

/// The open buffers of an editor, each with its program.
#[derive(Default)]
pub struct Workspace {
    known: Surroundings,
    programs: Vec<Arc<Snapshot>>,
    /// For each buffer but the server pages, the index of its program and its place in it.
    homes: BTreeMap<FileKey, (usize, FileId)>,
    /// The buffers that several programs hold.
    contested: Vec<FileKey>,
}

impl Workspace {
    /// The folders that the editor has open.
    pub fn change_projects(&mut self, change: impl FnOnce(&mut Vec<PathBuf>)) {
        change(&mut self.known.projects);
        self.refresh();
    }

    pub fn open(&mut self, buffer: Buffer, path: Option<PathBuf>, text: &str) -> FileKey {
        // Through a link one file can be open twice, with two texts.
        let key = path
            .as_deref()
            .map(FileKey::of)
            .filter(|key| !self.known.files.buffers.contains_key(key));
        let key = key.unwrap_or_else(|| FileKey::named(&buffer.name));
        let known = self.programs.iter().find_map(|snapshot| {
            let source = snapshot.program.shared_source(snapshot.layout.position(&key)?);
            (source.text() == text).then(|| Arc::clone(source))
        });
        let source = known.unwrap_or_else(|| Arc::new(SourceFile::new(text)));
        let file = File { buffer: Some(buffer), ..File::new(key.clone(), path) };
        self.known.files.buffers.insert(key.clone(), Loaded { file, source });
        self.refresh();
        self.attend(&key);
        key
    }

    pub fn close(&mut self, key: &FileKey) {
        self.known.files.buffers.remove(key);
        self.known.attention.trials.remove(key);
        self.refresh();
    }

    /// Makes one change to a buffer, at the cost of the statements that it touches.
    pub fn edit(
        &mut self,
        key: &FileKey,
        version: i32,
        edit: impl FnOnce(&mut SourceFile) -> Change,
    ) {
        self.attend(key);
        let Some(loaded) = self.known.files.buffers.get_mut(key) else { return };
        // What no reader holds any more is then changed in place.
        let mut holders = Vec::new();
        for snapshot in &mut self.programs {
            if let Some(id) = snapshot.layout.position(key) {
                let snapshot = Arc::make_mut(snapshot);
                snapshot.program.release(id);
                holders.push((snapshot, id));
            }
        }
        let change = edit(Arc::make_mut(&mut loaded.source));
        loaded.file.buffer.iter_mut().for_each(|buffer| buffer.version = version);
        let mut touched = change.removed.iter().chain(&change.added);
        if touched.any(|placed| matches!(placed.statement.kind, StatementKind::Include(_)))
            || loaded.is_page() == self.homes.contains_key(key)
        {
            return self.refresh();
        }
        for (snapshot, id) in holders {
            snapshot.layout.files[id.0 as usize].buffer.clone_from(&loaded.file.buffer);
            snapshot.apply(id, Arc::clone(&loaded.source), &change);
        }
    }

    /// Looks at the disk again, and rebuilds the programs that changed.
    pub fn refresh(&mut self) {
        self.known.files.look_again();
        let mut buffers: Vec<_> =
            self.known.files.buffers.values().filter(|it| !it.is_page()).cloned().collect();
        let mut planner = Planner::new(&mut self.known, Effort::Quick);
        self.contested = Self::find_contested(&mut planner, &mut buffers);
        let earlier = std::mem::take(&mut self.programs);
        self.homes.clear();
        for buffer in buffers {
            let plan = planner.around(&buffer);
            let file = plan.layout.position(&buffer.file.key);
            let known = self.programs.iter().position(|snapshot| snapshot.follows(&plan));
            let index = known.unwrap_or_else(|| {
                self.programs.push(reuse_or_build(&earlier, plan));
                self.programs.len() - 1
            });
            self.homes.extend(file.map(|file| (buffer.file.key, (index, file))));
        }
        drop(earlier);
        self.known.files.forget_unused();
        self.known.targets.retain_within(&self.known.files.footprint);
        self.known.excerpts.retain_within(&self.known.files.footprint);
    }

    /// Forgets all but the text of the buffers, which is right even after a panic.
    pub fn start_over(&mut self) {
        self.programs.clear();
        self.homes.clear();
        for Loaded { source, .. } in self.known.files.buffers.values_mut() {
            *source = Arc::new(SourceFile::new(&source.text().to_string()));
        }
        self.refresh();
    }

    pub fn view(&self, key: &FileKey) -> Option<View> {
        let &(index, file) = self.homes.get(key)?;
        Some(View { snapshot: Arc::clone(&self.programs[index]), file })
    }

    /// The views of the open buffers.
    pub fn views(&self) -> Vec<View> {
        self.homes.keys().filter_map(|key| self.view(key)).collect()
    }

    pub fn programs(&self) -> &[Arc<Snapshot>] {
        &self.programs
    }

    pub fn project(&self) -> Project {
        Project(self.known.clone())
    }

    /// What on the disk the programs depend on.
    pub fn footprint(&self) -> &Footprint {
        &self.known.files.footprint
    }
}

fn reuse_or_build(earlier: &[Arc<Snapshot>], plan: Plan) -> Arc<Snapshot> {
    let Some(same) = earlier.iter().find(|snapshot| snapshot.follows(&plan)) else {
        return Arc::new(Snapshot::new(plan));
    };
    let mut same = Arc::clone(same);
    let (old, new) = (&same.layout, &plan.layout);
    if old.files != new.files || !old.neighbours.is_like(&new.neighbours, &new.files) {
        Arc::make_mut(&mut same).layout = plan.layout;
    }
    same
}
