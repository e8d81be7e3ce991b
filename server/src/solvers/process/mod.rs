//! Runs a child process within limits, and leaves none of its descendants behind.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod family;

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use super::Failure;
use super::find::Command;
use crate::cancel::Cancel;
use family::Family;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub time: Option<Duration>,
    /// In bytes, as is `output`.
    pub memory: u64,
    pub output: u64,
}

/// Why a solver was stopped, with the limit that it reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Cancelled,
    Time(Duration),
    Memory(u64),
    Output(u64),
}

pub struct Launch<'a> {
    pub command: Command,
    pub directory: Option<PathBuf>,
    pub input: String,
    pub limits: Limits,
    pub cancel: &'a Cancel,
}

pub struct Ended {
    pub status: ExitStatus,
    /// The start of its standard error.
    pub errors: String,
    pub stopped: Option<Stop>,
}

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

/// How often a silent process is looked at.
const TICK: Duration = Duration::from_millis(20);
/// How long a process that was asked to stop has for printing what it found.
const GRACE: Duration = Duration::from_millis(200);
/// How long the pipes of a dead process are waited for. A daemon that it left may hold them.
const LINGER: Duration = Duration::from_secs(2);
const ERROR_BYTES: usize = 1 << 20;

impl Limits {
    pub fn within(time: Duration) -> Self {
        Self { time: Some(time), ..Self::default() }
    }

    /// With another limit on memory, unless that is none or 0.
    pub fn with_megabytes(self, megabytes: Option<u32>) -> Self {
        let memory = megabytes.filter(|&it| it > 0).map(|it| u64::from(it) << 20);
        Self { memory: memory.unwrap_or(self.memory), ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: None, memory: 4 << 30, output: 256 << 20 }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Cancelled => write!(f, "cancelled"),
            Self::Time(limit) => {
                write!(f, "stopped at the time limit of {} s", limit.as_secs_f32())
            }
            Self::Memory(limit) => write!(f, "stopped at the memory limit of {} MB", limit >> 20),
            Self::Output(limit) => {
                write!(f, "stopped at the limit of {} MB of output", limit >> 20)
            }
        }
    }
}

impl Ended {
    pub fn crash(&self, solver: &str) -> Failure {
        Failure::crash(&format!("{solver} ended without an answer ({})", self.status), &self.errors)
    }
}

/// Hands standard output to `read` as it comes. While there is none, `read` gets empty slices.
pub fn run(launch: Launch, read: &mut dyn FnMut(&[u8])) -> Result<Ended, Failure> {
    let program = launch.command.program.clone();
    supervise(launch, read)
        .map_err(|error| Failure::Crashed(format!("cannot run {}: {error}", program.display())))
}

fn supervise(launch: Launch, read: &mut dyn FnMut(&[u8])) -> io::Result<Ended> {
    let Launch { command, directory, input, limits, cancel } = launch;
    let mut process = std::process::Command::new(command.program);
    process.args(command.arguments);
    process.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    if let Some(directory) = directory.filter(|it| it.is_dir()) {
        process.current_dir(directory);
    }
    let started = Instant::now();
    let mut family = Family::spawn(process, limits.memory)?;
    let chunks = connect(&mut family.child, input)?;
    let (mut errors, mut bytes) = (Vec::new(), 0);
    let (mut stopped, mut exited) = (None::<(Stop, Instant)>, None::<(ExitStatus, Instant)>);
    let status = loop {
        let chunk = chunks.recv_timeout(TICK);
        match &chunk {
            Ok(Chunk::Output(chunk)) if bytes <= limits.output => {
                bytes += chunk.len() as u64;
                read(chunk);
            }
            Ok(Chunk::Errors(chunk)) => {
                bytes += chunk.len() as u64;
                errors.extend(chunk.iter().take(ERROR_BYTES - errors.len()));
            }
            _ => read(&[]),
        }
        if bytes > limits.output && stopped.is_none() {
            family.kill();
            stopped = Some((Stop::Output(limits.output), Instant::now()));
        }
        if exited.is_none() {
            exited = family.child.try_wait()?.map(|status| (status, Instant::now()));
            exited.inspect(|_| family.kill());
        }
        let is_closed = matches!(chunk, Err(RecvTimeoutError::Disconnected));
        match (exited, stopped) {
            (Some((status, _)), _) if is_closed => break status,
            (Some((status, at)), _) if chunk.is_err() && at.elapsed() > LINGER => break status,
            (Some(_), _) => {}
            (None, Some((_, at))) if at.elapsed() > GRACE => family.kill(),
            (None, Some(_)) => {}
            (None, None) => {
                let late = limits.time.filter(|&limit| started.elapsed() > limit).map(Stop::Time);
                let large = family.is_too_large().then_some(Stop::Memory(limits.memory));
                let stop = cancel.is_cancelled().then_some(Stop::Cancelled).or(late).or(large);
                stopped = stop.inspect(|_| family.interrupt()).map(|stop| (stop, Instant::now()));
            }
        }
        if is_closed {
            thread::sleep(Duration::from_micros(200));
        }
    };
    let errors = String::from_utf8_lossy(&errors).into_owned();
    Ok(Ended { status, errors, stopped: stopped.map(|(stop, _)| stop) })
}

/// Each pipe has a thread, which ends when the pipe closes.
fn connect(child: &mut Child, input: String) -> io::Result<Receiver<Chunk>> {
    let (Some(mut stdin), Some(stdout), Some(stderr)) =
        (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        return Err(io::ErrorKind::BrokenPipe.into());
    };
    let (sender, receiver) = mpsc::sync_channel(16);
    thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()))?;
    forward(stdout, Chunk::Output, sender.clone())?;
    forward(stderr, Chunk::Errors, sender)?;
    Ok(receiver)
}

fn forward(
    mut pipe: impl Read + Send + 'static,
    wrap: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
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
