//! The lenses that documents last had.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::subject::Subject;
use crate::locks::locked;
use crate::syntax::SourceFile;

/// Only so many documents are remembered: those that were last asked about.
const DOCUMENTS: usize = 16;

#[derive(Default)]
pub struct Memory(Mutex<Vec<Document>>);

#[derive(Default)]
struct Document {
    name: String,
    places: Option<Arc<Places>>,
    /// By subjects without their places, which edits shift.
    titles: FxHashMap<Subject, String>,
}

pub struct Places {
    length: u32,
    /// Sorted by offset.
    lenses: Vec<(u32, Subject)>,
}

impl Places {
    /// What stood on the statement that now starts at `start` in `source`.
    ///
    /// An edit moves a statement either not at all, or by as much as the end of the text. A place
    /// is not this statement's if the other of the two movements leads to a statement too.
    pub fn subjects_of(&self, source: &SourceFile, start: u32) -> Vec<Subject> {
        let shift = source.text().len_bytes() as i64 - i64::from(self.length);
        let start = i64::from(start);
        let is_another = |offset: i64| {
            let all = source.statements();
            offset != start && all.binary_search_by_key(&offset, |it| it.start.into()).is_ok()
        };
        let at = |offset: i64| {
            let rest = &self.lenses[self.lenses.partition_point(|it| i64::from(it.0) < offset)..];
            rest.iter().take_while(|it| i64::from(it.0) == offset).map(|it| it.1).collect()
        };
        let candidates = [(start, start + shift), (start - shift, start - shift)].into_iter();
        let mut own = candidates.filter(|&(_, rival)| !is_another(rival)).map(|(old, _)| at(old));
        own.find(|subjects: &Vec<_>| !subjects.is_empty()).unwrap_or_default()
    }
}

impl Memory {
    fn with<T>(&self, name: &str, act: impl FnOnce(&mut Document) -> T) -> T {
        let mut all = locked(&self.0);
        let known = all.iter().position(|it| it.name == name).map(|index| all.remove(index));
        let mut document =
            known.unwrap_or_else(|| Document { name: name.into(), ..Document::default() });
        let result = act(&mut document);
        all.insert(0, document);
        all.truncate(DOCUMENTS);
        result
    }

    pub(super) fn places(&self, name: &str) -> Option<Arc<Places>> {
        self.with(name, |document| document.places.clone())
    }

    pub(super) fn set_places(
        &self,
        name: &str,
        length: u32,
        lenses: impl Iterator<Item = (u32, Subject)>,
    ) {
        let lenses: Vec<_> = lenses.collect();
        let subjects: FxHashSet<_> = lenses.iter().map(|(_, subject)| subject.unplaced()).collect();
        self.with(name, |document| {
            document.titles.retain(|subject, _| subjects.contains(subject));
            document.places = Some(Arc::new(Places { length, lenses }));
        });
    }

    pub(super) fn title(&self, name: &str, subject: Subject) -> Option<String> {
        self.with(name, |document| document.titles.get(&subject.unplaced()).cloned())
    }

    pub(super) fn set_title(&self, name: &str, subject: Subject, title: &str) {
        self.with(name, |document| document.titles.insert(subject.unplaced(), title.into()));
    }
}
