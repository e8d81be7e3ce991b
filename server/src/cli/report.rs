//! The diagnostics of a program, as the command line prints them.

use std::io::{self, IsTerminal, Write};

use itertools::Itertools;
use serde::Serialize;

use super::output::JSON_VERSION;
use super::places::{Place, relative};
use super::snippet::Excerpt;
use crate::ide::diagnostics::diagnostics;
use crate::ide::support::words::counted;
use crate::workspace::{Code, Severity, Snapshot};

/// The diagnostics of a program and of its configuration.
#[derive(Serialize)]
pub struct Report {
    version: u32,
    diagnostics: Vec<Finding>,
}

#[derive(Serialize)]
pub struct Finding {
    #[serde(flatten)]
    pub place: Place,
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub related: Vec<Related>,
    #[serde(skip)]
    pub excerpt: Excerpt,
}

#[derive(Serialize)]
pub struct Related {
    #[serde(flatten)]
    pub place: Place,
    pub message: String,
}

impl Report {
    pub fn of(snapshot: &Snapshot) -> Self {
        let config = &snapshot.setting.config;
        let config_name = config.path.as_deref().map(relative).unwrap_or_default();
        let faults = config.faults.iter().map(|fault| Finding {
            place: Place::new(config_name.clone(), &config.text, fault.span.start),
            severity: Code::Configuration.default_severity(),
            code: Code::Configuration,
            message: fault.message.clone(),
            related: Vec::new(),
            excerpt: Excerpt::new(&config.text, fault.span),
        });
        let related =
            |(location, message)| Related { place: Place::of(snapshot, location), message };
        let found = diagnostics(snapshot).into_iter().map(|it| Finding {
            place: Place::of(snapshot, it.location),
            severity: it.severity,
            code: it.code,
            message: it.message,
            related: it.related.into_iter().map(related).collect(),
            excerpt: Excerpt::new(
                snapshot.program.source(it.location.file).text(),
                it.location.span,
            ),
        });
        Self { version: JSON_VERSION, diagnostics: faults.chain(found).collect() }
    }

    /// A file that several programs hold is reported once.
    pub fn merged(reports: Vec<Self>) -> Self {
        let identity = |Finding { place, message, .. }: &Finding| (place.clone(), message.clone());
        let all = reports.into_iter().flat_map(|report| report.diagnostics);
        Self { version: JSON_VERSION, diagnostics: all.unique_by(identity).collect() }
    }

    pub fn passes(&self, deny_warnings: bool) -> bool {
        let mildest = if deny_warnings { Severity::Warning } else { Severity::Error };
        self.diagnostics.iter().all(|finding| finding.severity > mildest)
    }

    /// Prints what the user of another command must know: the errors, and faults in reading the
    /// input. Returns whether there is no error.
    pub fn warn(&self) -> bool {
        let is_obstacle = |it: &&Finding| {
            it.severity == Severity::Error
                || matches!(it.code, Code::Configuration | Code::Encoding)
        };
        let colored = wants_color(io::stderr());
        let obstacles = self.diagnostics.iter().filter(is_obstacle);
        _ = io::stderr().write_all(obstacles.map(|it| it.render(colored)).join("").as_bytes());
        self.passes(false)
    }

    pub fn text(&self) -> String {
        let colored = wants_color(io::stdout());
        let findings = self.diagnostics.iter().map(|it| it.render(colored)).join("");
        format!("{findings}{}\n", self.summary())
    }

    fn summary(&self) -> String {
        let counts =
            self.diagnostics.iter().map(|finding| finding.severity).sorted().dedup_with_count();
        let mut parts = counts.map(|(count, severity)| {
            let noun = match severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Information => "note",
                Severity::Hint | Severity::Off => "hint",
            };
            counted(count, noun)
        });
        if self.diagnostics.is_empty() { "no problems".into() } else { parts.join(", ") }
    }
}

fn wants_color(stream: impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
