//! The files of a program, and how they hang together.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::codes::Code;
use super::files::{File, FileKey};
use super::neighbours::Neighbours;
use crate::program::{FileId, StatementRef};
use crate::syntax::SourceFile;
use crate::syntax::ast::{Include, StatementKind};

/// Each file comes before those that it includes, and the encoding before its instance.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub files: Vec<File>,
    /// The files to name on clingo's command line.
    pub roots: Vec<FileId>,
    /// How many of the files are there without the instance.
    pub encoding_files: usize,
    /// What each `#include` of a file names.
    pub targets: FxHashMap<StatementRef, FileKey>,
    pub failures: Vec<Failure>,
    /// The working directory, if the includes ask for another than the usual one.
    pub directory: Option<PathBuf>,
    pub neighbours: Neighbours,
}

/// A file that the program lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// `None` for a file that the configuration lists.
    pub include: Option<StatementRef>,
    pub code: Code,
    pub message: String,
}

impl Layout {
    pub fn position(&self, key: &FileKey) -> Option<FileId> {
        self.files.iter().position(|file| file.key == *key).map(|index| FileId(index as u32))
    }

    /// Whether the file is in the program only through the instance.
    pub fn is_in_instance(&self, file: FileId) -> bool {
        file.0 as usize >= self.encoding_files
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
