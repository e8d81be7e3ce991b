//! What the worker offers beside WASI. editors/web/runtime/host.ts is the other end.

use std::ffi::c_void;
use std::time::Duration;

use crate::doors::STACK_BYTES;

/// A boxed `Box<dyn FnOnce()>`, which the host only hands back.
type Work = *mut c_void;
type Entry = extern "C" fn(Work);

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Has `on_message` called for each message that standard input gets. It leaves `main` by
    /// an exception, since a return would run C's destructors and so shut the allocator down.
    pub safe fn listen(on_message: extern "C" fn()) -> !;
    safe fn call_later(entry: Entry, work: Work, milliseconds: f64);
    /// Calls it soon, on the stack that ends at `top`, and `release` once it has returned.
    fn call_as_fiber(entry: Entry, work: Work, top: *mut u8, release: Work);
    /// Whether the caller is a fiber, in a browser that can suspend one.
    pub safe fn can_wait() -> bool;
    /// Suspends the fiber for so long, or until a child has news. `resume` must follow at once.
    safe fn suspend(child: u32, milliseconds: f64);
    /// Goes back to the fiber's stack.
    safe fn resume();
    /// How many milliseconds have passed since the fiber last went on.
    pub safe fn busy_for() -> f64;
    /// Tells the page of a file.
    pub fn wrote(path: *const u8, len: usize);
    /// The command is a JSON array. Returns the child's number, which is never 0.
    pub fn start(command: *const u8, len: usize, input: *const u8, size: usize, memory: f64)
    -> u32;
    /// How many bytes of a stream of a child can be taken next.
    pub safe fn unread(child: u32, stream: u32) -> usize;
    /// `into` has room for them.
    pub fn take(child: u32, stream: u32, into: *mut u8);
    /// Its exit status, [`RUNNING`] or [`KILLED`].
    pub safe fn status(child: u32) -> i32;
    pub safe fn kill(child: u32);
    pub safe fn forget(child: u32);
}

pub const RUNNING: i32 = -1;
pub const KILLED: i32 = -2;

extern "C" fn enter(work: Work) {
    // SAFETY: the host calls it once, with what `Box::into_raw` gave.
    (unsafe { Box::from_raw(work.cast::<Box<dyn FnOnce()>>()) })();
}

fn handed(work: impl FnOnce() + 'static) -> Work {
    Box::into_raw(Box::<Box<dyn FnOnce()>>::new(Box::new(work))).cast()
}

pub fn later(time: Duration, work: impl FnOnce() + 'static) {
    call_later(enter, handed(work), milliseconds(time));
}

pub fn fiber(work: impl FnOnce() + 'static) {
    // A stack is aligned to 16 bytes, and grows downwards.
    let mut stack = Box::<[u128]>::new_uninit_slice(STACK_BYTES / size_of::<u128>());
    let top = stack.as_mut_ptr_range().end.cast();
    // SAFETY: nothing else uses the stack, and it lives until the fiber has ended.
    unsafe { call_as_fiber(enter, handed(work), top, handed(move || drop(stack))) };
}

/// Lets other work run. Only a fiber can, and it goes on early if the child has news.
pub fn wait(child: Option<u32>, time: Duration) {
    if can_wait() {
        suspend(child.unwrap_or(0), milliseconds(time));
        resume();
    }
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}
