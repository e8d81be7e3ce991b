//! A process with its descendants, as a process group.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

/// Dropping it kills them all.
pub struct Family {
    pub child: Child,
    /// Leads the group, and kills it when its pipe from us closes, so also when we are killed.
    /// It is reaped last, and until then the group's number cannot pass to another process.
    guard: Child,
    memory: u64,
}

/// Typing comes before solving.
const NICENESS: i32 = 5;

const GUARD: &str = "trap '' TERM; read line; kill -s KILL 0";

impl Family {
    pub fn spawn(mut command: Command, memory: u64) -> io::Result<Self> {
        let mut guard = Command::new("/bin/sh");
        guard.args(["-c", GUARD]).env_clear().process_group(0);
        guard.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let mut guard = guard.spawn()?;
        // SAFETY: `restrict` only makes system calls that are safe between fork and exec.
        unsafe { command.pre_exec(move || restrict(memory)) };
        match command.process_group(guard.id() as i32).spawn() {
            Ok(child) => Ok(Self { child, guard, memory }),
            Err(error) => guard.wait().and(Err(error)),
        }
    }

    /// Asks them to stop.
    pub fn interrupt(&mut self) {
        self.signal(libc::SIGTERM);
    }

    pub fn kill(&mut self) {
        self.signal(libc::SIGKILL);
        // It may have left the group.
        _ = self.child.kill();
    }

    pub fn is_too_large(&self) -> bool {
        unlimited_bytes(self.guard.id() as i32) > self.memory
    }

    fn signal(&self, signal: i32) {
        // SAFETY: the call touches no memory.
        unsafe { libc::killpg(self.guard.id() as i32, signal) };
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        self.kill();
        _ = self.child.wait();
        _ = self.guard.wait();
    }
}

/// Limits data and not addresses, of which a WebAssembly runtime reserves far more than it uses.
fn restrict(memory: u64) -> io::Result<()> {
    let memory = usize::try_from(memory).unwrap_or(usize::MAX) as libc::rlim_t;
    for (resource, most) in [(libc::RLIMIT_DATA, memory), (libc::RLIMIT_CORE, 0)] {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: both calls get a pointer to a live `rlimit`.
        unsafe {
            if libc::getrlimit(resource, &mut limit) == 0 {
                limit.rlim_cur = limit.rlim_cur.min(most);
                libc::setrlimit(resource, &limit);
            }
        }
    }
    // SAFETY: the call touches no memory. If it fails, the solver only keeps its priority.
    unsafe { libc::nice(NICENESS) };
    Ok(())
}

/// The memory of a group that the system does not limit itself. macOS ignores `RLIMIT_DATA`.
#[cfg(target_os = "macos")]
fn unlimited_bytes(group: i32) -> u64 {
    let mut members: [libc::pid_t; 64] = [0; 64];
    let size = size_of_val(&members) as i32;
    // SAFETY: the call writes at most `size` bytes.
    unsafe { libc::proc_listpgrppids(group, members.as_mut_ptr().cast(), size) };
    let footprint = |member| {
        // SAFETY: the structure is plain numbers, and is the one that this flavour fills.
        unsafe {
            let mut usage: libc::rusage_info_v2 = std::mem::zeroed();
            libc::proc_pid_rusage(member, libc::RUSAGE_INFO_V2, (&raw mut usage).cast());
            usage.ri_phys_footprint
        }
    };
    members.into_iter().filter(|&member| member > 0).map(footprint).sum()
}

#[cfg(not(target_os = "macos"))]
fn unlimited_bytes(_group: i32) -> u64 {
    0
}
