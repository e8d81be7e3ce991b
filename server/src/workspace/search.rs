//! Where clingo looks for included files.

use std::path::{Path, PathBuf};

use super::disk::tidy;
use super::files::Files;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SearchPath {
    /// The working directory, which comes before the folder of the including file.
    pub first: Option<PathBuf>,
    /// The folders of `CLINGOPATH`, which may be relative to the working directory.
    pub last: Vec<PathBuf>,
    /// Other working directories to try if a file is missing: an editor cannot know where clingo
    /// will be run.
    pub alternatives: Vec<PathBuf>,
}

impl SearchPath {
    pub fn resolve(&self, files: &mut Files, folder: Option<&Path>, name: &str) -> Option<PathBuf> {
        let name = files.platform.with_slashes(name);
        let directory = self.first.as_deref().unwrap_or(Path::new(""));
        let libraries = self.last.iter().map(|it| directory.join(it));
        let absolute = Path::new(&name).is_absolute().then(PathBuf::new);
        let near = self.first.as_deref().into_iter().chain(folder).map(Path::to_owned);
        let folders = absolute.into_iter().chain(near).chain(libraries);
        folders.map(|it| tidy(&it.join(&name))).find(|path| files.exists(path))
    }
}
