//! The text of files: from a buffer where one is open, and else from the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use super::disk::{Footprint, Memo};
use super::pages::is_page;
use super::platform::Platform;
use crate::doors::files::{self, Kind, real_path};
use crate::syntax::SourceFile;
use crate::syntax::decode::{Refused, decode, is_unclear};
use crate::syntax::limits::FILE_BYTES;

/// The same for all paths to one file.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileKey(Arc<Path>);

impl FileKey {
    pub fn of(path: &Path) -> Self {
        let in_real_folder = || Some(real_path(path.parent()?).ok()?.join(path.file_name()?));
        let real = real_path(path).ok().or_else(in_real_folder);
        Self(real.as_deref().unwrap_or(path).into())
    }

    /// For a buffer that is no file.
    pub fn named(name: &str) -> Self {
        Self(Path::new(name).into())
    }
}

impl AsRef<Path> for FileKey {
    fn as_ref(&self) -> &Path {
        &self.0
    }
}

/// A file of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub key: FileKey,
    /// The path by which it was reached; `None` for a buffer that is no file.
    pub path: Option<PathBuf>,
    pub buffer: Option<Buffer>,
    pub refused: Option<Refused>,
    /// Whether it is open, and could be taken as part of another program than it is.
    pub has_alternatives: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buffer {
    /// What its owner calls it.
    pub name: Arc<str>,
    pub version: i32,
}

impl File {
    /// A file that is not open.
    pub fn at(path: &Path) -> Self {
        Self::new(FileKey::of(path), Some(path.to_owned()))
    }

    pub(super) fn new(key: FileKey, path: Option<PathBuf>) -> Self {
        Self { key, path, buffer: None, refused: None, has_alternatives: false }
    }

    /// Whether it is closed, and neither UTF-8 nor marked as UTF-16.
    pub fn has_unclear_encoding(&self) -> bool {
        let saved = self.path.as_deref().filter(|_| self.buffer.is_none());
        saved
            .and_then(|path| files::read(path, FILE_BYTES).ok())
            .is_some_and(|bytes| is_unclear(&bytes))
    }

    /// The file's name without its folder.
    pub fn short_name(&self) -> String {
        let name = self.path.as_deref().and_then(Path::file_name);
        let name = name.unwrap_or(self.key.0.as_os_str()).to_string_lossy();
        // The scheme under which VS Code has a new buffer is no part of what it calls it.
        name.strip_prefix("untitled:").filter(|_| self.path.is_none()).unwrap_or(&name).to_owned()
    }

    pub fn folder(&self) -> Option<&Path> {
        self.path.as_deref()?.parent()
    }
}

#[derive(Clone, Debug)]
pub struct Loaded {
    pub file: File,
    pub source: Arc<SourceFile>,
}

impl Loaded {
    pub fn is_page(&self) -> bool {
        self.file.path.as_deref().is_some_and(|path| is_page(path, &self.source))
    }

    pub fn of_text(path: &Path, text: &str) -> Self {
        Self::decode(FileKey::of(path), Some(path.to_owned()), text.as_bytes())
    }

    pub fn decode(key: FileKey, path: Option<PathBuf>, bytes: &[u8]) -> Self {
        let (text, refused) = decode(bytes);
        let source = Arc::new(SourceFile::new(&text));
        Self { file: File { refused, ..File::new(key, path) }, source }
    }
}

#[derive(Debug)]
pub enum Unreadable {
    Missing,
    Folder,
    Special,
    TooLarge,
    Failed(io::Error),
}

impl Unreadable {
    pub fn about(&self, path: &Path) -> String {
        format!("{} cannot be read: {self}", path.display())
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing => write!(f, "there is no such file"),
            Self::Folder => write!(f, "it is a folder"),
            Self::Special => write!(f, "it is a device or a pipe"),
            Self::TooLarge => write!(f, "it is larger than the limit of {} MB", FILE_BYTES >> 20),
            Self::Failed(error) => write!(f, "{error}"),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Files {
    pub platform: Platform,
    pub buffers: BTreeMap<FileKey, Loaded>,
    pub footprint: Footprint,
    on_disk: Memo<Loaded>,
}

impl Files {
    pub fn load(&mut self, path: &Path) -> Result<Loaded, Unreadable> {
        let key = FileKey::of(path);
        if let Some(buffer) = self.buffers.get(&key) {
            return Ok(buffer.clone());
        }
        let stamp = self.footprint.stamp(path).ok_or(Unreadable::Missing)?;
        match stamp.kind {
            Kind::Folder => return Err(Unreadable::Folder),
            Kind::Special => return Err(Unreadable::Special),
            Kind::File if stamp.len > FILE_BYTES as u64 => return Err(Unreadable::TooLarge),
            Kind::File => {}
        }
        if let Some(known) = self.on_disk.get(path, stamp) {
            return Ok(known);
        }
        // The files of `/proc` claim to be empty, and some of them never end.
        let bytes = files::read(path, stamp.len as usize).map_err(Unreadable::Failed)?;
        Ok(self.on_disk.insert(path, stamp, Loaded::decode(key, Some(path.to_owned()), &bytes)))
    }

    pub fn exists(&mut self, path: &Path) -> bool {
        self.footprint.stamp(path).is_some() || self.buffers.contains_key(&FileKey::of(path))
    }

    /// Starts to look at the disk afresh. An editor decodes its buffers, so only the disk can tell
    /// how they are saved.
    pub fn look_again(&mut self) {
        self.footprint = Footprint::default();
        for Loaded { file, .. } in self.buffers.values_mut() {
            let stamp = file.path.as_deref().and_then(|path| self.footprint.stamp(path));
            let saved = stamp.filter(|stamp| stamp.kind == Kind::File).zip(file.path.as_deref());
            let start = saved.and_then(|(_, path)| files::read(path, 4).ok());
            file.refused = start.and_then(|bytes| decode(&bytes).1);
        }
    }

    /// Drops the texts that no program holds any more.
    pub fn forget_unused(&mut self) {
        self.on_disk.retain(|_, loaded| Arc::strong_count(&loaded.source) > 1);
    }
}
