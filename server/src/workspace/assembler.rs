//! Follows the `#include`s of a program's files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::codes::Code;
use super::files::{FileKey, Files, Loaded, Unreadable};
use super::layout::{Failure, Layout, includes};
use super::search::SearchPath;
use super::spellings;
use crate::program::{FileId, Member, StatementRef};
use crate::syntax::ast::Include;
use crate::syntax::limits::INCLUDE_DEPTH;

/// A file that is named to clingo.
#[derive(Clone)]
pub enum Root {
    Loaded(Loaded),
    Path(PathBuf),
}

/// Reads an encoding and its instance as clingo would, from the working directory in which it finds
/// the most of their includes.
pub fn assemble(
    files: &mut Files,
    search: &SearchPath,
    encoding: &[Root],
    instance: &[Root],
) -> (Layout, Vec<Member>) {
    let mut attempt = |directory: Option<&PathBuf>| {
        let search =
            SearchPath { first: directory.or(search.first.as_ref()).cloned(), ..search.clone() };
        let (seen, layout, members) = Default::default();
        let mut assembler = Assembler { files, search, seen, layout, members, missing: 0 };
        assembler.add(encoding);
        assembler.layout.encoding_files = assembler.members.len();
        assembler.add(instance);
        let Assembler { files, search, mut layout, members, missing, .. } = assembler;
        layout.directory = directory.cloned();
        let repeats = spellings::repeats(&files.platform, &search, &layout, &members);
        layout.failures.extend(repeats);
        (missing, layout, members)
    };
    let mut best = attempt(None);
    for directory in &search.alternatives {
        if best.0 > 0 {
            best = std::cmp::min_by_key(best, attempt(Some(directory)), |it| it.0);
        }
    }
    (best.1, best.2)
}

struct Assembler<'a> {
    files: &'a mut Files,
    search: SearchPath,
    seen: FxHashSet<FileKey>,
    layout: Layout,
    members: Vec<Member>,
    /// How many `#include`s name no file.
    missing: usize,
}

impl Assembler<'_> {
    /// clingo notes all roots before it reads one, so a root starts in `base` whoever includes it.
    fn add(&mut self, roots: &[Root]) {
        let mut fresh = Vec::new();
        for root in roots {
            match root {
                Root::Loaded(loaded) => fresh.push(loaded.clone()),
                Root::Path(path) => match self.files.load(path) {
                    Ok(loaded) => fresh.push(loaded),
                    Err(why) => self.refuse(None, &path.to_string_lossy(), why),
                },
            }
        }
        fresh.retain(|root| self.seen.insert(root.file.key.clone()));
        fresh.into_iter().for_each(|root| self.enter(root, None, 0));
    }

    fn enter(&mut self, loaded: Loaded, included_by: Option<StatementRef>, depth: usize) {
        let Loaded { file, source } = loaded;
        let id = FileId(self.members.len() as u32);
        let folder = file.folder().map(Path::to_owned);
        self.layout.roots.extend(included_by.is_none().then_some(id));
        self.layout.files.push(file);
        self.members.push(Member { source: Arc::clone(&source), included_by });
        for (at, include) in includes(id, &source) {
            self.follow(at, include, folder.as_deref(), depth + 1);
        }
    }

    /// As in clingo, a file counts once, however often it is named.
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
        self.missing += usize::from(path.is_none());
        match path.ok_or(Unreadable::Missing).and_then(|path| self.files.load(&path)) {
            Ok(loaded) => {
                self.layout.targets.insert(at, loaded.file.key.clone());
                if self.seen.insert(loaded.file.key.clone()) {
                    self.enter(loaded, Some(at), depth);
                }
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
