//! A process with its descendants, as a job object.

use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command};
use std::{io, ptr};

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    JOB_OBJECT_LIMIT_JOB_MEMORY, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectExtendedLimitInformation,
    SetInformationJobObject, TerminateJobObject,
};
use windows_sys::Win32::System::Threading::{CREATE_NO_WINDOW, CREATE_SUSPENDED};

#[link(name = "ntdll")]
unsafe extern "system" {
    /// The documented way needs the main thread's handle, which `Child` does not give.
    fn NtResumeProcess(process: HANDLE) -> i32;
}

/// Dropping it kills them all.
pub struct Family {
    pub child: Child,
    /// The system kills the job when this closes, so also when we are killed.
    job: OwnedHandle,
}

impl Family {
    pub fn spawn(mut command: Command, memory: u64) -> io::Result<Self> {
        let job = create_job(memory)?;
        // It must not start a child before it is in the job.
        let child = command.creation_flags(CREATE_NO_WINDOW | CREATE_SUSPENDED).spawn()?;
        let family = Self { child, job };
        let process = family.child.as_raw_handle();
        // SAFETY: `family` keeps both handles open.
        unsafe {
            if AssignProcessToJobObject(family.job.as_raw_handle(), process) == 0 {
                return Err(io::Error::last_os_error());
            }
            if NtResumeProcess(process) < 0 {
                return Err(io::Error::other("the process cannot be resumed"));
            }
        }
        Ok(family)
    }

    /// A process without a console cannot be asked to stop.
    pub fn interrupt(&mut self) {
        self.kill();
    }

    pub fn kill(&mut self) {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.job.as_raw_handle(), 1) };
        _ = self.child.kill();
    }

    /// Never, since the job refuses memory past the limit.
    pub fn is_too_large(&self) -> bool {
        false
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        self.kill();
        _ = self.child.wait();
    }
}

fn create_job(memory: u64) -> io::Result<OwnedHandle> {
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        | JOB_OBJECT_LIMIT_JOB_MEMORY
        | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    limits.JobMemoryLimit = memory.try_into().unwrap_or(usize::MAX);
    let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
    // SAFETY: a handle that is not null is ours to close, and `limits` has this class and size.
    unsafe {
        let handle = CreateJobObjectW(ptr::null(), ptr::null());
        if handle.is_null() {
            return Err(io::Error::last_os_error());
        }
        let job = OwnedHandle::from_raw_handle(handle);
        if SetInformationJobObject(handle, class, (&raw const limits).cast(), size) == 0 {
            return Err(io::Error::last_os_error());
        }
        Ok(job)
    }
}
