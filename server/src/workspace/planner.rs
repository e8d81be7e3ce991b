//! Decides which program a file belongs to.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::config::{Config, Declared};
use super::disk::Memo;
use super::files::{FileKey, Files, Loaded};
use super::includers::{Neighbourhood, Targets};
use super::layout::{Assembler, Layout, SearchPath};
use crate::program::Member;

/// All that makes a program besides its files.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setting {
    pub config: Arc<Config>,
    pub search: SearchPath,
    /// The text of each value that is given from outside, as with clingo's `-c`.
    pub constants: BTreeMap<String, String>,
    /// Whether the configuration says that no other file belongs to the program.
    pub is_whole: bool,
}

pub struct Plan {
    pub setting: Setting,
    pub layout: Layout,
    pub members: Vec<Member>,
}

/// Plans against one state of the disk.
pub struct Planner<'a> {
    files: &'a mut Files,
    targets: &'a mut Memo<Targets>,
    /// The folders that the editor has open.
    projects: &'a [PathBuf],
    configs: FxHashMap<PathBuf, Arc<Config>>,
    neighbourhoods: FxHashMap<PathBuf, Neighbourhood>,
}

impl<'a> Planner<'a> {
    pub fn new(
        files: &'a mut Files,
        targets: &'a mut Memo<Targets>,
        projects: &'a [PathBuf],
    ) -> Self {
        let (configs, neighbourhoods) = Default::default();
        Self { files, targets, projects, configs, neighbourhoods }
    }

    /// The first of these that holds the buffer: a program of the configuration, the program of an
    /// outermost includer, and its own.
    pub fn around(&mut self, buffer: &Loaded) -> Plan {
        let config = self.config(buffer.file.folder());
        let ancestry = self.ancestry(buffer.file.path.as_deref(), &config);
        let holds_buffer = |plan: &Plan| plan.layout.position(&buffer.file.key).is_some();
        for key in ancestry.iter().map(|(path, _)| FileKey::of(path)) {
            let programs = config.programs.iter().filter(|program| program.lists(&key));
            if let Some(plan) = programs.map(|it| self.declared(&config, it)).find(holds_buffer) {
                return plan;
            }
        }
        for (path, _) in ancestry.iter().skip(1).filter(|(_, is_outermost)| *is_outermost) {
            let plan = self.files.load(path).ok().map(|root| self.rooted(root));
            if let Some(plan) = plan.filter(holds_buffer) {
                return plan;
            }
        }
        self.rooted(buffer.clone())
    }

    /// The program of a command line that runs in `directory`. One file stands for the program that
    /// the configuration lists it in; several are a program as they are.
    pub fn named(&mut self, roots: Vec<Loaded>, directory: &Path) -> Plan {
        let config = self.config(roots.iter().find_map(|it| it.file.folder()).or(Some(directory)));
        let lists_all = |it: &&Declared| roots.iter().all(|root| it.lists(&root.file.key));
        let declared = config.programs.iter().find(lists_all);
        let is_named = |key: &FileKey| roots.iter().any(|root| root.file.key == *key);
        match declared {
            Some(it) if roots.len() == 1 || it.files.iter().all(|(key, _)| is_named(key)) => {
                self.declared(&config, it)
            }
            _ => {
                let constants = declared.map(|it| it.constants.clone()).unwrap_or_default();
                let setting = Setting { constants, ..self.setting(&config, Some(directory)) };
                self.assemble(setting, |all| roots.into_iter().for_each(|root| all.add(root)))
            }
        }
    }

    fn rooted(&mut self, root: Loaded) -> Plan {
        let config = self.config(root.file.folder());
        let setting = self.setting(&config, root.file.folder());
        self.assemble(setting, |all| all.add(root))
    }

    fn declared(&mut self, config: &Arc<Config>, program: &Declared) -> Plan {
        let (constants, is_whole) = (program.constants.clone(), program.is_whole);
        let setting = Setting { constants, is_whole, ..self.setting(config, config.folder()) };
        self.assemble(setting, |all| program.files.iter().for_each(|(_, it)| all.add_path(it)))
    }

    fn assemble(&mut self, setting: Setting, add_roots: impl FnOnce(&mut Assembler)) -> Plan {
        let mut assembler = Assembler::new(self.files, &setting.search);
        add_roots(&mut assembler);
        let (layout, members) = assembler.finish();
        Plan { setting, layout, members }
    }

    /// An editor cannot know where clingo will be run, so the folders up to the project's count too.
    fn setting(&self, config: &Arc<Config>, directory: Option<&Path>) -> Setting {
        let mut last: Vec<_> =
            std::env::var_os("CLINGOPATH").iter().flat_map(std::env::split_paths).collect();
        match directory.map(|directory| (directory, self.project(directory))) {
            Some((directory, Some(top))) => {
                let above = directory.ancestors().skip(1).take_while(|it| it.starts_with(top));
                last.extend(above.map(Path::to_owned));
            }
            Some((_, None)) => {}
            None => last.extend_from_slice(self.projects),
        }
        let search = SearchPath { first: directory.map(Path::to_owned), last };
        Setting { config: Arc::clone(config), search, ..Setting::default() }
    }

    fn project(&self, folder: &Path) -> Option<&'a Path> {
        self.projects.iter().map(PathBuf::as_path).filter(|top| folder.starts_with(top)).max()
    }

    fn config(&mut self, folder: Option<&Path>) -> Arc<Config> {
        let Some(path) = folder.and_then(|folder| Config::find(self.files, folder)) else {
            return Arc::default();
        };
        let known = self.configs.entry(path);
        Arc::clone(known.or_insert_with_key(|path| Config::load(self.files, path.clone()).into()))
    }

    fn ancestry(&mut self, path: Option<&Path>, config: &Config) -> Vec<(PathBuf, bool)> {
        let Some((path, folder)) = path.zip(path.and_then(Path::parent)) else { return Vec::new() };
        let project = self.project(folder).or(config.folder());
        let survey = || Neighbourhood::survey(self.files, self.targets, folder, project);
        let neighbourhood = self.neighbourhoods.entry(folder.to_owned()).or_insert_with(survey);
        neighbourhood.ancestry(self.files, path)
    }
}
