//! The page's files have no links, owners or attributes.

use std::io;
use std::path::{Component, Path, PathBuf};

use super::host;

pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    path.metadata()?;
    let mut real = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        match component {
            Component::ParentDir => _ = real.pop(),
            other => real.push(other),
        }
    }
    Ok(real)
}

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    std::fs::write(path, bytes)?;
    let real = real_path(path)?;
    let name = real.as_os_str().as_encoded_bytes();
    // SAFETY: the host only reads the name.
    unsafe { host::wrote(name.as_ptr(), name.len()) };
    Ok(())
}
