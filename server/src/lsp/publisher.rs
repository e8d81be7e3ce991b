//! Computes diagnostics for the latest snapshots, and sends those that are news.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Weak};

use itertools::Itertools;
use serde_json::{Value, json};
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::{Diagnostic, MessageType, Url};

use super::abilities::Abilities;
use super::answers::diagnostics::{of_configuration, of_program};
use super::progress::Progress;
use super::request::Context;
use super::session::Session;
use crate::analysis::Tightness;
use crate::doors::threads::{self, block_on};
use crate::ide::Settings;
use crate::program::FileId;
use crate::workspace::{Snapshot, View};

/// The open documents at one moment.
pub struct Round {
    pub views: Vec<View>,
    pub settings: Settings,
    pub progress: Vec<Progress>,
}

pub struct Publisher(Box<dyn Fn(Round) + Send>);

enum DidAnalyze {}

impl Notification for DidAnalyze {
    type Params = Value;
    const METHOD: &'static str = "gringo/didAnalyze";
}

/// What is known about one version of a program.
struct Report {
    snapshot: Weak<Snapshot>,
    /// That of the session.
    revision: u64,
    tightness: Tightness,
    /// By file.
    diagnostics: Vec<Vec<Diagnostic>>,
}

enum News {
    Diagnostics(Url, Vec<Diagnostic>, Option<i32>),
    Analyzed(Value),
    Refresh,
}

struct Outlet {
    unsent: Vec<News>,
    client: Client,
    abilities: Abilities,
    session: Arc<Session>,
    settings: Settings,
    /// What each open document was last told, and about which of its versions.
    open: BTreeMap<Url, (Arc<Report>, Option<i32>)>,
    /// The diagnostics of included files and configurations.
    closed: BTreeMap<Url, Vec<Diagnostic>>,
}

impl Publisher {
    pub fn start(client: Client, abilities: Abilities, session: Arc<Session>) -> Self {
        let (unsent, settings, open, closed) = Default::default();
        let mut outlet = Outlet { unsent, client, abilities, session, settings, open, closed };
        Self(Box::new(threads::queue::<Round>("diagnostics", move |rounds| {
            let latest = rounds.reduce(|stale, mut next| {
                next.progress.extend(stale.progress);
                next
            });
            let Some(latest) = latest else { return };
            _ = catch_unwind(AssertUnwindSafe(|| outlet.prepare(&latest)));
            // The next edit follows the news, and is made in place if nobody holds its program.
            drop(latest.views);
            outlet.flush();
        })))
    }

    pub fn publish(&self, round: Round) {
        self.0(round);
    }
}

impl Report {
    fn is_about(&self, snapshot: &Arc<Snapshot>, revision: u64) -> bool {
        self.snapshot.as_ptr() == Arc::as_ptr(snapshot) && self.revision == revision
    }

    fn of(&self, file: FileId) -> Vec<Diagnostic> {
        self.diagnostics[file.0 as usize].clone()
    }
}

impl Outlet {
    fn prepare(&mut self, round: &Round) {
        let is_restyled = std::mem::replace(&mut self.settings, round.settings) != round.settings;
        let (earlier, revision) = (self.open.clone(), self.session.revision());
        let mut programs: Vec<(Context, Arc<Report>)> = Vec::new();
        let (mut current, mut needs_refresh) = (BTreeMap::new(), false);
        for view in &round.views {
            let context = Context::new(view.clone(), round.settings, self.abilities, &self.session);
            let Some(uri) = context.uri(view.file) else { continue };
            let mut known = programs.iter().map(|it| &it.1).chain(earlier.values().map(|it| &it.0));
            let known = known.find(|report| report.is_about(&view.snapshot, revision)).cloned();
            let report = known.unwrap_or_else(|| Arc::new(analyze(&context, revision)));
            let version = view.snapshot.file(view.file).buffer.as_ref().map(|it| it.version);
            let before = earlier.get(&uri);
            if is_restyled
                || before.is_none_or(|(told, _)| !told.is_about(&view.snapshot, revision))
            {
                self.unsent.push(News::Diagnostics(uri.clone(), report.of(view.file), version));
                let params = json!({"uri": uri, "tightness": report.tightness});
                self.unsent.push(News::Analyzed(params));
                // A client asks again by itself only about a document that was edited.
                needs_refresh |= before.is_some_and(|&(_, told)| told == version);
            }
            current.insert(uri, (Arc::clone(&report), version));
            programs.push((context, report));
        }
        self.open = current;
        self.publish_closed(&programs, earlier.into_keys());
        if needs_refresh {
            self.unsent.push(News::Refresh);
        }
    }

    /// A file in several programs gets the diagnostics of the first.
    fn publish_closed(
        &mut self,
        programs: &[(Context, Arc<Report>)],
        were_open: impl Iterator<Item = Url>,
    ) {
        let mut current = BTreeMap::new();
        for (context, report) in programs.iter().unique_by(|(_, report)| Arc::as_ptr(report)) {
            let files = context.snapshot.program.files();
            for file in files.filter(|file| !report.diagnostics[file.0 as usize].is_empty()) {
                if let Some(uri) = context.uri(file).filter(|uri| !self.open.contains_key(uri)) {
                    current.entry(uri).or_insert_with(|| report.of(file));
                }
            }
            if let Some((uri, faults)) = of_configuration(context) {
                if !current.contains_key(&uri) && self.closed.get(&uri) != Some(&faults) {
                    self.announce(&faults);
                }
                current.insert(uri, faults);
            }
        }
        let earlier = std::mem::replace(&mut self.closed, current);
        let all = earlier.keys().chain(self.closed.keys()).cloned().chain(were_open).unique();
        for uri in all.filter(|uri| !self.open.contains_key(uri)) {
            let (then, now) = (earlier.get(&uri), self.closed.get(&uri));
            if then != now || then.is_none() {
                self.unsent.push(News::Diagnostics(uri, now.cloned().unwrap_or_default(), None));
            }
        }
    }

    /// The configuration is seldom in view, so its first fault is also a message.
    fn announce(&self, faults: &[Diagnostic]) {
        if let Some(Diagnostic { range, message, .. }) = faults.first() {
            let text = format!(
                "{}, line {}: {message}",
                crate::workspace::CONFIG_FILE_NAME,
                range.start.line + 1
            );
            block_on(self.client.show_message(MessageType::WARNING, text));
        }
    }

    fn flush(&mut self) {
        for news in std::mem::take(&mut self.unsent) {
            match news {
                News::Diagnostics(uri, all, version) => {
                    block_on(self.client.publish_diagnostics(uri, all, version));
                }
                News::Analyzed(params) => {
                    block_on(self.client.send_notification::<DidAnalyze>(params));
                }
                News::Refresh => self.ask_to_refresh(),
            }
        }
    }

    fn ask_to_refresh(&self) {
        let (client, abilities) = (self.client.clone(), self.abilities);
        threads::task(async move {
            if abilities.refreshes_lenses {
                _ = client.code_lens_refresh().await;
            }
            if abilities.refreshes_tokens {
                _ = client.semantic_tokens_refresh().await;
            }
        });
    }
}

fn analyze(context: &Context, revision: u64) -> Report {
    let snapshot = &context.snapshot;
    Report {
        snapshot: Arc::downgrade(snapshot),
        revision,
        diagnostics: of_program(context),
        tightness: snapshot.analysis.tightness(&snapshot.program),
    }
}
