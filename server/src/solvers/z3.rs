//! Runs z3.

use super::process::{self, Launch, Limits};
use super::{Failure, Solvers};
use crate::cancel::Cancel;
use crate::doors::process::Command;

/// What z3 printed, up to the end or to a stop.
#[derive(Clone, Debug)]
pub struct Reply {
    pub text: String,
}

/// z3's exit status when it is out of memory.
const OUT_OF_MEMORY: i32 = 101;

impl Solvers {
    /// Runs a script of SMT-LIB commands. A faulty command gives `(error …)` in the text, and z3
    /// goes on without it.
    pub fn z3(&self, script: &str, limits: Limits, cancel: &Cancel) -> Result<Reply, Failure> {
        let mut command = self.find_z3()?;
        command.arguments.extend(["-in", "-smt2"].map(String::from));
        let directory = self.neutral_directory();
        let launch = Launch { command, directory, input: script.to_owned(), limits, cancel };
        let mut output = Vec::new();
        let ended = process::run(launch, &mut |bytes| output.extend_from_slice(bytes))?;
        let text = String::from_utf8_lossy(&output).into_owned();
        match ended.status.code {
            _ if ended.stopped.is_some() => Ok(Reply { text }),
            Some(0 | OUT_OF_MEMORY) => Ok(Reply { text }),
            Some(1) if text.contains("(error") => Ok(Reply { text }),
            _ => Err(ended.crash("z3")),
        }
    }

    pub(super) fn find_z3(&self) -> Result<Command, Failure> {
        let system = &self.system;
        let installed = || system.folders().find_map(|it| system.executable(&it.join("z3")));
        let chosen = system.given(self.commands.z3.as_deref(), "z3")?;
        let found = match chosen.or_else(|| installed().map(Command::from)) {
            None => system.given(self.commands.bundled.z3.as_deref(), "z3")?,
            found => found,
        };
        let advice = "z3 is not installed; install it with `pip install z3-solver`";
        found.ok_or_else(|| Failure::Missing(advice.into()))
    }
}
