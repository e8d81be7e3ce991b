//! Programs of one file, for tests.

use std::sync::Arc;

use super::{Delta, FileId, Member, Program};
use crate::syntax::SourceFile;

impl Program {
    pub fn from_text(text: &str) -> Self {
        let source = Arc::new(SourceFile::new(text));
        Self::new(vec![Member { source, included_by: None }], Vec::new())
    }

    /// Edits the file so that it reads `text`.
    pub fn retype(&mut self, text: &str) -> Delta {
        let mut source = self.source(FileId(0)).clone();
        let change = source.set_text(text);
        self.apply(FileId(0), Arc::new(source), &change)
    }
}
