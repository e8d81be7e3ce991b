//! A lazy index of the files around a program. Nothing is read before it is asked for, and the
//! files never become part of the program.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use dashmap::DashMap;

use super::area::{Area, Effort, Listing};
use super::disk::{Footprint, Memo};
use super::files::{File, FileKey};
use super::outline::{EXCERPT_BYTES, Excerpt};
use crate::doors::files::Stamp;
use crate::locks::locked;
use crate::syntax::ast::Predicate;

/// The excerpts of saved files, shared by all programs and their versions.
#[derive(Clone, Debug, Default)]
pub struct Excerpts(Arc<Mutex<Memo<Arc<Excerpt>>>>);

#[derive(Clone, Debug)]
pub struct Neighbour {
    pub key: FileKey,
    pub path: PathBuf,
    pub excerpt: Arc<Excerpt>,
}

#[derive(Clone, Debug, Default)]
pub struct Neighbours {
    /// `None` for a program that is not on disk.
    area: Option<Area>,
    listing: Arc<OnceLock<Arc<Listing>>>,
    excerpts: Excerpts,
    definers: Arc<DashMap<Predicate, Vec<Neighbour>>>,
}

impl Excerpts {
    fn memo(&self) -> MutexGuard<'_, Memo<Arc<Excerpt>>> {
        locked(&self.0)
    }

    pub fn retain_within(&self, footprint: &Footprint) {
        self.memo().retain_within(footprint);
    }

    /// As many of the files as the effort allows.
    fn of<'a>(
        &'a self,
        listing: &'a Listing,
        effort: Effort,
    ) -> impl Iterator<Item = (&'a Path, Arc<Excerpt>)> {
        let affordable = listing.programs.iter().scan(effort.bytes(), |budget, file| {
            *budget = budget.checked_sub(file.1.len.min(EXCERPT_BYTES))?;
            Some(file)
        });
        affordable.map(|(path, stamp)| (path.as_path(), self.get(path, *stamp)))
    }

    fn get(&self, path: &Path, stamp: Stamp) -> Arc<Excerpt> {
        let known = self.memo().get(path, stamp);
        known.unwrap_or_else(|| {
            let excerpt = Arc::new(Excerpt::read(path, stamp.len));
            self.memo().insert(path, stamp, excerpt)
        })
    }
}

impl Neighbours {
    /// Without a listing, one is made on first use.
    pub(super) fn new(area: Area, listing: Option<Arc<Listing>>, excerpts: Excerpts) -> Self {
        let listing = Arc::new(listing.map_or_else(OnceLock::new, OnceLock::from));
        Self { area: Some(area), listing, excerpts, definers: Arc::default() }
    }

    /// The folder of the project, or else that of the program.
    pub fn top(&self) -> Option<&Path> {
        self.area.as_ref().map(|area| area.top.as_deref().unwrap_or(&area.folder))
    }

    /// The files besides `own` that define a predicate, the nearest first.
    pub fn defining(&self, predicate: Predicate, own: &[File]) -> Vec<Neighbour> {
        let Some(area) = &self.area else { return Vec::new() };
        let definers = self.definers.entry(predicate).or_insert_with(|| {
            let list = || Arc::new(area.list(&mut Footprint::default(), Effort::Quick));
            let all = self.excerpts.of(self.listing.get_or_init(list), Effort::Quick);
            let all = all.filter(|(_, excerpt)| excerpt.defines(predicate)).map(Neighbour::new);
            all.filter(|it| !it.is_among(own)).collect()
        });
        definers.clone()
    }

    /// The files besides `own` as they are saved now, the nearest first.
    pub fn survey(&self, own: &[File]) -> Vec<Neighbour> {
        let Some(area) = &self.area else { return Vec::new() };
        let listing = area.list(&mut Footprint::default(), Effort::Thorough);
        self.excerpts
            .of(&listing, Effort::Thorough)
            .map(Neighbour::new)
            .filter(|it| !it.is_among(own))
            .collect()
    }

    /// Whether no file besides `own` has come, gone or changed between the two.
    pub(super) fn is_like(&self, other: &Self, own: &[File]) -> bool {
        let is_foreign =
            |(path, _): &&(PathBuf, Stamp)| own.iter().all(|it| it.path.as_ref() != Some(path));
        let [one, two] =
            [self, other].map(|it| it.listing.get().map_or(&[][..], |it| &it.programs));
        self.area == other.area
            && (one == two || one.iter().filter(is_foreign).eq(two.iter().filter(is_foreign)))
    }
}

impl Neighbour {
    fn new((path, excerpt): (&Path, Arc<Excerpt>)) -> Self {
        Self { key: FileKey::of(path), path: path.to_owned(), excerpt }
    }

    pub fn is_among(&self, files: &[File]) -> bool {
        files.iter().any(|file| file.key == self.key)
    }

    /// How many folders lead up from `folder` to one that holds this file, however deep.
    pub fn distance(&self, folder: &Path) -> usize {
        folder.ancestors().take_while(|it| !self.path.starts_with(it)).count()
    }
}
