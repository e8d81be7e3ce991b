//! Places in files, as the command line names them.

use std::path::Path;

use ropey::Rope;
use serde::Serialize;

use crate::doors::files::working_folder;
use crate::program::Location;
use crate::workspace::Snapshot;

/// Lines and columns count characters from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub fn new(file: String, text: &Rope, offset: u32) -> Self {
        let line = text.byte_to_line(offset as usize);
        let column = text.byte_to_char(offset as usize) - text.line_to_char(line);
        Self { file, line: line + 1, column: column + 1 }
    }

    /// A file that the command line names keeps that spelling.
    pub fn of(snapshot: &Snapshot, location: Location) -> Self {
        let file = snapshot.file(location.file);
        let given = file.buffer.as_ref().map(|buffer| buffer.name.to_string());
        let name = given.or_else(|| file.path.as_deref().map(relative)).unwrap_or_default();
        Self::new(name, snapshot.program.source(location.file).text(), location.span.start)
    }
}

/// Relative to the working directory, if the path lies in it.
pub fn relative(path: &Path) -> String {
    let directory = working_folder().unwrap_or_default();
    path.strip_prefix(directory).unwrap_or(path).display().to_string()
}
