//! The programs that a buffer is compared with.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use crate::doors::{files, process};
use crate::program::FileId;
use crate::syntax::decode::decode;
use crate::workspace::Snapshot;

pub enum Version {
    Saved,
    /// In git.
    Head,
    OtherFile(PathBuf),
}

impl Version {
    /// What to call it in a sentence.
    pub fn name(&self) -> String {
        match self {
            Self::Saved => "the saved file".into(),
            Self::Head => "its version in HEAD".into(),
            Self::OtherFile(path) => path.file_name().unwrap_or_default().display().to_string(),
        }
    }

    /// The error is a message for the user.
    pub fn load(&self, snapshot: &Snapshot, file: FileId) -> Result<Snapshot, String> {
        let path = || snapshot.file(file).path.as_deref().ok_or("the document has no file yet");
        let bytes = match self {
            Self::OtherFile(other) => return snapshot.of_other_file(other, None),
            Self::Saved => files::read_whole(path()?)
                .map_err(|error| format!("cannot read the saved file: {error}"))?,
            Self::Head => committed(path()?)?,
        };
        Ok(snapshot.with_text(file, &decode(&bytes).0))
    }
}

/// What HEAD has of a file at one time.
#[derive(Clone, Hash)]
pub struct Committed {
    path: PathBuf,
    digest: Option<u64>,
}

impl Committed {
    pub fn of(path: &Path) -> Self {
        let digest = committed(path).ok().map(|bytes| {
            let mut hasher = DefaultHasher::new();
            hasher.write(&bytes);
            hasher.finish()
        });
        Self { path: path.to_owned(), digest }
    }

    pub fn has_changed(&self) -> bool {
        Self::of(&self.path).digest != self.digest
    }
}

/// `cat-file` applies no filter, so the repository's settings start no program.
fn committed(path: &Path) -> Result<Vec<u8>, String> {
    let mut object = std::ffi::OsString::from("HEAD:./");
    object.push(path.file_name().unwrap_or_default());
    let arguments = ["cat-file".as_ref(), "blob".as_ref(), object.as_os_str()];
    process::git(path.parent().unwrap_or(path), &arguments)?.map_err(|errors| {
        let cause = errors.lines().next().unwrap_or_default().trim_start_matches("fatal: ");
        format!("git has no version of this file in HEAD: {cause}")
    })
}
