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
use super::plan::{Plan, Setting};
use super::search::SearchPath;

/// What an editor has open and chosen, and what is known of the disk.
#[derive(Clone, Default)]
pub struct Surroundings {
    pub files: Files,
    /// The folders that the editor has open.
    pub projects: Vec<PathBuf>,
    pub choices: Choices,
    pub targets: Memo<Targets>,
    pub excerpts: Excerpts,
}

/// Plans against one state of the disk.
pub struct Planner<'a> {
    pub known: &'a mut Surroundings,
    effort: Effort,
    configs: FxHashMap<PathBuf, Arc<Config>>,
    neighbourhoods: FxHashMap<PathBuf, Arc<Neighbourhood>>,
}

/// What may start a program that holds some file.
enum Origin {
    Declared(Arc<Config>, usize),
    /// An encoding for which the file was chosen.
    Chooser(PathBuf),
    Includer(PathBuf),
}

impl<'a> Planner<'a> {
    pub fn new(known: &'a mut Surroundings, effort: Effort) -> Self {
        let (configs, neighbourhoods) = Default::default();
        Self { known, effort, configs, neighbourhoods }
    }

    /// The first program that holds the buffer, or else its own.
    pub fn around(&mut self, buffer: &Loaded) -> Plan {
        let origins = self.origins(buffer);
        let plan = origins.iter().find_map(|origin| self.holding(origin, buffer));
        plan.unwrap_or_else(|| self.rooted(buffer.clone()))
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

    /// In order: encodings that chose the file, programs of the configuration, and includers.
    fn origins(&mut self, file: &Loaded) -> Vec<Origin> {
        let Some((path, folder)) = file.file.path.as_deref().zip(file.file.folder()) else {
            return Vec::new();
        };
        let neighbourhood = self.neighbourhood(folder);
        let ancestry = neighbourhood.ancestry(&mut self.known.files, path);
        let keys = ancestry.iter().map(|(path, _)| FileKey::of(path)).collect_vec();
        let is_thorough = self.effort == Effort::Thorough;

        let has_own_choice = !is_thorough && self.known.choices.contains_key(&file.file.key);
        let choosers =
            self.known.choices.values().filter(|it| keys.iter().any(|key| it.instance.lists(key)));
        let choosers = choosers.filter(|_| !has_own_choice).filter_map(|it| it.encoding.clone());
        let mut origins = choosers.map(Origin::Chooser).collect_vec();

        let others = neighbourhood.listing.configurations.iter().filter(|_| is_thorough);
        let folders = [Some(folder)].into_iter().chain(others.map(|it| it.parent()));
        for config in folders.map(|it| self.config(it)).unique_by(Arc::as_ptr) {
            let tables =
                keys.iter().flat_map(|key| config.programs.iter().positions(|it| it.lists(key)));
            origins
                .extend(tables.unique().map(|table| Origin::Declared(Arc::clone(&config), table)));
        }

        // Files that include each other have no outermost one.
        let includers =
            ancestry.into_iter().skip(1).filter(|(_, is_outermost)| *is_outermost || is_thorough);
        let includers = includers.sorted_by_key(|(_, is_outermost)| !is_outermost);
        origins.extend(includers.map(|(path, _)| Origin::Includer(path)));
        origins
    }

    fn holding(&mut self, origin: &Origin, file: &Loaded) -> Option<Plan> {
        let plan = match origin {
            Origin::Declared(config, table) => self.declared(config, *table),
            Origin::Chooser(path) | Origin::Includer(path) => {
                let root = self.known.files.load(path).ok()?;
                let config = self.config(root.file.folder());
                let starts =
                    |it: &Declared| it.files.first().is_some_and(|it| it.0 == root.file.key);
                match config.programs.iter().position(starts) {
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

    fn config(&mut self, folder: Option<&Path>) -> Arc<Config> {
        let files = &mut self.known.files;
        let Some(path) = folder.and_then(|folder| Config::find(files, folder)) else {
            return Arc::default();
        };
        let known = self.configs.entry(path);
        Arc::clone(known.or_insert_with_key(|path| Config::load(files, path.clone()).into()))
    }

    fn neighbourhood(&mut self, folder: &Path) -> Arc<Neighbourhood> {
        let area = self.area(folder);
        let Surroundings { files, targets, .. } = &mut *self.known;
        let survey = || Arc::new(Neighbourhood::survey(files, targets, area, self.effort));
        Arc::clone(self.neighbourhoods.entry(folder.to_owned()).or_insert_with(survey))
    }
}
