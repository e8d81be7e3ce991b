//! Decides which programs a file belongs to.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::area::{Area, Effort};
use super::assembler::Root;
use super::config::{Config, Declared};
use super::disk::Memo;
use super::files::{FileKey, Files, Loaded};
use super::includers::{Neighbourhood, Targets};
use super::instance::{Choices, Instance};
use super::neighbours::{Excerpts, Neighbours};
use super::origins::{Attention, Origin};
use super::plan::{Plan, Setting};
use super::search::SearchPath;
use crate::syntax::ast::StatementKind;

/// What an editor has open and chosen, and what is known of the disk.
#[derive(Clone, Default)]
pub struct Surroundings {
    pub files: Files,
    /// The folders that the editor has open.
    pub projects: Vec<PathBuf>,
    pub choices: Choices,
    pub attention: Attention,
    pub targets: Memo<Targets>,
    pub excerpts: Excerpts,
}

/// Plans against one state of the disk.
pub struct Planner<'a> {
    pub known: &'a mut Surroundings,
    pub effort: Effort,
    configs: FxHashMap<PathBuf, Arc<Config>>,
    neighbourhoods: FxHashMap<PathBuf, Arc<Neighbourhood>>,
}

impl<'a> Planner<'a> {
    pub fn new(known: &'a mut Surroundings, effort: Effort) -> Self {
        let (configs, neighbourhoods) = Default::default();
        Self { known, effort, configs, neighbourhoods }
    }

    /// The first program that holds the buffer, or else its own.
    pub fn around(&mut self, buffer: &Loaded) -> Plan {
        self.trial(buffer).unwrap_or_else(|| self.first_around(buffer))
    }

    fn first_around(&mut self, file: &Loaded) -> Plan {
        let mut origins = self.ranked_origins(file);
        if self.known.attention.alone.contains(&file.file.key) {
            origins.retain(|(start, _)| start.root == file.file.key);
        }
        let plan = origins.iter().find_map(|(_, origin)| self.holding(origin, file));
        plan.unwrap_or_else(|| self.rooted(file.clone()))
    }

    /// The encoding that the buffer is tried on, with the buffer as its whole instance.
    fn trial(&mut self, buffer: &Loaded) -> Option<Plan> {
        let encoding = self.known.attention.trials.get(&buffer.file.key)?.clone();
        let encoding = self.known.files.load(encoding.as_ref()).ok()?;
        let Plan { mut setting, layout, members } = self.first_around(&encoding);
        let roots = layout.roots.iter().filter(|&&it| !layout.is_in_instance(it)).map(|it| {
            let (file, member) = (&layout.files[it.0 as usize], &members[it.0 as usize]);
            Root::Loaded(Loaded { file: file.clone(), source: Arc::clone(&member.source) })
        });
        // clingo refuses a second `[override]` of one constant.
        for placed in buffer.source.statements() {
            if let StatementKind::Const(constant) = &placed.statement.kind {
                setting.fixed_constants.remove(constant.name.as_str());
            }
        }
        let path = buffer.file.path.clone().unwrap_or_else(|| buffer.file.key.as_ref().into());
        let instance = Instance { files: vec![path], ..Instance::default() };
        Some(self.plan(setting, &roots.collect_vec(), Some(instance)))
    }

    /// Every program that holds the file, and at least one.
    pub fn all_around(&mut self, file: &Loaded) -> Vec<Plan> {
        let mut plans: Vec<Plan> = Vec::new();
        for origin in self.origins(file) {
            let is_held =
                |path| plans.iter().any(|it| it.layout.position(&FileKey::of(path)).is_some());
            if !matches!(&origin, Origin::Includer(path) if is_held(path)) {
                plans.extend(self.holding(&origin, file));
            }
        }
        if plans.is_empty() {
            plans.push(self.rooted(file.clone()));
        }
        plans
    }

    /// The program of a command line that runs in `directory`. One file stands for the program that
    /// the configuration lists it in; several are a program as they are.
    pub fn named(&mut self, roots: Vec<Loaded>, directory: &Path) -> Plan {
        let config = self.config(roots.iter().find_map(|it| it.file.folder()).or(Some(directory)));
        let lists_all = |it: &&Declared| roots.iter().all(|root| it.lists(&root.file.key));
        let declared = config.programs.iter().find_position(lists_all);
        let is_named = |key: FileKey| roots.iter().any(|root| root.file.key == key);
        match declared {
            Some((table, it)) if roots.len() == 1 || it.keys().all(is_named) => {
                self.declared(&config, table)
            }
            _ => {
                let fixed_constants =
                    declared.map(|(_, it)| it.constants.clone()).unwrap_or_default();
                let setting = Setting { fixed_constants, ..self.setting(&config, Some(directory)) };
                self.plan(setting, &roots.into_iter().map(Root::Loaded).collect_vec(), None)
            }
        }
    }

    /// Whether a search for programs has met one of its bounds.
    pub fn is_cut(&self) -> bool {
        self.neighbourhoods.values().any(|it| it.is_cut)
    }

    fn holding(&mut self, origin: &Origin, file: &Loaded) -> Option<Plan> {
        let plan = match origin {
            Origin::Declared(config, table) => self.declared(config, *table),
            Origin::Chooser(path) | Origin::Includer(path) => {
                let root = self.known.files.load(path).ok()?;
                let config = self.config(path.parent());
                match self.start(origin)?.table {
                    Some(table) => self.declared(&config, table),
                    None => self.rooted(root),
                }
            }
        };
        plan.layout.position(&file.file.key).map(|_| plan)
    }

    fn rooted(&mut self, root: Loaded) -> Plan {
        let config = self.config(root.file.folder());
        let setting = self.setting(&config, root.file.folder());
        let chosen = self.chosen(&root.file.key);
        self.plan(setting, &[Root::Loaded(root)], chosen)
    }

    fn declared(&mut self, config: &Arc<Config>, table: usize) -> Plan {
        let program = &config.programs[table];
        let (table, fixed_constants) = (Some(table), program.constants.clone());
        let setting = Setting { table, fixed_constants, ..self.setting(config, config.folder()) };
        let chosen = program.files.first().and_then(|(key, _)| self.chosen(key));
        let roots = program.files.iter().map(|(_, path)| Root::Path(path.clone())).collect_vec();
        self.plan(setting, &roots, chosen.or_else(|| Some(program.instance.clone())))
    }

    /// A chosen file that is gone is left out, until it comes back.
    fn chosen(&mut self, encoding: &FileKey) -> Option<Instance> {
        let mut instance = self.known.choices.get(encoding)?.instance.clone();
        instance.files.retain(|path| self.known.files.exists(path));
        Some(instance)
    }

    fn plan(&mut self, setting: Setting, roots: &[Root], instance: Option<Instance>) -> Plan {
        let setting = setting.with_instance(instance.unwrap_or_default());
        let mut plan = Plan::new(&mut self.known.files, setting, roots);
        if let Some(folder) = plan.layout.files.first().and_then(|it| it.folder()) {
            let area = self.area(folder);
            // Any listing of the project will do, and spares a walk through its folders.
            let surveyed = self.neighbourhoods.values().filter(|it| it.area.top == area.top);
            let surveyed =
                self.neighbourhoods.get(folder).or(surveyed.min_by_key(|it| &it.area.folder));
            let listing = surveyed.map(|it| Arc::clone(&it.listing));
            plan.layout.neighbours = Neighbours::new(area, listing, self.known.excerpts.clone());
        }
        plan
    }

    fn setting(&self, config: &Arc<Config>, directory: Option<&Path>) -> Setting {
        let alternatives = match directory.map(|directory| (directory, self.project(directory))) {
            Some((directory, Some(top))) => {
                let above = directory.ancestors().skip(1).take_while(|it| it.starts_with(top));
                above.map(Path::to_owned).collect()
            }
            Some((_, None)) => Vec::new(),
            None => self.known.projects.clone(),
        };
        let (first, last) = (directory.map(Path::to_owned), self.known.files.platform.libraries());
        let search = SearchPath { first, last, alternatives };
        Setting { config: Arc::clone(config), search, ..Setting::default() }
    }

    fn project(&self, folder: &Path) -> Option<&Path> {
        self.known.projects.iter().map(PathBuf::as_path).filter(|top| folder.starts_with(top)).max()
    }

    fn area(&mut self, folder: &Path) -> Area {
        let config = self.config(Some(folder));
        let top = self.project(folder).or(config.folder()).map(Path::to_owned);
        Area { folder: folder.to_owned(), top }
    }

    pub fn config(&mut self, folder: Option<&Path>) -> Arc<Config> {
        let files = &mut self.known.files;
        let Some(path) = folder.and_then(|folder| Config::find(files, folder)) else {
            return Arc::default();
        };
        let known = self.configs.entry(path);
        Arc::clone(known.or_insert_with_key(|path| Config::load(files, path.clone()).into()))
    }

    pub fn neighbourhood(&mut self, folder: &Path) -> Arc<Neighbourhood> {
        let area = self.area(folder);
        let Surroundings { files, targets, .. } = &mut *self.known;
        let survey = || Arc::new(Neighbourhood::survey(files, targets, area, self.effort));
        Arc::clone(self.neighbourhoods.entry(folder.to_owned()).or_insert_with(survey))
    }
}
