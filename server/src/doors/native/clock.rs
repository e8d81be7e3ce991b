//! Waiting. The time itself is `std::time::Instant` on both sides.

use std::time::Duration;

/// Only for a thread of `threads::spawn`, or the command line's.
pub fn sleep(time: Duration) {
    std::thread::sleep(time);
}

/// The same for a task.
pub async fn delay(time: Duration) {
    tokio::time::sleep(time).await;
}
