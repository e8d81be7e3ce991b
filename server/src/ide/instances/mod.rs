//! What an encoding lacks, which files could give it, and what is chosen.

mod candidates;

use std::fmt::Display;
use std::path::PathBuf;

use itertools::Itertools;

pub use candidates::candidates;

use crate::ide::support::words::in_a_row;
use crate::program::FileId;
use crate::syntax::Name;
use crate::syntax::ast::StatementKind;
use crate::workspace::{FileKey, Missing, Snapshot};

/// The instance of a program, and what is missing in spite of it.
pub struct State {
    /// For the status line. `None` if nothing is chosen or missing.
    pub status: Option<String>,
    pub tooltip: Option<String>,
    pub missing: Missing,
    pub constants: Vec<Constant>,
}

/// A constant that `-c` can set, with the texts of its values.
pub struct Constant {
    pub name: Name,
    /// The instance's.
    pub value: Option<String>,
    /// What holds without the instance.
    pub default: Option<String>,
}

impl State {
    /// Names the root too, for a document that is another file of the program.
    pub fn seen_from(self, snapshot: &Snapshot, file: FileId) -> Self {
        if file == FileId(0) {
            return self;
        }
        let root = snapshot.file(FileId(0)).short_name();
        let status = [format!("in {root}")].into_iter().chain(self.status).join(", ");
        let tooltip = [format!("This file is part of {root}.")].into_iter().chain(self.tooltip);
        Self { status: Some(status), tooltip: Some(tooltip.format(" ").to_string()), ..self }
    }
}

pub fn state(snapshot: &Snapshot) -> State {
    const STATUS_PARTS: usize = 3;
    let (instance, missing) = (&snapshot.setting.instance, snapshot.expected());
    let name =
        |path: &PathBuf| match snapshot.layout.position(&FileKey::named(&path.to_string_lossy())) {
            Some(file) => snapshot.file(file).short_name(),
            None => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        };
    let files = instance.files.iter().map(name);
    let values = instance.constants.iter().map(|(name, value)| format!("{name}={value}"));
    let parts = files.chain(values).collect_vec();
    let status = match parts.len() {
        0 => (!missing.is_empty()).then(|| "no instance".to_owned()),
        1..=STATUS_PARTS => Some(parts.join(", ")),
        _ => Some(format!("{}, …", parts[..STATUS_PARTS].join(", "))),
    };
    let sentences = [
        (!parts.is_empty()).then(|| format!("The instance is {}.", parts.join(", "))),
        enumerated(&snapshot.missing().inputs)
            .map(|it| format!("The program needs facts for {it}.")),
        enumerated(&snapshot.optional_inputs())
            .map(|it| format!("The program may have facts for {it}.")),
        enumerated(&missing.constants).map(|it| format!("Nothing sets {it} yet.")),
    ];
    let tooltip = status.is_some().then(|| sentences.into_iter().flatten().join(" "));
    let constants = snapshot.program.placeholders().into_iter().map(|(name, _)| Constant {
        name,
        value: instance.constants.get(name.as_str()).cloned(),
        default: default(snapshot, name),
    });
    State { status, tooltip, missing, constants: constants.collect() }
}

fn default(snapshot: &Snapshot, name: Name) -> Option<String> {
    let program = &snapshot.program;
    let declared =
        program.declarations(name).iter().filter_map(|&at| match &program.statement(at).kind {
            StatementKind::Const(constant) => {
                Some((!constant.overrides, program.locate(at, constant.value.span)))
            }
            _ => None,
        });
    let written =
        || declared.min().map(|(_, it)| program.source(it.file).slice(it.span).into_owned());
    snapshot.setting.fixed_constants.get(name.as_str()).cloned().or_else(written)
}

/// "a, b and c", with a count in place of the end of a long list. `None` for an empty one.
fn enumerated(items: &[impl Display]) -> Option<String> {
    const SHOWN: usize = 4;
    match items.len() {
        0 => None,
        count if count > SHOWN + 1 => {
            Some(format!("{} and {} more", items[..SHOWN].iter().join(", "), count - SHOWN))
        }
        _ => Some(in_a_row(items)),
    }
}
