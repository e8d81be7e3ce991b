//! Guesses which files are run together although nothing says so: an encoding and its instances,
//! or two files that a script loads.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::Refusal;
use crate::ide::support::mentions::Symbol;
use crate::program::FileId;
use crate::syntax::Name;
use crate::syntax::ast::Predicate;
use crate::workspace::{CONFIG_FILE_NAME, Explorer, File, FileKey, Neighbour, Snapshot, relative};

pub struct Partners {
    neighbours: Vec<Neighbour>,
    symbol: Symbol,
    /// A program that has neither the old nor the new name cannot break.
    names: [Name; 2],
}

type Programs = Vec<Arc<Snapshot>>;

impl Partners {
    pub fn new(neighbours: Vec<Neighbour>, symbol: Symbol, new: Name) -> Self {
        Self { neighbours, symbol, names: [symbol.name(), new] }
    }

    /// The programs that give an encoding its inputs. A file with rules that reads such an input
    /// itself may as well be a program of its own, and is not edited on a guess.
    pub fn givers(
        &self,
        explorer: &mut Explorer,
        encoding: &Snapshot,
        is_edited: &dyn Fn(&FileKey) -> bool,
    ) -> Result<Programs, Refusal> {
        let mut sources = Vec::new();
        for (input, source) in self.sources(encoding) {
            let outline = source.excerpt.outline();
            if outline.is_data() || !outline.used.contains(&input) {
                sources.push(source);
            } else if self.symbol == Symbol::Predicate(input) && !is_edited(&source.key) {
                let first = encoding.file(FileId(0));
                let giver = relative(&source.path, first.folder().unwrap_or(Path::new("")));
                let taker = first.short_name();
                return Err(format!(
                    "{giver} may give {input} to {taker}; choose an instance, or list the files of \
                     the program in {CONFIG_FILE_NAME}"
                ));
            }
        }
        let mut found = Vec::new();
        for source in sources.into_iter().unique_by(|it| &it.path) {
            if !is_edited(&source.key) && self.is_named_in(&explorer.text(source)) {
                found.extend(explorer.programs_with(&source.path)?);
            }
        }
        Ok(found)
    }

    /// The programs that get an input from a file.
    pub fn takers(
        &self,
        explorer: &mut Explorer,
        file: &File,
        is_edited: &dyn Fn(&FileKey) -> bool,
    ) -> Result<Programs, Refusal> {
        let Some(giver) = self.neighbours.iter().find(|it| it.key == file.key) else {
            return Ok(Vec::new());
        };
        let given = &giver.excerpt.outline().defined;
        let mut found = Vec::new();
        for neighbour in self
            .neighbours
            .iter()
            .filter(|it| !is_edited(&it.key) && given.iter().any(|&given| it.excerpt.awaits(given)))
        {
            for taker in explorer.programs_with(&neighbour.path)? {
                let program = &taker.program;
                let mut texts = program.files().map(|file| program.source(file).text().to_string());
                if self.sources(&taker).iter().any(|(_, it)| it.key == file.key)
                    && texts.any(|it| self.is_named_in(&it))
                {
                    found.push(taker);
                }
            }
        }
        Ok(found)
    }

    /// For each input, the nearest files that define it, and data rather than rules. Rules count only
    /// from under the parent folder.
    fn sources(&self, program: &Snapshot) -> Vec<(Predicate, &Neighbour)> {
        let is_closed = program.setting.declared().is_some_and(|it| it.instance.files.is_empty());
        let has_instance = !program.setting.instance.files.is_empty();
        let Some(folder) = program.file(FileId(0)).folder().filter(|_| has_instance || !is_closed)
        else {
            return Vec::new();
        };
        let encoding = program.without_instance();
        let sources = |input| {
            let definers = self.neighbours.iter().filter(|it| {
                it.excerpt.defines(input)
                    && !it.is_among(&encoding.layout.files)
                    && (it.excerpt.outline().is_data() || !has_instance && it.distance(folder) <= 1)
                    && !self.has_nearer_reader(it, input, folder)
            });
            let best = definers
                .min_set_by_key(|it| (it.distance(folder), !it.excerpt.outline().is_data()));
            best.into_iter().map(move |source| (input, source))
        };
        let open =
            encoding.program.entries().filter(|entry| encoding.program.is_open(entry.predicate));
        open.map(|entry| entry.predicate).sorted().flat_map(sources).collect()
    }

    /// As `b/facts.lp` has in `b/rules.lp`, when the folder is `a`.
    fn has_nearer_reader(&self, source: &Neighbour, input: Predicate, folder: &Path) -> bool {
        let own = source.path.ancestors().take_while(|it| !folder.starts_with(it)).last();
        let reads = |it: &Neighbour| it.excerpt.awaits(input) && !it.excerpt.outline().is_data();
        source.distance(folder) > 0
            && own.is_some_and(|own| {
                self.neighbours.iter().any(|it| it.path.starts_with(own) && reads(it))
            })
    }

    fn is_named_in(&self, text: &str) -> bool {
        let is_break = |it: char| !it.is_ascii_alphanumeric() && it != '_' && it != '\'';
        text.split(is_break).any(|word| self.names.iter().any(|name| name.as_str() == word))
    }
}
