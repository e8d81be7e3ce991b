//! How grave each kind of diagnostic is, unless the configuration says otherwise.

use serde::{Deserialize, Serialize};

pub use crate::analysis::Code;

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
    pub fn default_severity(self) -> Severity {
        match self {
            _ if self.stops_clingo() => Severity::Error,
            Self::Limit | Self::Claim => Severity::Error,
            Self::LocallyTight => Severity::Hint,
            _ => Severity::Warning,
        }
    }
}
