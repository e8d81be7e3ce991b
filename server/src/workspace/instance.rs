//! The files and constants that a user adds to an encoding.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::files::FileKey;
use crate::syntax::{lexer, parse_term};

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Instance {
    pub files: Vec<PathBuf>,
    /// Each value is the text of a term.
    pub constants: BTreeMap<String, String>,
}

impl Instance {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.constants.is_empty()
    }

    pub fn check_constants(&self) -> Result<(), String> {
        self.constants.iter().try_for_each(|(name, value)| check_constant(name, value))
    }

    pub(super) fn lists(&self, key: &FileKey) -> bool {
        self.files.iter().any(|path| FileKey::of(path) == *key)
    }
}

/// The instance that a user chose for a program. Clients store it, so its form must last.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Choice {
    /// The program's first file. `None` for a buffer that is no file.
    pub encoding: Option<PathBuf>,
    pub instance: Instance,
}

/// By the first file of each program.
pub type Choices = BTreeMap<FileKey, Choice>;

/// Whether clingo would take `-c name=value`.
pub fn check_constant(name: &str, value: &str) -> Result<(), String> {
    if !lexer::is_token(name, lexer::TokenKind::Identifier) {
        return Err(format!("`{name}` is no name of a constant, which starts in lower case"));
    }
    match parse_term(value) {
        Some(_) => Ok(()),
        None => {
            Err(format!("the value of `{name}` must be an integer or a term without variables"))
        }
    }
}
