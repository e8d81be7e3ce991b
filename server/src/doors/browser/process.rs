//! The page's solvers, each run in a worker of its own. The native side says what each item is for.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::host;
use crate::cancel::Cancel;
use crate::doors::process::{Command, Heard, Status, System};

const OUTPUT: u32 = 1;
const ERRORS: u32 = 2;

const TOO_OLD: &str = "this browser lacks JavaScript Promise Integration, which the solvers need; \
                       update it, or use a recent Chrome or Edge";

pub struct Child(u32);

impl Child {
    pub fn start(
        command: Command,
        _directory: Option<PathBuf>,
        input: String,
        memory: u64,
    ) -> io::Result<Self> {
        if !host::can_wait() {
            return Err(io::Error::other(TOO_OLD));
        }
        let program = command.program.to_string_lossy().into_owned();
        let words = serde_json::to_vec(&[vec![program], command.arguments].concat())?;
        // SAFETY: the host only reads the two texts.
        Ok(Self(unsafe {
            host::start(words.as_ptr(), words.len(), input.as_ptr(), input.len(), memory as f64)
        }))
    }

    pub fn listen(&mut self, patience: Duration) -> Heard {
        super::threads::give_way();
        if let Some(heard) = self.news() {
            return heard;
        }
        host::wait(Some(self.0), patience);
        self.news().unwrap_or(Heard::Nothing)
    }

    fn news(&self) -> Option<Heard> {
        let heard = self.take(ERRORS).map(Heard::Errors);
        let heard = heard.or_else(|| self.take(OUTPUT).map(Heard::Output));
        heard.or_else(|| (host::status(self.0) != host::RUNNING).then_some(Heard::Closed))
    }

    fn take(&self, stream: u32) -> Option<Vec<u8>> {
        let mut bytes = vec![0; Some(host::unread(self.0, stream)).filter(|&it| it > 0)?];
        // SAFETY: there is room for what the host has announced.
        unsafe { host::take(self.0, stream, bytes.as_mut_ptr()) };
        Some(bytes)
    }

    pub fn status(&mut self) -> io::Result<Option<Status>> {
        Ok(match host::status(self.0) {
            host::RUNNING => None,
            host::KILLED => Some(Status { code: None, text: "its worker was ended".into() }),
            code => Some(Status { code: Some(code), text: format!("exit status: {code}") }),
        })
    }

    /// Never, since the worker refuses memory past the limit.
    pub fn is_too_large(&self) -> bool {
        false
    }

    /// A busy worker hears nothing.
    pub fn interrupt(&mut self) {
        self.kill();
    }

    pub fn kill(&mut self) {
        host::kill(self.0);
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        host::forget(self.0);
    }
}

/// Nothing is installed: the page names its solvers as bundled ones.
pub fn system() -> System {
    System::default()
}

pub fn is_executable(path: &Path) -> bool {
    path.starts_with("/solvers")
}

pub fn git(_: &Path, _: &[&OsStr]) -> Result<Result<Vec<u8>, String>, String> {
    Err("there is no git in a browser".into())
}

pub fn on_interrupt() -> Cancel {
    Cancel::default()
}
