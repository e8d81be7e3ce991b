//! Programs that are derived from a snapshot. They read its files as it has them, and any others
//! from the disk.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::assembler::Root;
use super::files::{Files, Loaded};
use super::instance::Instance;
use super::plan::{Plan, Setting};
use super::snapshot::Snapshot;
use crate::program::FileId;
use crate::syntax::SourceFile;

impl Snapshot {
    /// The encoding alone: without the files and constants of a chosen or saved instance. Its files
    /// keep their [`FileId`]s and its statements their references; the instance's are gone.
    pub fn without_instance(&self) -> Cow<'_, Self> {
        if self.setting.instance.is_empty() {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.with_instance(Instance::default()))
    }

    /// The encoding without an instance, and without any value that is given from outside.
    pub fn without_constants(&self) -> Self {
        let setting =
            Setting { fixed_constants: Default::default(), ..Setting::clone(&self.setting) };
        self.derive(self.as_files(), setting.with_instance(Instance::default()))
    }

    /// The same program with more files and constants in its instance. Its own files keep their
    /// [`FileId`]s, and a file that cannot be read is among the failures of the layout.
    pub fn extended(&self, files: &[PathBuf], constants: &[(String, String)]) -> Self {
        let mut instance = self.setting.instance.clone();
        instance.files.extend_from_slice(files);
        instance.constants.extend(constants.iter().cloned());
        self.with_instance(instance)
    }

    fn with_instance(&self, instance: Instance) -> Self {
        self.derive(self.as_files(), Setting::clone(&self.setting).with_instance(instance))
    }

    /// The same program with another text for one file, whose `#include`s may differ.
    pub fn with_text(&self, file: FileId, text: &str) -> Self {
        let mut files = self.as_files();
        if let Some(loaded) = files.buffers.get_mut(&self.file(file).key) {
            loaded.source = Arc::new(SourceFile::new(text));
        }
        self.derive(files, Setting::clone(&self.setting))
    }

    /// Another file with what it includes, under this program's constants and without an instance.
    /// `text` stands in for what is saved. The error names the file and the cause.
    pub fn of_other_file(&self, path: &Path, text: Option<&str>) -> Result<Self, String> {
        let mut files = self.as_files();
        let root = match text {
            Some(text) => Loaded::of_text(path, text),
            None => files.load(path).map_err(|why| why.about(path))?,
        };
        let mut setting = Setting { table: None, ..Setting::clone(&self.setting) };
        setting.search.alternatives.splice(..0, setting.search.first.take());
        setting.search.first = path.parent().map(Path::to_owned);
        let setting = setting.with_instance(Instance::default());
        Ok(Self::new(Plan::new(&mut files, setting, &[Root::Loaded(root)])))
    }

    fn derive(&self, mut files: Files, setting: Setting) -> Self {
        let own = self.layout.roots.iter().filter(|&&root| !self.layout.is_in_instance(root));
        let roots = own.filter_map(|&root| files.buffers.get(&self.file(root).key).cloned());
        let roots: Vec<_> = roots.map(Root::Loaded).collect();
        let mut plan = Plan::new(&mut files, setting, &roots);
        // Listed files that could not be read are no roots, but are still lacking.
        let unread = self.layout.failures.iter().filter(|it| it.include.is_none());
        let unread: Vec<_> =
            unread.filter(|it| !plan.layout.failures.contains(it)).cloned().collect();
        plan.layout.failures.extend(unread);
        plan.layout.neighbours = self.layout.neighbours.clone();
        Self::new(plan)
    }

    fn as_files(&self) -> Files {
        let mut files = Files::default();
        for id in self.program.files() {
            let (file, source) =
                (self.file(id).clone(), Arc::clone(self.program.shared_source(id)));
            files.buffers.insert(file.key.clone(), Loaded { file, source });
        }
        files
    }
}
