//! The lenses that documents last had.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::subject::Subject;
use crate::syntax::Span;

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
    /// What stood on the statement that now has this span, in a text that now has this length.
    ///
    /// An edit moves a statement that it does not touch either not at all, or by as much as the end
    /// of the text.
    pub fn subjects_of(&self, span: Span, length: u32) -> Vec<Subject> {
        let between = |start: u32, end: u32| {
            let rest = &self.lenses[self.lenses.partition_point(|it| it.0 < start)..];
            rest.iter().take_while(move |it| it.0 < end).map(|it| it.1).collect::<Vec<_>>()
        };
        let unmoved = between(span.start, span.start + 1);
        match (span.start + self.length).checked_sub(length) {
            Some(start) if unmoved.is_empty() => between(start, start + 1),
            _ => unmoved,
        }
    }
}

impl Memory {
    fn with<T>(&self, name: &str, act: impl FnOnce(&mut Document) -> T) -> T {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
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
