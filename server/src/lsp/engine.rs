//! One thread owns the workspace and takes edits and queries in order. A query holds it only to get
//! a snapshot.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock, Weak, mpsc};
use std::time::Duration;

use futures::channel::oneshot;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use super::abilities::Abilities;
use super::documents::Documents;
use super::progress::Progress;
use super::publisher::{Publisher, Round};
use super::request::Context;
use super::session::Session;
use crate::doors::{clock, threads};
use crate::ide::{Cancel, Settings};
use crate::workspace::{FileKey, Project, Snapshot, View};

/// How often the disk is checked for changes that no client reports.
const POLL: Duration = Duration::from_secs(1);

/// In a program of fewer statements a query ends too soon to be worth cancelling after an edit.
const WORTH_CANCELLING: usize = 2_000;

type Job = Box<dyn FnOnce(&mut State) + Send>;
type Jobs = Arc<dyn Fn(Job) + Send + Sync>;
type Work = Box<dyn FnOnce() + Send>;

#[derive(Clone)]
pub struct Engine {
    jobs: Jobs,
    pub abilities: Abilities,
    pub session: Arc<Session>,
}

pub struct State {
    pub documents: Documents,
    pub settings: Settings,
    /// Shown until the next diagnostics are out.
    pub progress: Vec<Progress>,
    has_news: bool,
    /// How many queries have arrived.
    arrivals: u64,
    bulk: Box<dyn Fn(Work) + Send>,
    bulk_queries: Vec<(Weak<Snapshot>, Cancel)>,
    /// Each with the document that it was started for.
    checks: Vec<(FileKey, Cancel)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    /// About one place.
    Quick,
    /// About a whole file or program. These run one at a time, and an edit makes them stale.
    Bulk,
    /// It waits for a child process, on a thread of its own. Edits leave it alone.
    Solver,
    /// The same, but it ends when its document is closed.
    Claims,
}

/// Cancels a query when nobody waits for it any more.
struct Interest(Cancel);

impl Drop for Interest {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Engine {
    pub fn start(client: Client, abilities: Abilities) -> Self {
        let alarm = Arc::new(OnceLock::<Jobs>::new());
        let bell = Arc::clone(&alarm);
        let wake = move || _ = bell.get().map(|it| it(Box::new(|state| state.has_news = true)));
        let session = Arc::new(Session::new(wake));
        let publisher = Publisher::start(client, abilities, Arc::clone(&session));
        let mut state = State::new();
        let jobs = threads::queue("engine", move |jobs| state.run(jobs, &publisher));
        let jobs = Arc::clone(alarm.get_or_init(|| Arc::new(jobs)));
        let engine = Self { jobs, abilities, session };
        threads::task(engine.clone().poll_disk());
        engine
    }

    pub fn change(&self, change: impl FnOnce(&mut State) + Send + 'static) {
        self.queue(|state| {
            state.has_news = true;
            change(state);
            state.cancel_stale_queries();
        });
    }

    /// Makes a change, and returns its result.
    pub async fn update<T: Send + 'static>(
        &self,
        change: impl FnOnce(&mut State) -> T + Send + 'static,
    ) -> Result<T> {
        let (reply, replied) = oneshot::channel();
        self.change(|state| _ = reply.send(change(state)));
        replied.await.map_err(|_| Error::internal_error())
    }

    /// Answers `None` for a document that is not open.
    pub async fn ask<T: Send + 'static>(
        &self,
        uri: Url,
        lane: Lane,
        answer: impl FnOnce(&Context) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let select = move |documents: &Documents| Vec::from_iter(documents.view(&uri));
        self.ask_about(select, lane, |all| answer(all.first()?)).await
    }

    /// For a query that may reach beyond the document's program.
    pub async fn ask_across<T: Send + 'static>(
        &self,
        uri: Url,
        answer: impl FnOnce(&Context, Project) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let (sender, project) = mpsc::channel();
        let select = move |documents: &Documents| {
            _ = sender.send(documents.workspace.project());
            Vec::from_iter(documents.view(&uri))
        };
        let answer = move |all: &[Context]| Some(answer(all.first()?, project.recv().ok()?));
        self.ask_about(select, Lane::Quick, answer).await
    }

    pub async fn ask_about<T: Send + 'static>(
        &self,
        select: impl FnOnce(&Documents) -> Vec<View> + Send + 'static,
        lane: Lane,
        answer: impl FnOnce(&[Context]) -> T + Send + 'static,
    ) -> Result<T> {
        let (reply, replied) = oneshot::channel();
        let interest = Interest(Cancel::default());
        let (cancel, abilities) = (interest.0.clone(), self.abilities);
        let session = Arc::clone(&self.session);
        self.queue(move |state| {
            state.arrivals += 1;
            let context = |view| Context {
                arrival: state.arrivals,
                cancel: cancel.clone(),
                ..Context::new(view, state.settings, abilities, &session)
            };
            let contexts: Vec<_> = select(&state.documents).into_iter().map(context).collect();
            let large = contexts
                .iter()
                .filter(|it| it.snapshot.program.statement_count() > WORTH_CANCELLING);
            let stoppable = large.filter(|_| lane == Lane::Bulk);
            state
                .bulk_queries
                .extend(stoppable.map(|it| (Arc::downgrade(&it.snapshot), cancel.clone())));
            let checked = contexts.iter().filter(|_| lane == Lane::Claims);
            state.checks.retain(|(_, cancel)| !cancel.is_cancelled());
            state
                .checks
                .extend(checked.map(|it| (it.snapshot.file(it.file).key.clone(), cancel.clone())));
            let work = move || {
                let answer = || (!cancel.is_cancelled()).then(|| answer(&contexts));
                _ = reply.send(match catch_unwind(AssertUnwindSafe(answer)) {
                    Ok(Some(answer)) if !cancel.is_cancelled() => Ok(answer),
                    Ok(_) => Err(Error::content_modified()),
                    Err(_) => Err(Error::internal_error()),
                });
            };
            match lane {
                Lane::Quick => threads::quick(work),
                Lane::Bulk => (state.bulk)(Box::new(work)),
                Lane::Solver | Lane::Claims => threads::spawn("solver", work),
            }
        });
        replied.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    fn queue(&self, job: impl FnOnce(&mut State) + Send + 'static) {
        (self.jobs)(Box::new(job));
    }

    async fn poll_disk(self) {
        loop {
            clock::delay(POLL).await;
            let (reply, replied) = oneshot::channel();
            self.queue(|state| _ = reply.send(state.documents.workspace.footprint().clone()));
            let Ok(footprint) = replied.await else { return };
            let (reply, is_outdated) = oneshot::channel();
            threads::quick(move || _ = reply.send(footprint.is_outdated()));
            if is_outdated.await.unwrap_or(true) {
                self.change(|state| state.documents.workspace.refresh());
            }
        }
    }
}

impl State {
    /// Closes a document, and ends the checks of its claims.
    pub fn close(&mut self, uri: &Url) {
        let closed = self.documents.close(uri);
        let own = self.checks.iter().filter(|(key, _)| Some(key) == closed.as_ref());
        own.for_each(|(_, cancel)| cancel.cancel());
    }

    fn new() -> Self {
        let bulk = Box::new(threads::queue::<Work>("bulk", |works| works.for_each(|work| work())));
        let (documents, settings, progress, has_news, arrivals, bulk_queries, checks) =
            Default::default();
        Self { documents, settings, progress, has_news, arrivals, bulk, bulk_queries, checks }
    }

    /// Diagnostics are due whenever the queue runs empty, so a burst of edits costs one round.
    fn run(&mut self, jobs: impl Iterator<Item = Job>, publisher: &Publisher) {
        for job in jobs {
            if catch_unwind(AssertUnwindSafe(|| job(self))).is_err() {
                _ = catch_unwind(AssertUnwindSafe(|| self.documents.workspace.start_over()));
            }
        }
        if std::mem::take(&mut self.has_news) {
            let (views, settings) = (self.documents.workspace.views(), self.settings);
            let progress = std::mem::take(&mut self.progress);
            publisher.publish(Round { views, settings, progress });
        }
    }

    fn cancel_stale_queries(&mut self) {
        let current = self.documents.workspace.programs();
        self.bulk_queries.retain(|(snapshot, cancel)| {
            if !current.iter().any(|it| Arc::as_ptr(it) == snapshot.as_ptr()) {
                cancel.cancel();
            }
            !cancel.is_cancelled()
        });
    }
}
