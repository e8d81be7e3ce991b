//! The items of the native side, as tasks and fibers. That side says what each is for.

use std::cell::Cell;
use std::process::ExitCode;
use std::rc::Rc;
use std::time::Duration;

use futures::channel::mpsc;
use futures::{FutureExt, StreamExt};

pub use super::tasks::spawn as task;
use super::{host, tasks};

/// How long a fiber may keep a hover waiting, in milliseconds.
const SLICE: f64 = 20.0;
/// How often a fiber looks whether its wait is over.
const POLL: Duration = Duration::from_millis(2);

pub fn main(program: fn() -> ExitCode) -> ExitCode {
    program()
}

pub fn spawn(_name: &str, work: impl FnOnce() + Send + 'static) {
    host::fiber(work);
}

pub fn quick(work: impl FnOnce() + Send + 'static) {
    task(async { work() });
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = std::pin::pin!(future);
    loop {
        match future.as_mut().now_or_never() {
            Some(result) => return result,
            None if host::can_wait() => host::wait(None, POLL),
            None => assert!(tasks::run_one(), "a task may only wait for other tasks"),
        }
    }
}

pub fn queue<T: Send + 'static>(
    _name: &str,
    mut take: impl FnMut(&mut dyn Iterator<Item = T>) + Send + 'static,
) -> impl Fn(T) + Send + Sync + 'static {
    let (sender, mut items) = mpsc::unbounded();
    task(async move {
        while let Some(first) = items.next().await {
            let others = std::iter::from_fn(|| items.try_recv().ok());
            take(&mut std::iter::once(first).chain(others));
        }
    });
    move |item| _ = sender.unbounded_send(item)
}

pub fn beside<T>(
    lanes: usize,
    lane: &(dyn Fn() + Sync),
    work: impl FnOnce(&dyn Fn() -> bool) -> T,
) -> T {
    if !host::can_wait() {
        (0..lanes).for_each(|_| lane());
        return work(&|| true);
    }
    // SAFETY: no lane outlives this call, which awaits them. A panic ends the whole worker.
    let lane: &'static (dyn Fn() + Sync) = unsafe { std::mem::transmute(lane) };
    let running = Rc::new(Cell::new(lanes));
    for running in std::iter::repeat_n(Rc::clone(&running), lanes) {
        host::fiber(move || {
            lane();
            running.update(|it| it - 1);
        });
    }
    let result = work(&|| running.get() == 0);
    while running.get() > 0 {
        host::wait(None, POLL);
    }
    result
}

pub fn give_way() {
    if host::busy_for() > SLICE {
        host::wait(None, Duration::ZERO);
    }
}

pub fn map<'a, T, U>(items: &'a [T], _least: usize, map: impl Fn(&'a T) -> U) -> Vec<U> {
    items.iter().map(map).collect()
}

pub fn join<A, B>(one: impl FnOnce() -> A, other: impl FnOnce() -> B) -> (A, B) {
    (one(), other())
}
