//! Runs a tower-lsp service on two streams.
//!
//! tower-lsp's own loop ends on one malformed message or a panic, outlives `exit`, may reorder
//! edits, and writes every answer from one task, so that a large one holds up the others.

use std::cell::Cell;
use std::io::{self, BufRead, Write};
use std::panic::AssertUnwindSafe;
use std::sync::mpsc;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::value::RawValue;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use super::framing::{self, Message};
use crate::syntax::limits::STACK_BYTES;

/// How long the last answers may take once the client has left.
const GRACE: Duration = Duration::from_secs(2);

/// Frames for the writer; `None` ends it.
type Outbox = mpsc::Sender<Option<Vec<u8>>>;

tokio::task_local! {
    static PREPARED: Cell<Option<Box<RawValue>>>;
}

#[derive(Serialize)]
struct Prepared<'a> {
    jsonrpc: &'static str,
    id: &'a Id,
    result: Box<RawValue>,
}

/// Sends this JSON in place of what the current handler returns. tower-lsp would turn a long list
/// into a tree of maps first, which takes twenty times the memory.
pub fn answer_with(result: Option<Box<RawValue>>) {
    PREPARED.with(|prepared| prepared.set(result));
}

/// Returns whether the client asked for a shutdown before it left.
pub fn run<S: LanguageServer>(
    (mut service, socket): (LspService<S>, ClientSocket),
    mut input: impl BufRead,
    output: impl Write + Send + 'static,
) -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(2)
        .max_blocking_threads(3)
        .thread_stack_size(STACK_BYTES)
        .enable_time()
        .build()?;
    let entered = runtime.enter();
    let (outbox, written) = start_writer(output)?;
    let (mut outgoing, mut responses) = socket.split();
    let forward = outbox.clone();
    runtime.spawn(async move {
        while let Some(message) = outgoing.next().await {
            _ = forward.send(Some(framing::frame(&message)));
        }
    });

    // Every unanswered request holds a sender, so the receiver can tell when there is none.
    let (unanswered, answered) = mpsc::channel::<()>();
    let (mut is_initialized, mut was_shut_down) = (false, false);
    while let Some(message) = framing::read(&mut input) {
        match message {
            Message::Request(request) if request.method() == "exit" => break,
            Message::Request(request) => {
                was_shut_down |= is_initialized && request.method() == "shutdown";
                is_initialized |= request.method() == "initialize";
                dispatch(&mut service, request, outbox.clone(), unanswered.clone());
            }
            Message::Response(response) => _ = responses.send(response).now_or_never(),
            Message::Refusal(response) => _ = outbox.send(Some(framing::frame(&response))),
        }
    }
    drop((unanswered, entered));
    _ = answered.recv_timeout(GRACE);
    _ = outbox.send(None);
    _ = written.recv_timeout(GRACE);
    runtime.shutdown_background();
    Ok(was_shut_down)
}

/// Runs a handler up to its first wait, so that handlers start in the order of their messages.
fn dispatch<S: LanguageServer>(
    service: &mut LspService<S>,
    request: Request,
    outbox: Outbox,
    unanswered: mpsc::Sender<()>,
) {
    let id = request.id().cloned();
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    let mut task = Box::pin(PREPARED.scope(Cell::new(None), async move {
        let response = match handler.await {
            Ok(Ok(Some(response))) => Some(response),
            Ok(_) => id.map(|id| Response::from_error(id, Error::method_not_found())),
            Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
        };
        if let Some(response) = response {
            _ = outbox.send(Some(match PREPARED.with(Cell::take) {
                Some(result) => {
                    framing::frame(&Prepared { jsonrpc: "2.0", id: response.id(), result })
                }
                None => framing::frame(&response),
            }));
        }
        drop(unanswered);
    }));
    if (&mut task).now_or_never().is_none() {
        tokio::spawn(task);
    }
}

/// The receiver disconnects when the writer has ended.
fn start_writer(
    mut output: impl Write + Send + 'static,
) -> io::Result<(Outbox, mpsc::Receiver<()>)> {
    let (outbox, frames): (Outbox, _) = mpsc::channel();
    let (writing, written) = mpsc::channel();
    std::thread::Builder::new().name("writer".into()).spawn(move || {
        let mut frames = frames.into_iter().map_while(|frame| frame);
        _ = frames.try_for_each(|frame| output.write_all(&frame).and_then(|()| output.flush()));
        drop::<mpsc::Sender<()>>(writing);
    })?;
    Ok((outbox, written))
}
