//! The requests of docs/protocol/claims.md.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    Position, Range, TextDocumentIdentifier, TextDocumentPositionParams, Url, WorkspaceEdit,
};

use crate::ide::about::About;
use crate::ide::claims::{Committed, TIME_LIMIT, Version, claim_this, showing};
use crate::ide::explain::Tree;
use crate::lsp::answers::about::about;
use crate::lsp::answers::claims::{actions, claim_at, describe};
use crate::lsp::answers::rename::workspace_edit;
use crate::lsp::answers::trees;
use crate::lsp::backend::Backend;
use crate::lsp::documents::path_of;
use crate::lsp::engine::Lane;
use crate::lsp::request::{Context, failure, limit_of};
use crate::prove::{self, Means, Rules, Verdict};
use crate::solvers::Solvers;
use crate::workspace::{Basis, Snapshot};

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/checkClaims", Backend::check_claims)
        .custom_method("gringo/verdict", Backend::verdict)
        .custom_method("gringo/compare", Backend::compare)
        .custom_method("gringo/claimThis", Backend::claim_this)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    time_limit: Option<f64>,
    scripts: Option<bool>,
    other: Option<Other>,
    position: Option<Position>,
    /// The rules that are to be compared for any program.
    range: Option<Range>,
    /// The identity of a claim, which finds it again after it has moved.
    claim: Option<String>,
    check: Option<bool>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Other {
    Saved,
    Head,
    Uri(Url),
}

impl Backend {
    async fn check_claims(&self, params: Params) -> Result<Option<Value>> {
        self.with_means(params, |context, means, _| {
            check(context, means);
            let claims = context.claims();
            let described = Value::from_iter(claims.iter().map(|it| describe(context, it)));
            Ok(json!({"summary": showing::summary(&claims), "claims": described}))
        })
        .await
    }

    async fn verdict(&self, params: Params) -> Result<Option<Value>> {
        self.with_means(params, |context, means, params| {
            if params.check == Some(true) {
                check(context, means);
            }
            Ok(json!(verdict(context, params)))
        })
        .await
    }

    async fn compare(&self, params: Params) -> Result<Option<Value>> {
        self.with_means(params, |context, means, params| {
            let version = match params.other.ok_or("the request lacks its `other`")? {
                Other::Saved => Version::Saved,
                Other::Head => Version::Head,
                Other::Uri(uri) => {
                    Version::OtherFile(path_of(&uri).ok_or("the other document has no file yet")?)
                }
            };
            // It is noted first, so that a commit in between makes the result stale.
            let path = context.snapshot.file(context.file).path.as_deref();
            let committed = path.filter(|_| matches!(version, Version::Head)).map(Committed::of);
            let old = version.load(&context.snapshot, context.file)?;
            let (verdict, drawn) = match params.range {
                Some(_) if matches!(version, Version::OtherFile(_)) => {
                    return Err("a selection is compared with a version of its own file".into());
                }
                Some(range) => {
                    let versions = [&old, &*context.snapshot].map(Snapshot::without_instance);
                    let versions = versions.each_ref().map(|it| &**it);
                    let rules = Rules::selected(versions, context.file, context.span(range))?;
                    let (verdict, _) = prove::compare_strongly(&rules[0], &rules[1], means);
                    let subject = format!(
                        "The selection (new) and its rules in {} (old) are",
                        version.name()
                    );
                    let mut drawn = showing::tree(&context.snapshot, &subject, &verdict);
                    drawn.rows.extend(showing::compared(&rules));
                    (verdict, drawn)
                }
                None => {
                    let (verdict, _) = prove::compare(&old, &context.snapshot, means);
                    let own = context.snapshot.file(context.file).short_name();
                    let subject = format!("{own} (new) and {} (old) are", version.name());
                    let drawn = showing::tree(&context.snapshot, &subject, &verdict);
                    (verdict, drawn)
                }
            };
            // The answer set may be the other program's, which an explanation is not about. A
            // context is for the selection alone, and not for the program that it would run with.
            let mut answer = tree(context, &drawn, &verdict, usize::from(params.range.is_none()));
            let mut basis = Basis::of_encoding(&context.snapshot).reading(&old);
            if matches!(version, Version::Saved) {
                basis = basis.reading_saved(context.snapshot.file(context.file));
            }
            answer["about"] = about(context, About::comparison(basis, committed));
            Ok(answer)
        })
        .await
    }

    async fn claim_this(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<WorkspaceEdit>> {
        self.at(params, |context, position| {
            let edit = claim_this(&context.snapshot, context.cursor(position))?;
            Some(workspace_edit(context, vec![edit]))
        })
        .await
    }

    /// The error of `answer` is a message for the user.
    async fn with_means(
        &self,
        params: Params,
        answer: fn(&Context, &Means, Params) -> std::result::Result<Value, String>,
    ) -> Result<Option<Value>> {
        let Params { time_limit, scripts, .. } = params;
        let uri = params.text_document.uri.clone();
        let time_limit = limit_of(time_limit).unwrap_or(TIME_LIMIT);
        let work = move |context: &Context| {
            let (solvers, cancel) = (&Solvers::new(context.session.commands()), &context.cancel);
            Some(answer(
                context,
                &Means { solvers, time_limit, scripts: scripts == Some(true), cancel },
                params,
            ))
        };
        self.engine().ask(uri, Lane::Claims, work).await?.transpose().map_err(failure)
    }
}

fn check(Context { snapshot, session, arrival, .. }: &Context, means: &Means) {
    session.verdicts.check(snapshot, *arrival, means, &|| session.announce());
}

fn verdict(context: &Context, Params { claim, position, .. }: Params) -> Option<Value> {
    let named = context.claims().into_iter().find(|it| Some(it.identity()) == claim);
    let claim = named.or_else(|| claim_at(context, Range::new(position?, position?)))?;
    let verdict = claim.verdict()?;
    let name = claim.annotation.name.map(|it| format!(" {it}")).unwrap_or_default();
    let drawn = showing::tree(&context.snapshot, &format!("The claim{name} is"), verdict);
    let mut answer = tree(context, &drawn, verdict, usize::MAX);
    answer["about"] = about(context, About::verdict(&context.snapshot, &claim, verdict.outcome));
    answer["claim"] = json!(claim.identity());
    Some(answer)
}

fn tree(context: &Context, drawn: &Tree, verdict: &Verdict, most_actions: usize) -> Value {
    let mut answer = trees::draw(context, drawn, &|_| Value::Null);
    let actions = context.uri(context.file).into_iter().flat_map(|uri| actions(&uri, verdict));
    answer["actions"] = json!(Vec::from_iter(actions.take(most_actions)));
    answer["verdict"] = json!(verdict.outcome);
    answer
}
