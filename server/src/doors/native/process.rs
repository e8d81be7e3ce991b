//! Child processes, which leave no descendant behind.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::Duration;

use super::family::Family;
pub use super::interrupt::on_interrupt;
use crate::doors::process::{Command, Heard, Status, System};

/// Dropping it kills the process and its descendants.
pub struct Child {
    family: Family,
    heard: Receiver<Heard>,
}

impl Child {
    /// `memory` is its limit in bytes. Each pipe has a thread, which ends when the pipe closes.
    pub fn start(
        command: Command,
        directory: Option<PathBuf>,
        input: String,
        memory: u64,
    ) -> io::Result<Self> {
        let mut process = std::process::Command::new(command.program);
        process.args(command.arguments);
        process.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(directory) = directory.filter(|it| it.is_dir()) {
            process.current_dir(directory);
        }
        let mut family = Family::spawn(process, memory)?;
        let child = &mut family.child;
        let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let (sender, heard) = mpsc::sync_channel(16);
        thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()))?;
        forward(stdout, Heard::Output, sender.clone())?;
        forward(stderr, Heard::Errors, sender)?;
        Ok(Self { family, heard })
    }

    pub fn listen(&mut self, patience: Duration) -> Heard {
        self.heard.recv_timeout(patience).unwrap_or_else(|error| match error {
            RecvTimeoutError::Timeout => Heard::Nothing,
            RecvTimeoutError::Disconnected => Heard::Closed,
        })
    }

    /// `None` while it runs.
    pub fn status(&mut self) -> io::Result<Option<Status>> {
        let status = self.family.child.try_wait()?;
        Ok(status.map(|it| Status { code: it.code(), text: it.to_string() }))
    }

    /// Whether it is past its limit, where the system does not see to that.
    pub fn is_too_large(&self) -> bool {
        self.family.is_too_large()
    }

    /// Asks it to stop.
    pub fn interrupt(&mut self) {
        self.family.interrupt();
    }

    pub fn kill(&mut self) {
        self.family.kill();
    }
}

fn forward(
    mut pipe: impl Read + Send + 'static,
    wrap: fn(Vec<u8>) -> Heard,
    sender: SyncSender<Heard>,
) -> io::Result<()> {
    let pump = move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(count @ 1..) if sender.send(wrap(buffer[..count].to_vec())).is_ok() => {}
                _ => break,
            }
        }
    };
    thread::Builder::new().spawn(pump).map(drop)
}

pub fn system() -> System {
    let is_windows = cfg!(windows);
    // pipx and uv link to the executable from outside its environment.
    let resolve = |path: PathBuf| if is_windows { Ok(path) } else { path.canonicalize() };
    let own = std::env::current_exe().and_then(resolve).ok();
    let path = std::env::var_os("PATH").unwrap_or_default();
    // A relative entry would let a project's files stand in for a solver.
    let path = std::env::split_paths(&path).filter(|folder| folder.is_absolute()).collect();
    let tools = ["/Library/Developer/CommandLineTools", "/Applications/Xcode.app"];
    let is_bare = cfg!(target_os = "macos") && !tools.iter().any(|it| Path::new(it).exists());
    let stub = is_bare.then(|| "/usr/bin/python3".into());
    System { is_windows, stub, beside: own.and_then(|it| Some(it.parent()?.to_owned())), path }
}

#[cfg(unix)]
pub fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
pub fn is_executable(path: &Path) -> bool {
    path.is_file()
}

/// What git prints, or else its complaint. The outer error says why it cannot run.
pub fn git(folder: &Path, arguments: &[&OsStr]) -> Result<Result<Vec<u8>, String>, String> {
    let git = which::which_global("git").map_err(|_| "git is not on PATH")?;
    let mut command = std::process::Command::new(git);
    command.current_dir(folder).env("GIT_NO_LAZY_FETCH", "1").args(arguments).stdin(Stdio::null());
    let output = command.output().map_err(|error| format!("cannot run git: {error}"))?;
    Ok(match output.status.success() {
        true => Ok(output.stdout),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    })
}
