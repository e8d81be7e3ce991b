//! Follows the `#include`s of a program's files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::codes::Code;
use super::disk::tidy;
use super::files::{File, FileKey, Files, Loaded, Unreadable};
use crate::program::{FileId, Member, StatementRef};
use crate::syntax::SourceFile;
use crate::syntax::ast::{Include, StatementKind};
use crate::syntax::limits::INCLUDE_DEPTH;

/// The files of a program, in the order in which clingo opens them.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub files: Vec<File>,
    /// The files that no `#include` brought in.
    pub roots: Vec<FileId>,
    /// What each `#include` of a file names.
    pub targets: FxHashMap<StatementRef, FileKey>,
    pub failures: Vec<Failure>,
    /// A folder above the program that some `#include` is relative to.
    pub directory: Option<PathBuf>,
}

/// A file that the program lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// `None` for a file that the configuration lists.
    pub include: Option<StatementRef>,
    pub code: Code,
    pub message: String,
}

/// Where clingo looks for included files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SearchPath {
    /// The working directory, which comes before the folder of the including file.
    pub first: Option<PathBuf>,
    pub last: Vec<PathBuf>,
}

impl SearchPath {
    pub fn resolve(&self, files: &mut Files, folder: Option<&Path>, name: &str) -> Option<PathBuf> {
        let last = self.last.iter().map(PathBuf::as_path);
        let folders = self.first.as_deref().into_iter().chain(folder).chain(last);
        let absolute = Path::new(name).is_absolute().then_some(Path::new(""));
        let mut paths = absolute.into_iter().chain(folders).map(|it| tidy(&it.join(name)));
        paths.find(|path| files.exists(path))
    }
}

impl Layout {
    pub fn position(&self, key: &FileKey) -> Option<FileId> {
        self.files.iter().position(|file| file.key == *key).map(|index| FileId(index as u32))
    }
}

pub struct Assembler<'a> {
    files: &'a mut Files,
    search: &'a SearchPath,
    seen: FxHashSet<FileKey>,
    layout: Layout,
    members: Vec<Member>,
}

impl<'a> Assembler<'a> {
    pub fn new(files: &'a mut Files, search: &'a SearchPath) -> Self {
        let (seen, layout, members) = Default::default();
        Self { files, search, seen, layout, members }
    }

    pub fn add(&mut self, root: Loaded) {
        self.enter(root, None, 0);
    }

    pub fn add_path(&mut self, path: &Path) {
        match self.files.load(path) {
            Ok(root) => self.add(root),
            Err(why) => self.refuse(None, &path.to_string_lossy(), why),
        }
    }

    pub fn finish(self) -> (Layout, Vec<Member>) {
        (self.layout, self.members)
    }

    /// As in clingo, a file counts once, however often it is named.
    fn enter(&mut self, loaded: Loaded, included_by: Option<StatementRef>, depth: usize) {
        let Loaded { file, source } = loaded;
        if !self.seen.insert(file.key.clone()) {
            return;
        }
        let id = FileId(self.members.len() as u32);
        let folder = file.folder().map(Path::to_owned);
        self.layout.roots.extend(included_by.is_none().then_some(id));
        self.layout.files.push(file);
        self.members.push(Member { source: Arc::clone(&source), included_by });
        for (at, include) in includes(id, &source) {
            self.follow(at, include, folder.as_deref(), depth + 1);
        }
    }

    fn follow(&mut self, at: StatementRef, include: Include, folder: Option<&Path>, depth: usize) {
        let name = include.target.as_str();
        if include.built_in {
            if name != "incmode" {
                let message = format!("clingo has no library <{name}>; its only one is <incmode>");
                self.fail(Some(at), Code::Include, message);
            }
            return;
        }
        if depth > INCLUDE_DEPTH {
            let message = format!("includes nest deeper than the limit of {INCLUDE_DEPTH}");
            return self.fail(Some(at), Code::Limit, message);
        }
        let path = self.search.resolve(self.files, folder, name).filter(|_| !name.is_empty());
        if let (Some(path), Some(first)) = (&path, &self.search.first)
            && !folder.into_iter().chain([&**first]).any(|it| tidy(&it.join(name)) == *path)
        {
            let above = first.ancestors().find(|it| tidy(&it.join(name)) == *path);
            self.layout.directory = above.map(Path::to_owned).or(self.layout.directory.take());
        }
        match path.ok_or(Unreadable::Missing).and_then(|path| self.files.load(&path)) {
            Ok(loaded) => {
                self.layout.targets.insert(at, loaded.file.key.clone());
                self.enter(loaded, Some(at), depth);
            }
            Err(why) => self.refuse(Some(at), name, why),
        }
    }

    fn refuse(&mut self, include: Option<StatementRef>, name: &str, why: Unreadable) {
        let code = if matches!(why, Unreadable::TooLarge) { Code::Limit } else { Code::Include };
        self.fail(include, code, format!("cannot include \"{name}\": {why}"));
    }

    fn fail(&mut self, include: Option<StatementRef>, code: Code, message: String) {
        self.layout.failures.push(Failure { include, code, message });
    }
}

pub fn includes(
    file: FileId,
    source: &SourceFile,
) -> impl Iterator<Item = (StatementRef, Include)> {
    source.statements().iter().filter_map(move |placed| match placed.statement.kind {
        StatementKind::Include(include) => Some((StatementRef { file, id: placed.id }, include)),
        _ => None,
    })
}
