//! Decides which clingo to run.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Duration;

use dashmap::{DashMap, DashSet};
use itertools::Itertools;

use super::Dialect;
use crate::cancel::Cancel;
use crate::doors::files::{self, Stamp};
use crate::doors::process::Command;
use crate::solvers::process::{self, Launch, Limits};
use crate::solvers::stage::Scripts;
use crate::solvers::{Failure, Solvers};

/// The first version with chains of comparisons, and with today's rules of safety.
pub const RECENT: (u32, u32) = (5, 6);

#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub command: Command,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The user's command, or the executable of a dialect. It is taken as it is.
    Chosen,
    Native,
    /// A Python, which may have the module. The run itself finds out.
    Module,
    Bundled,
    /// A native one again, now of any version.
    Outdated,
}

/// What this process has learned about executables.
pub static KNOWN: LazyLock<Known> = LazyLock::new(Known::default);

#[derive(Debug, Default)]
pub struct Known {
    /// What each native clingo says to `--version`, by the version of its file.
    builds: DashMap<(PathBuf, Option<Stamp>), Build>,
    /// The Pythons that lacked the module. They are asked again only if nothing else is left.
    pub bare: DashSet<PathBuf>,
}

#[derive(Clone, Copy, Debug)]
struct Build {
    version: (u32, u32),
    python: bool,
    lua: bool,
}

/// Reads `clingo version 5.8.0`.
pub fn version_in(text: &str) -> Option<(u32, u32)> {
    let mut numbers = text.split_once(" version ")?.1.split(|it: char| !it.is_ascii_digit());
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}

impl Solvers {
    /// All that might be a clingo, best first. No process is started.
    pub(in crate::solvers) fn candidates(&self) -> Result<Vec<Candidate>, Failure> {
        let system = &self.system;
        let chosen = system.given(self.commands.clingo.as_deref(), "clingo")?;
        let chosen = chosen.map(|command| Candidate { command, kind: Kind::Chosen });
        match (chosen, self.dialect) {
            (chosen, Some(dialect)) => return Ok(self.speakers(dialect, chosen)),
            (Some(chosen), None) => return Ok(vec![chosen]),
            (None, None) => {}
        }
        let own = system.own_folders();
        let (mut first, mut pythons, mut outdated, mut bare) = (vec![], vec![], vec![], vec![]);
        for folder in system.folders() {
            if let Some(native) = system.executable(&folder.join("clingo")) {
                first.push(Candidate { command: native.clone().into(), kind: Kind::Native });
                outdated.push(Candidate { command: native.into(), kind: Kind::Outdated });
            }
            if let Some(python) = system.python_in(folder) {
                // An environment was put on PATH for its packages. Most other Pythons lack clingo.
                let is_likely =
                    own.contains(&folder) || files::exists(&folder.with_file_name("pyvenv.cfg"));
                let list = match (KNOWN.bare.contains(&python), is_likely) {
                    (true, _) => &mut bare,
                    (false, true) => &mut first,
                    (false, false) => &mut pythons,
                };
                list.push(Candidate { command: python.into(), kind: Kind::Module });
            }
        }
        let bundled = system.given(self.commands.bundled.clingo.as_deref(), "clingo");
        let bundled =
            bundled.ok().flatten().map(|command| Candidate { command, kind: Kind::Bundled });
        let all = first.into_iter().chain(pythons).chain(bundled).chain(bare).chain(outdated);
        // `/bin` is often a link to `/usr/bin`. The executable's own link must not be followed,
        // since a virtual environment is told by it.
        let identity = |it: &Candidate| {
            let program = &it.command.program;
            let folder = program.parent().and_then(|folder| files::real_path(folder).ok());
            (folder, program.file_name().map(ToOwned::to_owned), it.kind as u8)
        };
        Ok(all.unique_by(identity).collect())
    }

    /// All that might be the system of a dialect. The user's command is one, unless it is plainly
    /// clingo; that of `python -m clingo` may have the other module too.
    fn speakers(&self, dialect: Dialect, chosen: Option<Candidate>) -> Vec<Candidate> {
        let is_clingo = |word: &Path| word.file_stem().is_some_and(|it| it == "clingo");
        let mut all = Vec::new();
        if let Some(Candidate { command, kind }) = chosen {
            let Command { program, arguments } = &command;
            if module_in(arguments).is_some() {
                all.push(Candidate { command, kind: Kind::Module });
            } else if !is_clingo(program) && !arguments.iter().any(|it| is_clingo(it.as_ref())) {
                return vec![Candidate { command, kind }];
            }
        }
        for folder in self.system.folders() {
            let native = self.system.executable(&folder.join(dialect.name()));
            all.extend(native.map(|it| Candidate { command: it.into(), kind: Kind::Chosen }));
            let python = self.system.python_in(folder);
            all.extend(python.map(|it| Candidate { command: it.into(), kind: Kind::Module }));
        }
        all.retain(|_| dialect.module().is_some());
        all
    }

    /// Whether a candidate is worth running on a program with these scripts.
    pub(super) fn suits(&self, candidate: &Candidate, scripts: &Scripts, cancel: &Cancel) -> bool {
        let (python, lua) = match candidate.kind {
            Kind::Chosen => (true, true),
            Kind::Module => (true, false),
            Kind::Bundled => (false, true),
            Kind::Native | Kind::Outdated => match self.build(&candidate.command, cancel) {
                Some(it) if it.version >= RECENT || candidate.kind == Kind::Outdated => {
                    (it.python, it.lua)
                }
                _ => return false,
            },
        };
        (python || scripts.python.is_none()) && (lua || !scripts.lua)
    }

    fn build(&self, command: &Command, cancel: &Cancel) -> Option<Build> {
        let key = (command.program.clone(), Stamp::of(&command.program).ok());
        if let Some(known) = KNOWN.builds.get(&key) {
            return Some(*known);
        }
        let launch = Launch {
            command: Command { arguments: vec!["--version".into()], ..command.clone() },
            directory: self.neutral_directory(),
            input: String::new(),
            limits: Limits { output: 1 << 20, ..Limits::within(Duration::from_secs(20)) },
            cancel,
        };
        let mut output = Vec::new();
        let ended = process::run(launch, &mut |bytes| output.extend_from_slice(bytes)).ok()?;
        let text = String::from_utf8_lossy(&output);
        let version = version_in(&text).filter(|_| ended.stopped.is_none())?;
        let build =
            Build { version, python: text.contains("with Python"), lua: text.contains("with Lua") };
        KNOWN.builds.insert(key, build);
        Some(build)
    }
}

/// Where the words have `-m clingo`.
pub fn module_in(words: &[String]) -> Option<Range<usize>> {
    words.windows(2).position(|it| it == ["-m", "clingo"]).map(|at| at..at + 2)
}

pub fn missing(scripts: &Scripts) -> Failure {
    let advice = match scripts {
        Scripts { lua: true, .. } => {
            "no clingo is installed that runs Lua scripts; install one with `conda install -c potassco clingo`"
        }
        Scripts { python: Some(_), .. } => {
            "no clingo is installed that runs Python scripts; install one with `pip install clingo`"
        }
        _ => "clingo is not installed; install it with `pip install clingo`",
    };
    Failure::Missing(advice.into())
}
