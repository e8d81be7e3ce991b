//! Formulas for a panel that typesets them.

use serde_json::{Value, json};
use tower_lsp::lsp_types::Command;

use super::params::Params;
use crate::analysis::{Cycle, CycleKind};
use crate::ide::focus::{self, Article, Press, Section};
use crate::ide::support::topic::Topic;
use crate::lsp::answers::claims;
use crate::lsp::request::Context;
use crate::workspace::Snapshot;

const WIDTH: usize = 60;
const LIMIT: usize = 300;

pub fn focus(context: &Context, params: &Params) -> Option<Value> {
    let (snapshot, mut press) = (&context.snapshot, press(context, params));
    let (topic, atom) = match &params.entry {
        Some(id) => (Topic::parse(id)?, None),
        None => Topic::at(snapshot, context.cursor(params.position?), press.level)?,
    };
    let focus = focus::focus(&mut press, topic, atom, context)?;
    let cycle = focus.recursion.map(|(recursion, members)| {
        let action = recursion.cycle.as_ref().and_then(|cycle| explanation(context, cycle));
        let kind = recursion.cycle.map_or(CycleKind::Unresolved, |cycle| cycle.kind);
        json!({"kind": kind.name(), "label": recursion.label, "text": recursion.text, "members": members, "action": action})
    });
    Some(json!({
        "tightness": snapshot.analysis.tightness(&snapshot.program),
        "english": press.is_english(),
        "entry": entry(context, &focus.article),
        "constraints": Value::from_iter(focus.constraints.iter().map(|it| entry(context, it))),
        "moreConstraints": focus.more_constraints,
        "cycle": cycle,
        "claims": claims::about(context, topic),
        "atoms": focus.atoms,
        "predicates": predicates(context, press),
    }))
}

pub fn page(context: &Context, params: &Params) -> Option<Value> {
    let (snapshot, mut press) = (&context.snapshot, press(context, params));
    let limit = params.limit.unwrap_or(LIMIT);
    let page = focus::page(&mut press, limit, params.entry.as_deref(), &context.cancel);
    let section = |Section { title, articles, notes }: &Section| {
        let entries = Value::from_iter(articles.iter().map(|it| entry(context, it)));
        json!({"title": title, "entries": entries, "notes": notes})
    };
    Some(json!({
        "tightness": snapshot.analysis.tightness(&snapshot.program),
        "title": snapshot.file(context.file).short_name(),
        "english": press.is_english(),
        "summary": page.summary,
        "sections": Value::from_iter(page.sections.iter().map(section)),
        "more": page.more,
        "predicates": predicates(context, press),
    }))
}

/// The command that looks for a model which is not stable, from the place of the cycle's warning.
fn explanation(context: &Context, cycle: &Cycle) -> Option<Command> {
    let Snapshot { program, analysis, .. } = &*context.snapshot;
    (cycle.kind != CycleKind::Harmless && !cycle.is_provisional).then_some(())?;
    let step = *analysis.witness(program, cycle, context.file)?.steps.first()?;
    let argument = json!({"uri": context.uri(context.file)?, "position": context.range_of(step.location).start});
    Some(Command::new(
        "Show what the completion misses".into(),
        "gringo.explainCycle".into(),
        Some(vec![argument]),
    ))
}

fn press<'a>(context: &'a Context, params: &Params) -> Press<'a> {
    Press::new(&context.snapshot, params.settings(context), params.width().unwrap_or(WIDTH))
}

fn entry(context: &Context, article: &Article) -> Value {
    json!({
        "id": article.id,
        "kind": article.kind,
        "title": article.title,
        "status": article.status,
        "location": context.location(article.location),
        "comment": article.comment,
        "blocks": article.blocks,
    })
}

fn predicates(context: &Context, press: Press) -> Value {
    let all = press.predicates().into_iter();
    all.map(|(name, place)| json!({"name": name, "location": place.and_then(|it| context.location(it))})).collect()
}
