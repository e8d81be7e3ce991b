use std::fmt;

use itertools::Itertools;

use super::stage::{Message, MessageKind};

/// Why a solver gave no answer. Reaching a limit is no failure.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// No solver is installed that can do this. The text has the command that installs one.
    Missing(String),
    /// The program has a `#script`, and the job does not allow that.
    Script,
    /// The program cannot be handed over whole.
    Incomplete(String),
    /// clingo refused the program or its arguments, or a script failed.
    Rejected(Vec<Message>),
    /// The solver did not start, or ended without an answer.
    Crashed(String),
}

impl Failure {
    /// With the last lines that the solver wrote to standard error.
    pub(super) fn crash(what: &str, errors: &str) -> Self {
        let last = errors.lines().filter(|line| !line.trim().is_empty()).tail(5).join("\n");
        Self::Crashed(if last.is_empty() { what.to_owned() } else { format!("{what}:\n{last}") })
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing(why) | Self::Incomplete(why) | Self::Crashed(why) => write!(f, "{why}"),
            Self::Script => {
                write!(
                    f,
                    "the program has a #script, which runs only on request in a trusted folder"
                )
            }
            Self::Rejected(messages) => {
                let errors = messages.iter().filter(|it| it.kind == MessageKind::Error);
                write!(f, "clingo stopped with an error: {}", errors.map(|it| &it.text).join("\n"))
            }
        }
    }
}
