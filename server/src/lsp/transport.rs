//! Runs a tower-lsp service on two streams.
//!
//! tower-lsp's own loop ends on one malformed message or a panic, outlives `exit`, may reorder
//! edits, and writes every answer from one task, so that a large one holds up the others.

use std::cell::Cell;
use std::io::{BufRead, Write};
use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use futures::{FutureExt, Sink, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::value::RawValue;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, ExitedError, LanguageServer, LspService};
use tower_service::Service;

use super::framing::{self, Message};
use crate::doors::streams::Listener;
use crate::doors::{clock, threads};

/// How long the last answers may take once the client has left.
const GRACE: Duration = Duration::from_secs(2);

/// Takes frames for the writer.
type Outbox = Arc<dyn Fn(Vec<u8>) + Send + Sync>;

/// What is not done yet holds a clone of it.
#[derive(Clone, Default)]
struct Pending(Arc<()>);

pub struct Connection<S> {
    service: LspService<S>,
    responses: Box<dyn Sink<Response, Error = ExitedError> + Unpin>,
    outbox: Outbox,
    unanswered: Pending,
    unwritten: Pending,
    is_initialized: bool,
    was_shut_down: bool,
}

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

impl<S> Connection<S> {
    pub fn new(
        (service, socket): (LspService<S>, ClientSocket),
        mut output: impl Write + Send + 'static,
    ) -> Self {
        let write = threads::queue::<(Vec<u8>, _)>("writer", move |frames| {
            for (frame, _pending) in frames {
                _ = output.write_all(&frame).and_then(|()| output.flush());
            }
        });
        let (unanswered, unwritten) = <(Pending, Pending)>::default();
        let pending = Arc::downgrade(&unwritten.0);
        let outbox: Outbox = Arc::new(move |frame| write((frame, pending.upgrade())));
        let ((mut outgoing, responses), forward) = (socket.split(), Arc::clone(&outbox));
        threads::task(async move {
            while let Some(message) = outgoing.next().await {
                forward(framing::frame(&message));
            }
        });
        let (responses, is_initialized, was_shut_down) = (Box::new(responses), false, false);
        Self { service, responses, outbox, unanswered, unwritten, is_initialized, was_shut_down }
    }
}

impl<S: LanguageServer> Listener for Connection<S> {
    fn read(&mut self, input: &mut impl BufRead) -> ControlFlow<()> {
        match framing::read(input) {
            None => return ControlFlow::Break(()),
            Some(Message::Request(it)) if it.method() == "exit" => return ControlFlow::Break(()),
            Some(Message::Request(request)) => {
                self.was_shut_down |= self.is_initialized && request.method() == "shutdown";
                self.is_initialized |= request.method() == "initialize";
                let (outbox, unanswered) = (Arc::clone(&self.outbox), self.unanswered.clone());
                dispatch(&mut self.service, request, outbox, unanswered);
            }
            Some(Message::Response(response)) => _ = self.responses.send(response).now_or_never(),
            Some(Message::Refusal(response)) => (self.outbox)(framing::frame(&response)),
        }
        ControlFlow::Continue(())
    }

    /// It is a failure unless the client asked for a shutdown before it left.
    fn finish(self) -> ExitCode {
        self.unanswered.wait();
        self.unwritten.wait();
        ExitCode::from(u8::from(!self.was_shut_down))
    }
}

impl Pending {
    fn wait(&self) {
        let started = Instant::now();
        while Arc::strong_count(&self.0) > 1 && started.elapsed() < GRACE {
            clock::sleep(Duration::from_millis(1));
        }
    }
}

/// Runs a handler up to its first wait, so that handlers start in the order of their messages.
fn dispatch<S: LanguageServer>(
    service: &mut LspService<S>,
    request: Request,
    outbox: Outbox,
    unanswered: Pending,
) {
    let id = request.id().cloned();
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    threads::begin(PREPARED.scope(Cell::new(None), async move {
        let response = match handler.await {
            Ok(Ok(Some(response))) => Some(response),
            Ok(_) => id.map(|id| Response::from_error(id, Error::method_not_found())),
            Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
        };
        if let Some(response) = response {
            outbox(match PREPARED.with(Cell::take) {
                Some(result) => {
                    framing::frame(&Prepared { jsonrpc: "2.0", id: response.id(), result })
                }
                None => framing::frame(&response),
            });
        }
        drop(unanswered);
    }));
}
