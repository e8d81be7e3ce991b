//! `gringo-ls.toml`. docs/configuration.md describes it.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::{Spanned, Value};

use super::assignment::Assignment;
use super::codes::{Code, Severity};
use super::disk::tidy;
use super::files::{FileKey, Files};
use super::globs;
use super::instance::{Instance, check_constant};
use crate::doors::files::{Kind, read};
use crate::format::Style;
use crate::syntax::Span;
use crate::syntax::decode::decode;

pub const FILE_NAME: &str = "gringo-ls.toml";
const FORMAT_VERSION: u32 = 1;
const MAX_BYTES: usize = 1 << 20;
const FALLBACK: &str = "; the default configuration applies";
const WIDTHS: RangeInclusive<i64> = 20..=10_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Config {
    /// `None` if there is no file, and the defaults apply.
    pub path: Option<PathBuf>,
    pub text: ropey::Rope,
    pub faults: Vec<Fault>,
    /// Whether a fault made the defaults apply.
    is_void: bool,
    pub programs: Vec<Declared>,
    /// Whether ordinary recursive definitions go without a `non-tight` warning.
    pub allows_recursion: bool,
    pub style: Style,
    severities: BTreeMap<Code, Severity>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub span: Span,
    pub message: String,
}

/// A `[[program]]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Declared {
    pub files: Vec<(FileKey, PathBuf)>,
    /// Each value is the text of a term.
    pub constants: BTreeMap<String, String>,
    pub instance: Instance,
    /// Where its constants and those of its instance are written.
    pub assignments: Vec<Assignment>,
    /// Whether each of its patterns matched.
    pub is_whole: bool,
}

type StoredConstants = BTreeMap<Spanned<String>, Spanned<Value>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: Option<Spanned<u32>>,
    #[serde(default, rename = "allow-recursion")]
    allows_recursion: bool,
    #[serde(default)]
    program: Vec<StoredProgram>,
    #[serde(default)]
    severity: BTreeMap<Code, Severity>,
    #[serde(default)]
    format: StoredFormat,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredFormat {
    width: Option<Spanned<i64>>,
    #[serde(default, rename = "space-after-comma")]
    spaces_commas: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredProgram {
    files: Vec<Spanned<String>>,
    #[serde(default)]
    constants: StoredConstants,
    #[serde(default)]
    instance: StoredInstance,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredInstance {
    files: Vec<Spanned<String>>,
    constants: StoredConstants,
}

impl Config {
    /// The configuration that applies to a file.
    pub fn of_file(path: &Path) -> Self {
        let (files, path) = (&mut Files::default(), tidy(path));
        let found = path.parent().and_then(|folder| Self::find(files, folder));
        found.map(|path| Self::load(files, path)).unwrap_or_default()
    }

    /// The configuration, or else the fault that makes it void.
    pub fn valid(&self) -> Result<&Self, String> {
        match self.faults.first().filter(|_| self.is_void) {
            Some(Fault { span, message }) => {
                let line = self.text.byte_to_line(span.start as usize) + 1;
                let message = message.trim_end_matches(FALLBACK);
                Err(format!("{FILE_NAME}, line {line}: {message}"))
            }
            None => Ok(self),
        }
    }

    /// The path of the nearest configuration in or above a folder.
    pub(super) fn find(files: &mut Files, folder: &Path) -> Option<PathBuf> {
        let mut candidates = folder.ancestors().map(|folder| folder.join(FILE_NAME));
        candidates.find(|path| files.footprint.stamp(path).is_some_and(|it| it.kind == Kind::File))
    }

    pub(super) fn load(files: &mut Files, path: PathBuf) -> Self {
        let text = read(&path, MAX_BYTES + 1).map(|bytes| decode(&bytes).0);
        let blank = Self {
            path: Some(path),
            text: text.as_deref().unwrap_or_default().into(),
            ..Self::default()
        };
        let parsed = match text {
            Ok(text) if text.len() <= MAX_BYTES => blank.clone().parse(files, &text),
            Ok(_) => Err(fault(0..0, format!("it is larger than {} MB", MAX_BYTES >> 20))),
            Err(error) => Err(fault(0..0, format!("it cannot be read: {error}"))),
        };
        parsed.unwrap_or_else(|Fault { span, message }| {
            let message = format!("{message}{FALLBACK}");
            Self { faults: vec![Fault { span, message }], is_void: true, ..blank }
        })
    }

    pub fn severity(&self, code: Code) -> Severity {
        self.severities.get(&code).copied().unwrap_or(code.default_severity())
    }

    pub fn folder(&self) -> Option<&Path> {
        self.path.as_deref()?.parent()
    }

    fn parse(mut self, files: &mut Files, text: &str) -> Result<Self, Fault> {
        let stored: Stored = toml::from_str(text)
            .map_err(|error| fault(error.span().unwrap_or(0..0), error.message().trim_end()))?;
        if let Some(version) = stored.version.filter(|it| *it.get_ref() != FORMAT_VERSION) {
            let message = format!("this gringo-ls reads only version {FORMAT_VERSION}");
            return Err(fault(version.span(), message));
        }
        if let Some(width) = stored.format.width {
            if !WIDTHS.contains(width.get_ref()) {
                let message =
                    format!("the width must be from {} to {}", WIDTHS.start(), WIDTHS.end());
                return Err(fault(width.span(), message));
            }
            self.style.width = width.into_inner() as usize;
        }
        self.style.spaces_commas = stored.format.spaces_commas;
        (self.severities, self.allows_recursion) = (stored.severity, stored.allows_recursion);
        for program in stored.program {
            let declared = self.declare(files, program)?;
            self.programs.push(declared);
        }
        Ok(self)
    }

    fn declare(&mut self, files: &mut Files, program: StoredProgram) -> Result<Declared, Fault> {
        let (own, varying) =
            (assignments(program.constants)?, assignments(program.instance.constants)?);
        let values =
            |all: &[Assignment]| all.iter().map(|it| (it.name.clone(), it.value.clone())).collect();
        let faults = self.faults.len();
        let paths = self.expand(files, program.files)?;
        let instance = Instance {
            files: self.expand(files, program.instance.files)?,
            constants: values(&varying),
        };
        Ok(Declared {
            files: paths.into_iter().map(|path| (FileKey::of(&path), path)).collect(),
            constants: values(&own),
            instance,
            assignments: [own, varying].concat(),
            is_whole: self.faults.len() == faults,
        })
    }

    fn expand(
        &mut self,
        files: &mut Files,
        patterns: Vec<Spanned<String>>,
    ) -> Result<Vec<PathBuf>, Fault> {
        let mut all = Vec::new();
        for pattern in patterns {
            let folder = self.folder().unwrap_or(Path::new(""));
            let paths = globs::expand(files, folder, pattern.get_ref())
                .map_err(|error| fault(pattern.span(), error.to_string()))?;
            if paths.is_empty() {
                self.faults.push(fault(pattern.span(), format!("no file matches \"{pattern}\"")));
            }
            all.extend(paths);
        }
        Ok(all)
    }
}

impl Declared {
    /// Of its files and those of its instance.
    pub fn keys(&self) -> impl Iterator<Item = FileKey> {
        let own = self.files.iter().map(|(key, _)| key.clone());
        own.chain(self.instance.files.iter().map(|path| FileKey::of(path)))
    }

    pub fn lists(&self, key: &FileKey) -> bool {
        self.keys().any(|listed| listed == *key)
    }
}

fn assignments(constants: StoredConstants) -> Result<Vec<Assignment>, Fault> {
    let span = |range: Range<usize>| Span::new(range.start, range.end);
    let all = constants.into_iter().map(|(name, value)| {
        let text = match value.get_ref() {
            Value::String(text) => text.clone(),
            Value::Integer(number) => number.to_string(),
            Value::Boolean(word) => word.to_string(),
            _ => String::new(),
        };
        check_constant(name.get_ref(), &text).map_err(|message| fault(value.span(), message))?;
        let (name_span, value_span) = (span(name.span()), span(value.span()));
        Ok(Assignment { name: name.into_inner(), value: text, name_span, value_span })
    });
    all.collect()
}

fn fault(range: Range<usize>, message: impl Into<String>) -> Fault {
    Fault { span: Span::new(range.start, range.end), message: message.into() }
}
