//! On Windows and macOS clingo knows a file by the spelling of its path, and so may read it twice.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::codes::Code;
use super::disk::tidy;
use super::files::FileKey;
use super::layout::{Failure, Layout};
use super::platform::Platform;
use super::search::SearchPath;
use crate::program::{FileId, Member, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::StatementKind;
use crate::syntax::limits::INCLUDE_DEPTH;

/// A `#program` part, as its name and parameters.
type Part = Vec<Name>;

/// The second readings that matter. Rules that are read twice into one part mean the same.
pub fn repeats(
    platform: &Platform,
    search: &SearchPath,
    layout: &Layout,
    members: &[Member],
) -> Vec<Failure> {
    if !platform.goes_by_spelling || layout.targets.is_empty() {
        return Vec::new();
    }
    let directory = search.first.as_deref().unwrap_or(Path::new(""));
    let (spellings, first, open, failures) = Default::default();
    let mut reader =
        Reader { platform, directory, layout, members, spellings, first, open, failures };
    let roots = layout.roots.iter().map(|&root| {
        let path = layout.files[root.0 as usize].path.as_deref().unwrap_or(Path::new(""));
        (root, path.strip_prefix(directory).unwrap_or(path).to_string_lossy().into_owned())
    });
    for (root, spelling) in roots.clone() {
        reader.spellings.insert(spelling.clone());
        reader.first.insert(root, (spelling, base()));
    }
    roots.for_each(|(root, spelling)| reader.read(root, &spelling, base()));
    reader.failures
}

fn base() -> Part {
    vec![Name::from("base")]
}

struct Reader<'a> {
    platform: &'a Platform,
    directory: &'a Path,
    layout: &'a Layout,
    members: &'a [Member],
    spellings: FxHashSet<String>,
    /// How each file was first read.
    first: FxHashMap<FileId, (String, Part)>,
    /// The files that are being read.
    open: Vec<FileId>,
    failures: Vec<Failure>,
}

impl Reader<'_> {
    fn read(&mut self, file: FileId, spelling: &str, mut part: Part) {
        self.open.push(file);
        for placed in self.members[file.0 as usize].source.statements() {
            match &placed.statement.kind {
                StatementKind::Part(it) => {
                    part =
                        [it.name].into_iter().chain(it.parameters.iter().map(|it| it.0)).collect();
                }
                StatementKind::Include(include) => {
                    let at = StatementRef { file, id: placed.id };
                    if self.follow(at, &include.target, spelling, &part).is_some() {
                        part = base();
                    }
                }
                _ => {}
            }
        }
        self.open.pop();
    }

    /// `None` if clingo opens no file here.
    fn follow(&mut self, at: StatementRef, name: &str, includer: &str, part: &Part) -> Option<()> {
        /// Files that each include the next in two ways are read a number of times that doubles.
        const READINGS: usize = 10_000;
        let file = self.layout.position(self.layout.targets.get(&at)?)?;
        let spelling = self.spell(file, name, includer);
        let is_too_much = self.spellings.len() > READINGS || self.open.len() > INCLUDE_DEPTH;
        if is_too_much || !self.spellings.insert(spelling.clone()) {
            return None;
        }
        let (earlier, earlier_part) =
            self.first.entry(file).or_insert_with(|| (spelling.clone(), part.clone()));
        let mut kinds =
            self.members[file.0 as usize].source.statements().iter().map(|it| &it.statement.kind);
        let declares =
            |it: &_| matches!(it, StatementKind::Const(_) | StatementKind::TheoryDefinition);
        if *earlier != spelling
            && (earlier_part != part || self.open.contains(&file) || kinds.any(declares))
        {
            let message = format!(
                "on this system clingo reads the file twice, as \"{earlier}\" and as \
                 \"{spelling}\": spell its path in one way"
            );
            self.failures.push(Failure { include: Some(at), code: Code::Include, message });
        } else {
            self.read(file, &spelling, part.clone());
        }
        Some(())
    }

    /// The name as it stands if the working directory has it, and else after the includer's folder.
    fn spell(&self, file: FileId, name: &str, includer: &str) -> String {
        let direct = tidy(&self.directory.join(self.platform.with_slashes(name)));
        let is_direct = FileKey::of(&direct) == self.layout.files[file.0 as usize].key;
        match includer.rfind(['/', self.platform.separator]).filter(|_| !is_direct) {
            Some(end) => format!("{}{}{name}", &includer[..end], self.platform.separator),
            None => name.to_owned(),
        }
    }
}
