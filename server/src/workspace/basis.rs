//! What a solver's result is about, and what has changed since.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::Itertools;

use super::files::{File, FileKey, Files};
use super::snapshot::Snapshot;
use crate::program::FileId;

/// The texts and constants that a result rests on. It holds digests, and so no snapshot.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Basis {
    /// The program of the document that was asked about.
    asked: Makeup,
    /// The same with what the request added to it.
    pub solved: Makeup,
    pub has_instance: bool,
    texts: Vec<Text>,
}

/// A program as clingo's command line would name it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Makeup {
    /// The root file comes first.
    pub encoding: Vec<String>,
    pub instance: Vec<String>,
    pub constants: BTreeMap<String, String>,
    root: FileKey,
    files: Vec<FileKey>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Text {
    key: FileKey,
    name: String,
    digest: u64,
    /// Whether it is what the disk has, whatever a buffer says.
    is_saved: bool,
}

/// Why a result is out of date.
#[derive(Debug, PartialEq, Eq)]
pub enum Drift {
    /// The document belongs to the program with this root now.
    Root(String),
    Texts(Vec<String>),
    /// The request took these files from the disk, and would again, but their buffers differ.
    Unsaved(Vec<String>),
    Instance,
    /// Other files or constants, by the configuration or because a missing file has appeared.
    Makeup,
}

impl Basis {
    /// For a result about the program with its instance.
    pub fn of(snapshot: &Snapshot) -> Self {
        Self::new(snapshot, true)
    }

    /// For a result that holds whatever the instance is, such as a proof.
    pub fn of_encoding(snapshot: &Snapshot) -> Self {
        Self::new(snapshot, false)
    }

    fn new(snapshot: &Snapshot, has_instance: bool) -> Self {
        let asked = Makeup::of(snapshot, has_instance);
        let texts = files(snapshot, has_instance).map(|it| Text::of(snapshot, it)).collect();
        Self { solved: asked.clone(), asked, has_instance, texts }
    }

    /// What ran was `derived`, which has more files or constants.
    pub fn solved_as(self, derived: &Snapshot) -> Self {
        Self { solved: Makeup::of(derived, self.has_instance), ..self.reading(derived) }
    }

    /// The encoding ran on an instance that the request brought, and that has this name.
    pub fn on(mut self, instance: &str) -> Self {
        self.solved.instance = vec![instance.to_owned()];
        self
    }

    /// The result also rests on the files of another program.
    pub fn reading(mut self, other: &Snapshot) -> Self {
        let all = files(other, self.has_instance).map(|it| Text::of(other, it));
        let more = all.filter(|it| self.texts.iter().all(|own| own.key != it.key)).collect_vec();
        self.texts.extend(more);
        self
    }

    /// The result also rests on a file as it is saved.
    pub fn reading_saved(mut self, file: &File) -> Self {
        let (key, name) = (file.key.clone(), format!("the saved {}", file.short_name()));
        let digest = saved_digest(key.as_ref());
        self.texts.extend(digest.map(|digest| Text { key, name, digest, is_saved: true }));
        self
    }

    /// `now` is the program of the document, if that is still open. `open` are all programs with
    /// an open file, and other files are read from the disk.
    pub fn drift(&self, now: Option<&Snapshot>, open: &[&Snapshot]) -> Option<Drift> {
        let now = now.map(|it| Makeup::of(it, self.has_instance)).filter(|it| *it != self.asked);
        let changed = self.texts.iter().filter(|it| it.digest_now(open) != Some(it.digest));
        let is_from_disk = |text: &&Text| {
            !self.asked.files.contains(&text.key)
                && saved_digest(text.key.as_ref()) == Some(text.digest)
        };
        let (unsaved, changed): (Vec<_>, Vec<_>) = changed.partition(is_from_disk);
        let names = |texts: &[&Text]| texts.iter().map(|it| it.name.clone()).collect();
        match now {
            Some(now) if now.root != self.asked.root => {
                Some(Drift::Root(now.encoding.into_iter().next().unwrap_or_default()))
            }
            _ if !changed.is_empty() => Some(Drift::Texts(names(&changed))),
            _ if !unsaved.is_empty() => Some(Drift::Unsaved(names(&unsaved))),
            Some(now) if self.has_instance && now.encoding == self.asked.encoding => {
                let is_same = (&now.instance, &now.constants)
                    == (&self.asked.instance, &self.asked.constants);
                Some(if is_same { Drift::Makeup } else { Drift::Instance })
            }
            Some(_) => Some(Drift::Makeup),
            None => None,
        }
    }

    /// Whether a result about one program is one about the other.
    pub fn is_shared(one: &Snapshot, other: &Snapshot) -> bool {
        std::ptr::eq(one, other) || Self::of(one) == Self::of(other)
    }
}

impl Makeup {
    pub fn of(snapshot: &Snapshot, has_instance: bool) -> Self {
        let Snapshot { layout, setting, .. } = snapshot;
        let names = |is_instance| {
            let roots = layout.roots.iter().filter(|&&it| layout.is_in_instance(it) == is_instance);
            roots.map(|&it| snapshot.file(it).short_name()).collect_vec()
        };
        let constants = if has_instance { &setting.constants } else { &setting.fixed_constants };
        Self {
            encoding: names(false),
            instance: if has_instance { names(true) } else { Vec::new() },
            constants: constants.clone(),
            root: snapshot.file(FileId(0)).key.clone(),
            files: files(snapshot, has_instance).map(|it| snapshot.file(it).key.clone()).collect(),
        }
    }
}

impl Text {
    fn of(snapshot: &Snapshot, id: FileId) -> Self {
        let (file, digest) = (snapshot.file(id), snapshot.program.source(id).digest());
        Self { key: file.key.clone(), name: file.short_name(), digest, is_saved: false }
    }

    fn digest_now(&self, open: &[&Snapshot]) -> Option<u64> {
        let known =
            |it: &&Snapshot| Some(it.program.source(it.layout.position(&self.key)?).digest());
        let known = open.iter().filter(|_| !self.is_saved).find_map(known);
        known.or_else(|| saved_digest(self.key.as_ref()))
    }
}

fn files(snapshot: &Snapshot, has_instance: bool) -> impl Iterator<Item = FileId> {
    snapshot.program.files().filter(move |&it| has_instance || !snapshot.layout.is_in_instance(it))
}

fn saved_digest(path: &Path) -> Option<u64> {
    // The key of a buffer that is no file is no absolute path.
    let loaded = path.is_absolute().then(|| Files::default().load(path).ok())??;
    Some(loaded.source.digest())
}
