//! Finds the files that a pattern of the configuration names.

use std::path::{Path, PathBuf};

use globset::GlobBuilder;

use super::disk::tidy;
use super::files::Files;
use crate::doors::files::{Kind, is_file, walk};

/// How many entries of folders one pattern may visit.
const VISITS: usize = 100_000;

/// The matching files, sorted. `*` stays within a folder, and `**` does not.
pub fn expand(
    files: &mut Files,
    folder: &Path,
    pattern: &str,
) -> Result<Vec<PathBuf>, globset::Error> {
    let pattern = &files.platform.with_slashes(pattern);
    let literal = tidy(&folder.join(pattern));
    let is_folder = files.footprint.stamp(&literal).is_some_and(|it| it.kind != Kind::File);
    if files.exists(&literal) && !is_folder {
        return Ok(vec![literal]);
    }
    let Some(wildcard) = pattern.find(['*', '?', '[', '{']) else { return Ok(Vec::new()) };
    let (stem, rest) = pattern.split_at(pattern[..wildcard].rfind('/').map_or(0, |at| at + 1));
    let mut glob = GlobBuilder::new(rest);
    glob.literal_separator(true).case_insensitive(files.platform.ignores_case);
    let matcher = glob.build()?.compile_matcher();
    let depth = if rest.contains("**") { usize::MAX } else { rest.split('/').count() };

    let top = tidy(&folder.join(stem));
    files.footprint.stamp(&top);
    let entries = walk(&top, depth).sort_by_file_name().into_iter();
    let visible = entries.filter_entry(|it| !it.file_name().as_encoded_bytes().starts_with(b"."));
    let mut found = Vec::new();
    for entry in visible.take(VISITS).flatten() {
        let path = entry.path();
        if entry.file_type().is_dir() {
            files.footprint.stamp(path);
        } else if path.strip_prefix(&top).is_ok_and(|it| matcher.is_match(it)) && is_file(path) {
            found.push(entry.into_path());
        }
    }
    Ok(found)
}
