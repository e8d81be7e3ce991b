//! Carries a rename into every program that holds an edited file.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use itertools::Itertools;
use ropey::Rope;

use super::partners::Partners;
use super::{Refusal, rename, within};
use crate::cancel::Cancel;
use crate::ide::navigation::symbol_at;
use crate::ide::support::mentions::Symbol;
use crate::ide::{Cursor, Edit};
use crate::program::FileId;
use crate::syntax::{Name, Span};
use crate::workspace::{Explorer, File, FileKey, Project, Snapshot};

/// The edits of one file, in order, with the text that they refer to.
pub struct FileEdits {
    pub file: File,
    pub text: Rope,
    pub edits: Vec<(Span, String)>,
}

pub struct Renaming {
    pub files: Vec<FileEdits>,
    /// Whether the search for other programs ended at a bound.
    pub is_cut: bool,
}

pub fn everywhere(
    project: &mut Project,
    start: &Arc<Snapshot>,
    cursor: Cursor,
    new: &str,
    cancel: &Cancel,
) -> Result<Renaming, Refusal> {
    let edits = rename(start, cursor, new)?;
    // A variable, in a rule or in a claim, stays within its file.
    let symbol = symbol_at(&start.program, cursor).filter(|it| !matches!(it, Symbol::Variable(..)));
    let Some(symbol) = symbol.filter(|_| !edits.is_empty()) else {
        return Ok(Renaming { files: by_file(start, edits), is_cut: false });
    };
    let mut spread = Spread { start, symbol, new: Name::from(new), files: BTreeMap::new() };
    let mut explorer = project.explore(start);
    spread.run(&mut explorer, cancel)?;
    let edited = spread.files.into_values().filter(|it| !it.edits.is_empty()).collect_vec();
    // An editor guesses the encoding of a file that it opens for an edit, and saves it by that guess.
    match edited.iter().find(|it| it.file.has_unclear_encoding()) {
        Some(it) => {
            Err(format!("{} is not UTF-8; open it in its encoding first", it.file.short_name()))
        }
        None => Ok(Renaming { files: edited, is_cut: explorer.is_cut() }),
    }
}

/// The edits of one program, file by file.
pub fn by_file(snapshot: &Snapshot, edits: Vec<Edit>) -> Vec<FileEdits> {
    let groups = edits.into_iter().into_group_map_by(|edit| edit.location.file);
    let files =
        groups.into_iter().sorted_by_key(|(file, _)| *file).map(|(file, edits)| FileEdits {
            file: snapshot.file(file).clone(),
            text: snapshot.program.source(file).text().clone(),
            edits: edits.into_iter().map(|edit| (edit.location.span, edit.text)).collect(),
        });
    files.collect()
}

struct Spread<'a> {
    start: &'a Arc<Snapshot>,
    /// As it is known in the first program.
    symbol: Symbol,
    new: Name,
    /// All files of the programs so far, also those that stay as they are.
    files: BTreeMap<FileKey, FileEdits>,
}

impl Spread<'_> {
    fn run(&mut self, explorer: &mut Explorer, cancel: &Cancel) -> Result<(), Refusal> {
        let is_global = !matches!(self.symbol, Symbol::Parameter(..));
        let neighbours = if is_global { explorer.neighbours(self.start) } else { Vec::new() };
        let partners = Partners::new(neighbours, self.symbol, self.new);
        let mut pending = VecDeque::from([Arc::clone(self.start)]);
        let mut done: Vec<Arc<Snapshot>> = Vec::new();
        while let Some(program) = pending.pop_front().filter(|_| !cancel.is_cancelled()) {
            if done.iter().any(|it| Arc::ptr_eq(it, &program)) {
                continue;
            }
            done.push(Arc::clone(&program));
            let edits = self.edits_in(&program)?;
            let is_encoding_edited =
                edits.iter().any(|it| !program.layout.is_in_instance(it.location.file));
            for file in self.record(&program, edits)?.into_iter().map(|it| program.file(it)) {
                if let Some(path) = &file.path {
                    pending.extend(explorer.programs_with(path)?);
                }
                pending.extend(partners.takers(explorer, file, &|key| self.is_edited(key))?);
            }
            self.record_configuration(&program);
            if is_encoding_edited {
                pending.extend(partners.givers(explorer, &program, &|key| self.is_edited(key))?);
            }
        }
        Ok(())
    }

    fn is_edited(&self, key: &FileKey) -> bool {
        self.files.get(key).is_some_and(|it| !it.edits.is_empty())
    }

    fn edits_in(&self, program: &Snapshot) -> Result<Vec<Edit>, Refusal> {
        let symbol = match self.symbol {
            Symbol::Parameter(name, heading) => {
                let start = self.start.program.location(heading).span.start;
                let file = program.layout.position(&self.start.file(heading.file).key);
                let same = file.and_then(|file| {
                    program.program.statements_of(file).find(|(_, it)| it.start == start)
                });
                let Some((heading, _)) = same else { return Ok(Vec::new()) };
                Symbol::Parameter(name, heading)
            }
            symbol => symbol,
        };
        let name = || {
            program
                .layout
                .roots
                .iter()
                .map(|&it| program.file(it).short_name())
                .take(3)
                .join(" with ")
        };
        within(program, symbol, self.new).map_err(|why| format!("in {}, {why}", name()))
    }

    /// Returns the edited files that no earlier program had.
    fn record(&mut self, program: &Snapshot, edits: Vec<Edit>) -> Result<Vec<FileId>, Refusal> {
        let mut by_file = edits
            .into_iter()
            .map(|it| (it.location.file, (it.location.span, it.text)))
            .into_group_map();
        let mut fresh = Vec::new();
        for id in program.program.files() {
            let (file, edits) = (program.file(id), by_file.remove(&id).unwrap_or_default());
            match self.files.get_mut(&file.key) {
                // Each program finds only its first documentation comment.
                Some(known) if matches!(self.symbol, Symbol::Predicate(_)) => {
                    known.edits = known.edits.drain(..).merge(edits).dedup().collect();
                }
                Some(known) if known.edits == edits => {}
                Some(_) => {
                    let (name, file) = (self.symbol.name(), file.short_name());
                    return Err(format!(
                        "the `{name}` of {file} means different things in different programs"
                    ));
                }
                None => {
                    fresh.extend((!edits.is_empty()).then_some(id));
                    let text = program.program.source(id).text().clone();
                    self.files
                        .insert(file.key.clone(), FileEdits { file: file.clone(), text, edits });
                }
            }
        }
        Ok(fresh)
    }

    fn record_configuration(&mut self, program: &Snapshot) {
        let (setting, config) = (&program.setting, &program.setting.config);
        let (Symbol::Constant(old), Some(path), Some(declared)) =
            (self.symbol, config.path.as_deref(), setting.declared())
        else {
            return;
        };
        let file = File::at(path);
        let blank = FileEdits { file: file.clone(), text: config.text.clone(), edits: Vec::new() };
        let edits = &mut self.files.entry(file.key).or_insert(blank).edits;
        edits.extend(declared.assignments.iter().flat_map(|it| it.renaming(&old, &self.new)));
        edits.sort();
        edits.dedup();
    }
}
