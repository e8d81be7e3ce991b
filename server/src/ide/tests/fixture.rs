//! Several files and a cursor in one string, for the tests of every feature.
//!
//! `%- name` starts a file, and `$0` marks the cursor. The file with the cursor, or else the first,
//! is opened.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use itertools::Itertools;
use tempfile::TempDir;

use crate::ide::{Cursor, Edit};
use crate::program::Location;
use crate::workspace::{Buffer, FileKey, Instance, Snapshot, View, Workspace};

pub struct Fixture {
    view: View,
    pub cursor: Cursor,
    pub workspace: Workspace,
    key: FileKey,
    folder: TempDir,
}

impl Fixture {
    pub fn new(text: &str) -> Self {
        let text = textwrap::dedent(text.trim_start_matches('\n'));
        let text = if text.starts_with("%- ") { text } else { format!("%- main.lp\n{text}") };
        let files =
            text.split("%- ").skip(1).map(|file| file.split_once('\n').unwrap()).collect_vec();
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in &files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text.replace("$0", "")).unwrap();
        }
        let (name, text) = files.iter().find(|(_, text)| text.contains("$0")).unwrap_or(&files[0]);
        let mut workspace = Workspace::default();
        workspace.change_projects(|all| all.push(folder.path().to_owned()));
        let buffer = Buffer { name: (*name).into(), version: 1 };
        let key = workspace.open(buffer, Some(folder.path().join(name)), &text.replace("$0", ""));
        let view = workspace.view(&key).unwrap();
        let cursor = Cursor { file: view.file, offset: text.find("$0").unwrap_or(0) as u32 };
        Self { view, cursor, workspace, key, folder }
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.view.snapshot
    }

    pub fn shared(&self) -> Arc<Snapshot> {
        Arc::clone(&self.view.snapshot)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Chooses an instance, given as words such as `small.lp n=8`.
    pub fn choose(&mut self, words: &str) -> Result<(), String> {
        let mut instance = Instance::default();
        for word in words.split_whitespace() {
            match word.split_once('=') {
                Some((name, value)) => _ = instance.constants.insert(name.into(), value.into()),
                None => instance.files.push(self.path(word)),
            }
        }
        self.change(|workspace, program| workspace.choose(program, instance))
    }

    /// Changes the workspace, and moves on to the program that the open file then has.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut Workspace, &Snapshot) -> T) -> T {
        let result = change(&mut self.workspace, &self.view.snapshot);
        self.view = self.workspace.view(&self.key).unwrap();
        self.cursor.file = self.view.file;
        result
    }

    /// The first line of a location, with the location marked.
    pub fn show(&self, location: Location) -> String {
        let source = self.snapshot().program.source(location.file);
        let line = source.line_of(location.span.start);
        let mut text = source.text().line(line).to_string().trim_end_matches('\n').to_owned();
        let column = |offset: u32| offset as usize - source.text().line_to_byte(line);
        text.insert(column(location.span.end).min(text.len()), '»');
        text.insert(column(location.span.start), '«');
        format!("{}: {text}", self.snapshot().file(location.file).short_name())
    }

    pub fn show_all(&self, locations: impl IntoIterator<Item = Location>) -> String {
        locations.into_iter().map(|location| self.show(location)).join("\n")
    }

    /// The texts of the edited files.
    pub fn apply(&self, edits: &[Edit]) -> String {
        let edited = |file| {
            let mut text = self.snapshot().program.source(file).text().to_string();
            for edit in edits.iter().rev().filter(|edit| edit.location.file == file) {
                text.replace_range(edit.location.span.range(), &edit.text);
            }
            text.trim_end().to_owned()
        };
        edits.iter().map(|edit| edit.location.file).dedup().map(edited).join("\n---\n")
    }
}
