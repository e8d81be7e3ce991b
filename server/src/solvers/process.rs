//! Runs a child process within limits.

use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{fmt, io};

use super::Failure;
use crate::cancel::Cancel;
use crate::doors::clock;
use crate::doors::process::{Child, Command, Heard, Status};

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
    pub status: Status,
    /// The start of its standard error.
    pub errors: String,
    pub stopped: Option<Stop>,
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
        Failure::crash(
            &format!("{solver} ended without an answer ({})", self.status.text),
            &self.errors,
        )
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
    let started = Instant::now();
    let mut child = Child::start(command, directory, input, limits.memory)?;
    let (mut errors, mut bytes) = (Vec::new(), 0);
    let (mut stopped, mut exited) = (None::<(Stop, Instant)>, None::<(Status, Instant)>);
    let status = loop {
        let heard = child.listen(TICK);
        match &heard {
            Heard::Output(chunk) if bytes <= limits.output => {
                bytes += chunk.len() as u64;
                read(chunk);
            }
            Heard::Errors(chunk) => {
                bytes += chunk.len() as u64;
                errors.extend(chunk.iter().take(ERROR_BYTES - errors.len()));
            }
            _ => read(&[]),
        }
        if bytes > limits.output && stopped.is_none() {
            child.kill();
            stopped = Some((Stop::Output(limits.output), Instant::now()));
        }
        if exited.is_none() {
            exited = child.status()?.map(|status| (status, Instant::now()));
            exited.as_ref().inspect(|_| child.kill());
        }
        let is_closed = matches!(heard, Heard::Closed);
        match (&exited, stopped) {
            (Some((status, _)), _) if is_closed => break status.clone(),
            (Some((status, at)), _) if matches!(heard, Heard::Nothing) && at.elapsed() > LINGER => {
                break status.clone();
            }
            (Some(_), _) => {}
            (None, Some((_, at))) if at.elapsed() > GRACE => child.kill(),
            (None, Some(_)) => {}
            (None, None) => {
                let late = limits.time.filter(|&limit| started.elapsed() > limit).map(Stop::Time);
                let large = child.is_too_large().then_some(Stop::Memory(limits.memory));
                let stop = cancel.is_cancelled().then_some(Stop::Cancelled).or(late).or(large);
                stopped = stop.inspect(|_| child.interrupt()).map(|stop| (stop, Instant::now()));
            }
        }
        if is_closed {
            clock::sleep(Duration::from_micros(200));
        }
    };
    let errors = String::from_utf8_lossy(&errors).into_owned();
    Ok(Ended { status, errors, stopped: stopped.map(|(stop, _)| stop) })
}
