//! Claims: their lenses, their checks, and what a client can do with a verdict.

use serde_json::{Value, json};
use tower_lsp::lsp_types::{CodeLens, Command, Range, Url};

use super::commands::command;
use crate::ide::claims::{Claim, Standing, TIME_LIMIT, showing};
use crate::ide::support::topic::Topic;
use crate::lsp::request::Context;
use crate::prove::{Means, Verdict};
use crate::solvers::Solvers;

/// They need no resolving, since a verdict is short and at hand.
pub fn lenses(context: &Context) -> Vec<CodeLens> {
    let Some(uri) = context.uri(context.file).filter(|_| context.settings.lenses) else {
        return Vec::new();
    };
    let lenses = |claim: Claim| {
        let position = context.range_of(claim.annotation.location).start;
        let title = showing::lens(&context.snapshot, &claim.standing);
        let first = match claim.standing {
            Standing::Decided(_) => {
                command(&title, "gringo.showVerdict", json!({"uri": uri, "position": position}))
            }
            _ => command(&title, "gringo.checkClaims", json!({"uri": uri})),
        };
        let others = claim.verdict().map(|it| actions(&uri, it)).unwrap_or_default();
        let range = Range::new(position, position);
        [first].into_iter().chain(others).map(move |it| CodeLens {
            range,
            command: Some(it),
            data: None,
        })
    };
    let all = context.claims().into_iter();
    all.filter(|it| it.annotation.location.file == context.file).flat_map(lenses).collect()
}

/// The claim of the document that touches a range.
pub fn claim_at(context: &Context, range: Range) -> Option<Claim> {
    let span = context.span(range);
    context.claims().into_iter().find(|claim| {
        let location = claim.annotation.location;
        location.file == context.file
            && location.span.start <= span.end
            && span.start <= location.span.end
    })
}

/// The first opens the counterexample, and the second explains it.
pub fn actions(uri: &Url, verdict: &Verdict) -> Vec<Command> {
    let Some(example) = &verdict.counterexample else { return Vec::new() };
    vec![
        command(
            "Open the counterexample",
            "gringo.openCounterexample",
            json!({"uri": uri, "text": example.instance()}),
        ),
        command(
            "Explain the counterexample",
            "gringo.explainCounterexample",
            json!({"uri": uri, "example": example}),
        ),
    ]
}

/// As the custom requests list it.
pub fn describe(context: &Context, claim: &Claim) -> Value {
    json!({
        "name": claim.annotation.name.as_deref(),
        "text": claim.annotation.text,
        "location": context.location(claim.annotation.location),
        "verdict": claim.verdict().map(|it| it.outcome),
        "reason": claim.verdict().map(|it| &it.reason),
    })
}

/// Those that mention the predicate of a topic.
pub fn about(context: &Context, topic: Topic) -> Value {
    let Topic::Definition(predicate) = topic else { return json!([]) };
    let all = context.claims().into_iter().filter(|claim| claim.mentions(predicate));
    all.map(|claim| describe(context, &claim)).collect()
}

/// Checks the claims that have no verdict, if the settings allow it.
pub fn check_unasked(context: &Context) -> Option<()> {
    let Context { snapshot, session, cancel, .. } = context;
    context.settings.check_claims.then(|| {
        let solvers = &Solvers::new(session.commands());
        let means = Means { solvers, time_limit: TIME_LIMIT, scripts: false, cancel };
        session.verdicts.check_unasked(snapshot, context.arrival, &means, &|| session.announce());
    })
}
