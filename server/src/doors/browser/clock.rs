//! Waiting, by the worker's timers.

use std::time::Duration;

use futures::channel::oneshot;

use super::host;

pub fn sleep(time: Duration) {
    host::wait(None, time);
}

pub async fn delay(time: Duration) {
    let (ring, rung) = oneshot::channel();
    host::later(time, || _ = ring.send(()));
    _ = rung.await;
}
