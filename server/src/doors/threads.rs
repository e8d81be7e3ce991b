//! Work that runs beside other work. The native side says what each item is for.

use futures::FutureExt;

pub use super::side::threads::*;

/// A task that runs at once up to its first wait, so that tasks start in order.
pub fn begin(work: impl Future<Output: Send> + Send + 'static) {
    let mut work = Box::pin(work);
    if (&mut work).now_or_never().is_none() {
        task(work);
    }
}
