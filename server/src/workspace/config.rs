//! `gringo-ls.toml`. docs/configuration.md describes it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::{Spanned, Value};

use super::codes::{Code, Severity};
use super::disk::{self, Kind};
use super::files::{FileKey, Files};
use super::globs;
use crate::syntax::decode::decode;
use crate::syntax::{Span, lexer, parse_term};

pub const FILE_NAME: &str = "gringo-ls.toml";
const FORMAT_VERSION: u32 = 1;
const MAX_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Config {
    /// `None` if there is no file, and the defaults apply.
    pub path: Option<PathBuf>,
    pub text: ropey::Rope,
    pub faults: Vec<Fault>,
    pub programs: Vec<Declared>,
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
    /// Whether each of its patterns matched.
    pub is_whole: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: Option<Spanned<u32>>,
    #[serde(default)]
    program: Vec<StoredProgram>,
    #[serde(default)]
    severity: BTreeMap<Code, Severity>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredProgram {
    files: Vec<Spanned<String>>,
    #[serde(default)]
    constants: BTreeMap<String, Spanned<Value>>,
}

impl Config {
    /// The path of the nearest configuration in or above a folder.
    pub(super) fn find(files: &mut Files, folder: &Path) -> Option<PathBuf> {
        let mut candidates = folder.ancestors().map(|folder| folder.join(FILE_NAME));
        candidates.find(|path| files.footprint.stamp(path).is_some_and(|it| it.kind == Kind::File))
    }

    pub(super) fn load(files: &mut Files, path: PathBuf) -> Self {
        let text = disk::read(&path, MAX_BYTES + 1).map(|bytes| decode(&bytes).0);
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
            let message = format!("{message}; the default configuration applies");
            Self { faults: vec![Fault { span, message }], ..blank }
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
        self.severities = stored.severity;
        for program in stored.program {
            let declared = self.declare(files, program)?;
            self.programs.push(declared);
        }
        Ok(self)
    }

    fn declare(&mut self, files: &mut Files, program: StoredProgram) -> Result<Declared, Fault> {
        let constants = program.constants.into_iter().map(|(name, value)| {
            let text = match value.get_ref() {
                Value::String(text) => text.clone(),
                Value::Integer(number) => number.to_string(),
                Value::Boolean(word) => word.to_string(),
                _ => String::new(),
            };
            check_constant(&name, &text).map_err(|message| fault(value.span(), message))?;
            Ok((name, text))
        });
        let constants = constants.collect::<Result<_, _>>()?;
        let mut declared = Declared { files: Vec::new(), constants, is_whole: true };
        for pattern in program.files {
            let folder = self.folder().unwrap_or(Path::new(""));
            let paths = globs::expand(files, folder, pattern.get_ref())
                .map_err(|error| fault(pattern.span(), error.to_string()))?;
            if paths.is_empty() {
                declared.is_whole = false;
                self.faults.push(fault(pattern.span(), format!("no file matches \"{pattern}\"")));
            }
            declared.files.extend(paths.into_iter().map(|path| (FileKey::of(&path), path)));
        }
        Ok(declared)
    }
}

impl Declared {
    pub fn lists(&self, key: &FileKey) -> bool {
        self.files.iter().any(|(listed, _)| listed == key)
    }
}

/// Whether clingo would take `-c name=value`.
pub fn check_constant(name: &str, value: &str) -> Result<(), String> {
    if !lexer::is_token(name, lexer::TokenKind::Identifier) {
        return Err(format!("`{name}` is no name of a constant, which starts in lower case"));
    }
    match parse_term(value) {
        Some(_) => Ok(()),
        None => {
            Err(format!("the value of `{name}` must be an integer or a term without variables"))
        }
    }
}

fn fault(range: Range<usize>, message: impl Into<String>) -> Fault {
    Fault { span: Span::new(range.start, range.end), message: message.into() }
}
