//! Runs tasks on the worker's own stack, in turns that leave room for the page's messages.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::time::{Duration, Instant};

use async_task::Runnable;

use super::host;

const TURN: Duration = Duration::from_millis(8);

thread_local! {
    static READY: RefCell<VecDeque<Runnable>> = RefCell::default();
    static IS_DUE: Cell<bool> = Cell::default();
}

pub fn spawn(task: impl Future<Output: Send> + Send + 'static) {
    let (runnable, handle) = async_task::spawn(task, |runnable| {
        READY.with_borrow_mut(|ready| ready.push_back(runnable));
        if !IS_DUE.replace(true) {
            host::later(Duration::ZERO, take_turn);
        }
    });
    runnable.schedule();
    handle.detach();
}

/// Whether there was one to run.
pub fn run_one() -> bool {
    READY.with_borrow_mut(VecDeque::pop_front).map(Runnable::run).is_some()
}

fn take_turn() {
    let started = Instant::now();
    while run_one() {
        if started.elapsed() > TURN {
            return host::later(Duration::ZERO, take_turn);
        }
    }
    IS_DUE.set(false);
}
