//! The disk. In the browser it is the page's files, behind WASI.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use walkdir::DirEntry as Entry;
use walkdir::WalkDir;

pub use super::side::files::{real_path, replace};

/// What tells one version of a file or folder from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    pub kind: Kind,
    pub len: u64,
    modified: Option<SystemTime>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    File,
    Folder,
    /// A device, a pipe or a socket. Reading one may never end.
    Special,
}

impl Stamp {
    pub fn of(path: &Path) -> io::Result<Self> {
        let metadata = fs::metadata(path)?;
        let kind = match metadata.file_type() {
            kind if kind.is_file() => Kind::File,
            kind if kind.is_dir() => Kind::Folder,
            _ => return Ok(Self { kind: Kind::Special, len: 0, modified: None }),
        };
        Ok(Self { kind, len: metadata.len(), modified: metadata.modified().ok() })
    }
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

/// Whether a path names anything but a folder, even a link that cannot be followed, as that of the
/// Python of the Windows Store.
pub fn is_named(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|it| !it.is_dir())
}

pub fn is_link(path: &Path) -> bool {
    path.is_symlink()
}

pub fn working_folder() -> io::Result<PathBuf> {
    std::env::current_dir()
}

/// The first `limit` bytes of a file.
pub fn read(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::with_capacity(limit.min(file.metadata()?.len() as usize + 1));
    file.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_whole(path: &Path) -> io::Result<Vec<u8>> {
    read(path, usize::MAX)
}

/// Reads pieces of a file, each by its start and its size.
pub fn pieces(path: &Path) -> io::Result<impl FnMut(u64, u64) -> io::Result<Vec<u8>>> {
    let mut file = File::open(path)?;
    Ok(move |start, size| {
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(start))?;
        file.by_ref().take(size).read_to_end(&mut bytes).map(|_| bytes)
    })
}

/// What is in a folder, down to a depth.
pub fn walk(folder: &Path, depth: usize) -> WalkDir {
    WalkDir::new(folder).min_depth(1).max_depth(depth)
}
