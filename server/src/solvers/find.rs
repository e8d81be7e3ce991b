//! Finds executables without starting any.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::Failure;
use crate::doors::files;
use crate::doors::process::{Command, System, is_executable};

/// Windows starts a `.bat` or `.cmd` file only by its full name, from which the standard library
/// knows to hand it to `cmd.exe` and to quote the arguments for that.
const WINDOWS_ENDINGS: [&str; 4] = [".exe", ".com", ".bat", ".cmd"];

impl System {
    /// The folders of our own installation. On Windows `python.exe` may be above `Scripts`.
    pub fn own_folders(&self) -> Vec<&Path> {
        let Some(beside) = self.beside.as_deref() else { return Vec::new() };
        let is_scripts = beside.file_name().is_some_and(|it| it.eq_ignore_ascii_case("scripts"));
        let above = beside.parent().filter(|_| self.is_windows && is_scripts);
        [beside].into_iter().chain(above).collect()
    }

    /// Our own folders, and then those of `PATH`.
    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.own_folders().into_iter().chain(self.path.iter().map(PathBuf::as_path)).unique()
    }

    pub fn python_in(&self, folder: &Path) -> Option<PathBuf> {
        let names: &[_] =
            if self.is_windows { &["python", "python3", "py"] } else { &["python3", "python"] };
        let mut found = names.iter().filter_map(|name| self.executable(&folder.join(name)));
        found.find(|python| Some(python) != self.stub.as_ref())
    }

    /// The file that runs under this name.
    pub fn executable(&self, name: &Path) -> Option<PathBuf> {
        if !self.is_windows {
            return is_executable(name).then(|| name.to_owned());
        }
        let spelled = name.to_string_lossy().to_lowercase();
        let is_complete = WINDOWS_ENDINGS.iter().any(|ending| spelled.ends_with(ending));
        let endings: &[_] = if is_complete { &[""] } else { &WINDOWS_ENDINGS };
        let mut names = endings.iter().map(|ending| {
            let mut file = name.as_os_str().to_owned();
            file.push(ending);
            PathBuf::from(file)
        });
        names.find(|name| files::is_named(name))
    }

    /// A command that a client gave for a solver.
    pub fn given(
        &self,
        words: Option<&[String]>,
        solver: &str,
    ) -> Result<Option<Command>, Failure> {
        let Some((name, arguments)) = words.and_then(<[_]>::split_first) else { return Ok(None) };
        let program = if name.contains('/') || self.is_windows && name.contains('\\') {
            std::path::absolute(name).ok().and_then(|path| self.executable(&path))
        } else {
            let folders = self.path.iter().chain(&self.beside);
            folders.into_iter().find_map(|folder| self.executable(&folder.join(name)))
        };
        let program = program.ok_or_else(|| {
            Failure::Missing(format!(
                "`{name}` is set as {solver}, but there is no such executable"
            ))
        })?;
        Ok(Some(Command { program, arguments: arguments.to_vec() }))
    }
}
