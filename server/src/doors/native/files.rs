//! What links, owners and attributes make of a file.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// The same for all paths to one file.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize()
}

/// Gives a file new content. A failure loses nothing. The file keeps its links, owner, group,
/// permissions and attributes.
///
/// A draft beside the file takes its place in one step, if nothing would tell the two apart.
/// Otherwise the file is overwritten once the draft has shown that there is room.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Ok(real) = path.canonicalize() else { return File::create_new(path)?.write_all(bytes) };
    let permissions = real.metadata()?.permissions();
    if permissions.readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    // Renaming would need no right to write the file itself.
    let mut file = OpenOptions::new().write(true).open(&real)?;
    let in_folder = NamedTempFile::new_in(real.parent().unwrap_or(&real));
    let is_beside = in_folder.is_ok();
    let mut draft = in_folder.or_else(|_| NamedTempFile::new())?;
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    if is_beside && can_stand_for(draft.as_file(), &file) {
        draft.as_file().set_permissions(permissions)?;
        return draft.persist(&real).map(drop).map_err(|failure| failure.error);
    }
    let written = file.write_all(bytes).and_then(|()| file.set_len(bytes.len() as u64));
    written.and_then(|()| file.sync_all()).map_err(|error| match draft.keep() {
        Ok((_, kept)) => io::Error::other(format!("{error}; its text is in {}", kept.display())),
        Err(_) => error,
    })
}

#[cfg(target_os = "linux")]
fn can_stand_for(draft: &File, file: &File) -> bool {
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::MetadataExt;

    // SAFETY: with a size of 0, it only tells how long the list is.
    let has_attributes =
        |it: &File| unsafe { libc::flistxattr(it.as_raw_fd(), std::ptr::null_mut(), 0) > 0 };
    let (Ok(new), Ok(old)) = (draft.metadata(), file.metadata()) else { return false };
    (old.nlink(), old.uid(), old.gid()) == (1, new.uid(), new.gid())
        && !has_attributes(file)
        && !has_attributes(draft)
}

/// Access lists and attributes are not looked at here, so any file may have some.
#[cfg(not(target_os = "linux"))]
fn can_stand_for(_: &File, _: &File) -> bool {
    false
}
