//! How paths differ between systems, as a value that tests can set.

use std::ffi::OsStr;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub struct Platform {
    /// Whether `A.lp` and `a.lp` are one file.
    pub ignores_case: bool,
    /// What clingo puts between a folder and a name. `/` separates them everywhere.
    pub separator: char,
    /// Whether clingo tells files apart by how their paths are spelled, and not by where they lead.
    pub goes_by_spelling: bool,
    /// The value of `CLINGOPATH`.
    pub clingo_path: String,
}

impl Platform {
    pub const LINUX: Self = Self {
        ignores_case: false,
        separator: '/',
        goes_by_spelling: false,
        clingo_path: String::new(),
    };
    pub const MACOS: Self = Self {
        ignores_case: true,
        separator: '/',
        goes_by_spelling: true,
        clingo_path: String::new(),
    };
    pub const WINDOWS: Self = Self {
        ignores_case: true,
        separator: '\\',
        goes_by_spelling: true,
        clingo_path: String::new(),
    };

    pub fn is_same_name(&self, one: &OsStr, other: &OsStr) -> bool {
        let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
        one == other || self.ignores_case && lower(one) == lower(other)
    }

    pub fn with_slashes(&self, path: &str) -> String {
        path.replace(self.separator, "/")
    }

    /// clingo splits at `:` even on Windows, where that cuts off the letter of a drive.
    pub fn libraries(&self) -> Vec<PathBuf> {
        let folders = self.clingo_path.split(':').filter(|it| !it.is_empty());
        folders.map(|it| self.with_slashes(it).into()).collect()
    }
}

/// The system that this process runs on.
impl Default for Platform {
    fn default() -> Self {
        let rules = match std::env::consts::OS {
            "windows" => Self::WINDOWS,
            "macos" => Self::MACOS,
            _ => Self::LINUX,
        };
        Self { clingo_path: std::env::var("CLINGOPATH").unwrap_or_default(), ..rules }
    }
}
