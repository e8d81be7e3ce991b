//! The kinds of diagnostics, as the configuration names them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    Syntax,
    Unsafe,
    Include,
    Limit,
    NonTight,
    NeverTrue,
    Undefined,
    Arity,
    Encoding,
    LocallyTight,
    Claim,
    Refuted,
    Vacuous,
    Conflict,
    /// A fault in `gringo-ls.toml`, which therefore cannot set its severity.
    #[serde(skip_deserializing)]
    Configuration,
}

/// The gravest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
    Off,
}

impl Code {
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Unsafe => "unsafe",
            Self::Include => "include",
            Self::Limit => "limit",
            Self::NonTight => "non-tight",
            Self::NeverTrue => "never-true",
            Self::Undefined => "undefined",
            Self::Arity => "arity",
            Self::Encoding => "encoding",
            Self::LocallyTight => "locally-tight",
            Self::Claim => "claim",
            Self::Refuted => "refuted",
            Self::Vacuous => "vacuous",
            Self::Conflict => "conflict",
            Self::Configuration => "configuration",
        }
    }

    pub fn default_severity(self) -> Severity {
        match self {
            Self::Syntax | Self::Unsafe | Self::Include | Self::Limit | Self::Claim => {
                Severity::Error
            }
            Self::LocallyTight => Severity::Hint,
            _ => Severity::Warning,
        }
    }
}
