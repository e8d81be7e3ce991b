//! Threads of the system, a pool for short queries and tasks, and one for work that splits.

use std::process::ExitCode;
use std::sync::{LazyLock, mpsc};
use std::thread::{self, JoinHandle};

pub use futures::executor::block_on;
pub use rayon::join;
use rayon::prelude::*;
use tokio::runtime::{Builder, Runtime};

use crate::doors::STACK_BYTES;

/// More would cost memory, and gain little.
const MAX_THREADS: usize = 8;

const NEEDED: &str = "the server cannot work without its threads";

static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| {
    let mut builder = Builder::new_multi_thread();
    builder.worker_threads(2).max_blocking_threads(3).thread_stack_size(STACK_BYTES);
    builder.enable_time().build().expect(NEEDED)
});

/// Runs the whole program on a stack that can walk the deepest terms.
pub fn main(program: fn() -> ExitCode) -> ExitCode {
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
    // This fails only if there is a pool already.
    _ = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build_global();
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(program).map(JoinHandle::join) {
        Ok(Ok(status)) => status,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => {
            eprintln!("gringo-ls: cannot start a thread: {error}");
            ExitCode::from(2)
        }
    }
}

/// For work that waits, as for a solver. It must hold no lock meanwhile, and `give_way` is a wait.
pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().name(name.into()).stack_size(STACK_BYTES).spawn(work).expect(NEEDED);
}

/// For short work that never waits.
pub fn quick(work: impl FnOnce() + Send + 'static) {
    RUNTIME.spawn_blocking(work);
}

pub fn task(task: impl Future<Output: Send> + Send + 'static) {
    RUNTIME.spawn(task);
}

/// Starts a worker that takes items in order, each time with all that have arrived.
pub fn queue<T: Send + 'static>(
    name: &str,
    mut take: impl FnMut(&mut dyn Iterator<Item = T>) + Send + 'static,
) -> impl Fn(T) + Send + Sync + 'static {
    let (sender, items) = mpsc::channel();
    spawn(name, move || {
        while let Ok(first) = items.recv() {
            take(&mut std::iter::once(first).chain(items.try_iter()));
        }
    });
    move |item| _ = sender.send(item)
}

/// Runs `lane` several times beside `work`, which can ask whether all have ended, and awaits them.
pub fn beside<T>(
    lanes: usize,
    lane: &(dyn Fn() + Sync),
    work: impl FnOnce(&dyn Fn() -> bool) -> T,
) -> T {
    thread::scope(|scope| {
        let lanes = Vec::from_iter((0..lanes).map(|_| scope.spawn(lane)));
        work(&|| lanes.iter().all(|it| it.is_finished()))
    })
}

/// Long work calls it now and then. The system shares out the time by itself.
pub fn give_way() {}

/// Maps in parallel and keeps the order. Fewer than `least` items are not worth another thread.
pub fn map<'a, T: Sync, U: Send>(
    items: &'a [T],
    least: usize,
    map: impl Fn(&'a T) -> U + Sync + Send,
) -> Vec<U> {
    items.par_iter().with_min_len(least).map(map).collect()
}
