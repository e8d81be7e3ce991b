//! Chooses, remembers and saves the instances of the open programs.

use std::path::PathBuf;

use itertools::Itertools;

use super::Workspace;
use super::files::FileKey;
use super::instance::{Choice, Instance};
use super::origins::Start;
use super::snapshot::Snapshot;
use crate::doors::files;
use crate::program::FileId;

impl Workspace {
    /// Replaces the instance of a program. Nothing changes if a file or a value is bad.
    pub fn choose(&mut self, program: &Snapshot, mut instance: Instance) -> Result<(), String> {
        instance.check_constants()?;
        instance.files = instance.files.into_iter().unique_by(|it| FileKey::of(it)).collect();
        for path in &instance.files {
            self.known.files.load(path).map_err(|why| why.about(path))?;
        }
        let first = program.file(FileId(0));
        let has_saved = program.setting.declared().is_some_and(|it| !it.instance.is_empty());
        if instance.is_empty() && !has_saved {
            self.known.choices.remove(&first.key);
        } else {
            let choice = Choice { encoding: first.path.clone(), instance };
            self.known.choices.insert(first.key.clone(), choice);
        }
        self.known.attention.turn_to(Start::of(program));
        self.refresh();
        Ok(())
    }

    /// Moves the instance of a program into the configuration, and returns the path of that.
    pub fn save_choice(&mut self, program: &Snapshot) -> Result<PathBuf, String> {
        if !program.can_save_instance() && program.file(FileId(0)).path.is_some() {
            return Err("no new instance is chosen".into());
        }
        let saved = program.save_instance();
        if saved.is_ok() {
            self.known.choices.remove(&program.file(FileId(0)).key);
        }
        self.refresh();
        saved
    }

    /// The choices that can outlive the server.
    pub fn choices(&self) -> Vec<Choice> {
        self.known.choices.values().filter(|it| it.encoding.is_some()).cloned().collect()
    }

    /// A choice that was made since wins over the remembered one.
    pub fn restore_choices(&mut self, choices: impl IntoIterator<Item = Choice>) {
        for choice in choices.into_iter().filter(|it| it.instance.check_constants().is_ok()) {
            if let Some(path) = choice.encoding.as_deref().filter(|path| files::exists(path)) {
                self.known.choices.entry(FileKey::of(path)).or_insert(choice);
            }
        }
        self.refresh();
    }
}
