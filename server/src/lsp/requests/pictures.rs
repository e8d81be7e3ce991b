//! The request of docs/protocol/pictures.md.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::value::to_raw_value;
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;

use crate::ide::pictures::{Painter, Picture, text};
use crate::ide::solve::{Run, grouped};
use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::session::Session;
use crate::lsp::transport;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service.custom_method("gringo/picture", Backend::picture)
}

#[derive(Deserialize)]
struct Params {
    run: u64,
    /// Without one, what holds in all answer sets and what in some.
    answer: Option<usize>,
    against: Option<usize>,
    #[serde(default)]
    choices: Vec<String>,
    text: Option<Sheet>,
}

#[derive(Clone, Copy, Deserialize)]
struct Sheet {
    width: usize,
    lines: usize,
}

#[derive(Serialize)]
struct Answer {
    #[serde(flatten)]
    picture: Picture,
    #[serde(skip_serializing_if = "Option::is_none")]
    lines: Option<Vec<text::Line>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    more: Option<String>,
}

impl Backend {
    async fn picture(&self, params: Params) -> Result<Option<Answer>> {
        let session = Arc::clone(&self.engine().session);
        let run = session.solved.run(Some(params.run));
        let lane = if params.answer.is_some() { Lane::Quick } else { Lane::Solver };
        let ask = move || to_raw_value(&draw(&session, &*run?, &params)?).ok();
        transport::answer_with(self.engine().ask_about(|_| Vec::new(), lane, |_| ask()).await?);
        Ok(None)
    }
}

fn draw(session: &Session, run: &Run, params: &Params) -> Option<Answer> {
    let is_current = || session.solved.run(Some(run.id())).is_some();
    let painter = Painter::new(run, &params.choices);
    let mut picture = match params.answer {
        Some(index) => painter.answer(index, params.against)?,
        None if run.count() == 0 => return None,
        None => painter.summary(&session.summaries.summary(run, &is_current)),
    };
    let Some(sheet) = params.text else { return Some(Answer { picture, lines: None, more: None }) };
    let mut lines = text::draw(&picture.views, sheet.width);
    let rest = lines.len().saturating_sub(sheet.lines);
    lines.truncate(sheet.lines);
    // The layers stay, for their menus.
    for view in &mut picture.views {
        (view.items, view.axes, view.steps) = Default::default();
    }
    let more = (rest > 0).then(|| format!("… and {} more lines", grouped(rest)));
    Some(Answer { picture, lines: Some(lines), more })
}
