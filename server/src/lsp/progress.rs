//! Tells the client about a load that takes long enough to be noticed.

use std::pin::pin;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use futures::channel::oneshot;
use futures::future::{Either, select};
use tower_lsp::Client;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use crate::doors::{clock, threads};

const DELAY: Duration = Duration::from_millis(150);

/// Reading so much is reported without delay.
const LARGE_BYTES: usize = 1 << 20;

/// Lasts until it is dropped.
pub struct Progress {
    _running: oneshot::Sender<()>,
}

impl Progress {
    /// `bytes` is how much is known to be read.
    pub fn start(client: Client, bytes: usize) -> Self {
        static TOKENS: AtomicU32 = AtomicU32::new(0);
        let token =
            ProgressToken::String(format!("gringo-ls/{}", TOKENS.fetch_add(1, Ordering::Relaxed)));
        let begin =
            WorkDoneProgressBegin { title: "Reading the program".into(), ..Default::default() };
        let (running, mut ended) = oneshot::channel();
        threads::task(async move {
            let create = WorkDoneProgressCreateParams { token: token.clone() };
            if bytes < LARGE_BYTES
                && matches!(select(&mut ended, pin!(clock::delay(DELAY))).await, Either::Left(_))
                || client.send_request::<WorkDoneProgressCreate>(create).await.is_err()
            {
                return;
            }
            let report = |progress| {
                let value = ProgressParamsValue::WorkDone(progress);
                client.send_notification::<notification::Progress>(ProgressParams {
                    token: token.clone(),
                    value,
                })
            };
            report(WorkDoneProgress::Begin(begin)).await;
            _ = ended.await;
            report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
        });
        Self { _running: running }
    }
}
