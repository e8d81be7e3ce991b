//! All that a snapshot is built from.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::assembler::{Root, assemble};
use super::config::{Config, Declared};
use super::files::Files;
use super::instance::Instance;
use super::layout::Layout;
use super::search::SearchPath;
use crate::program::Member;

/// All that makes a program besides its files.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setting {
    pub config: Arc<Config>,
    /// The index of its `[[program]]` in the configuration.
    pub table: Option<usize>,
    pub search: SearchPath,
    /// The text of each value that is given from outside, as with clingo's `-c`.
    pub constants: BTreeMap<String, String>,
    /// Those values without the instance's.
    pub fixed_constants: BTreeMap<String, String>,
    /// The chosen instance, or else the saved one.
    pub instance: Instance,
    /// Whether the configuration says that no other file belongs to the program.
    pub is_whole: bool,
}

pub struct Plan {
    pub setting: Setting,
    pub layout: Layout,
    pub members: Vec<Member>,
}

impl Setting {
    pub fn declared(&self) -> Option<&Declared> {
        self.config.programs.get(self.table?)
    }

    /// An encoding that is parted from its saved instance waits for files again.
    pub(super) fn with_instance(self, instance: Instance) -> Self {
        let mut constants = self.fixed_constants.clone();
        constants.extend(instance.constants.clone());
        let is_whole = self.declared().is_some_and(|it| {
            it.is_whole && (it.instance.files.is_empty() || it.instance.files == instance.files)
        });
        Self { constants, instance, is_whole, ..self }
    }
}

impl Plan {
    pub(super) fn new(files: &mut Files, setting: Setting, encoding: &[Root]) -> Self {
        let instance: Vec<_> = setting.instance.files.iter().cloned().map(Root::Path).collect();
        let (layout, members) = assemble(files, &setting.search, encoding, &instance);
        Self { setting, layout, members }
    }
}
