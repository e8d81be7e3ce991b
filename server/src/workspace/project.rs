//! All programs around the open buffers, for a change that must reach beyond one of them.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use super::area::Effort;
use super::neighbours::Neighbour;
use super::outline::Excerpt;
use super::planner::{Planner, Surroundings};
use super::snapshot::Snapshot;
use crate::doors::files;
use crate::syntax::decode::decode;
use crate::syntax::limits::FILE_BYTES;

/// The workspace at one moment. It can be explored on another thread.
pub struct Project(pub(super) Surroundings);

pub struct Explorer<'a> {
    planner: Planner<'a>,
    programs: Vec<Arc<Snapshot>>,
}

impl Project {
    /// `known` programs are handed out again, and not built anew.
    pub fn explore(&mut self, known: &Arc<Snapshot>) -> Explorer<'_> {
        self.0.files.look_again();
        Explorer {
            planner: Planner::new(&mut self.0, Effort::Thorough),
            programs: vec![Arc::clone(known)],
        }
    }
}

impl Explorer<'_> {
    /// Every program that holds a file, also with a saved instance that a choice has displaced.
    /// Equal programs are one `Arc`.
    pub fn programs_with(&mut self, path: &Path) -> Result<Vec<Arc<Snapshot>>, String> {
        let file = self.planner.known.files.load(path).map_err(|why| why.about(path))?;
        let mut plans = self.planner.all_around(&file);
        let choices = std::mem::take(&mut self.planner.known.choices);
        if !choices.is_empty() {
            let saved = self.planner.all_around(&file).into_iter();
            plans.extend(saved.filter(|plan| plan.setting.table.is_some()));
        }
        self.planner.known.choices = choices;
        let snapshots = plans.into_iter().map(|plan| {
            let known = self.programs.iter().find(|it| it.follows(&plan)).cloned();
            known.unwrap_or_else(|| {
                let built = Arc::new(Snapshot::new(plan));
                self.programs.push(Arc::clone(&built));
                built
            })
        });
        Ok(snapshots.collect())
    }

    /// Whether the project is so large that programs may have been overlooked.
    pub fn is_cut(&self) -> bool {
        self.planner.is_cut()
    }

    /// The files around a program, with the text of their buffers where they are open.
    pub fn neighbours(&self, snapshot: &Snapshot) -> Vec<Neighbour> {
        let mut all = snapshot.layout.neighbours.survey(&[]);
        for neighbour in &mut all {
            if let Some(buffer) = self.planner.known.files.buffers.get(&neighbour.key) {
                neighbour.excerpt = Arc::new(Excerpt::of(buffer.source.text().to_string()));
            }
        }
        all
    }

    /// All of a neighbour's text, of which its excerpt may be only samples.
    pub fn text<'a>(&self, Neighbour { path, excerpt, .. }: &'a Neighbour) -> Cow<'a, str> {
        match excerpt.is_whole {
            true => Cow::Borrowed(&excerpt.text),
            false => decode(&files::read(path, FILE_BYTES).unwrap_or_default()).0.into(),
        }
    }
}
