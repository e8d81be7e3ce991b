//! Routes each message to the engine. A handler queues its job before its first wait.

use std::sync::{Mutex, OnceLock};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_json::value::to_raw_value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use super::abilities::Abilities;
use super::answers::commands::{ALLOW_RECURSION, APPLY_EDIT};
use super::answers::{actions, claims, editing, formatting, lists, navigation, reading, rename};
use super::capabilities::{file_watchers, offer};
use super::documents::path_of;
use super::engine::{Engine, Lane};
use super::progress::Progress;
use super::request::Context;
use super::{settings, transport};
use crate::doors::threads;
use crate::locks::locked;

pub struct Backend {
    pub client: Client,
    engine: OnceLock<Engine>,
    /// The settings that the client last sent unasked.
    pushed: Mutex<Value>,
}

impl Backend {
    pub fn new(client: Client) -> Self {
        Self { client, engine: OnceLock::new(), pushed: Mutex::default() }
    }

    pub fn engine(&self) -> &Engine {
        self.engine.get().expect("tower-lsp lets nothing pass before `initialize`")
    }

    /// Answers about one place.
    pub async fn at<T: Send + 'static>(
        &self,
        TextDocumentPositionParams { text_document, position }: TextDocumentPositionParams,
        answer: impl FnOnce(&Context, Position) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.engine().ask(text_document.uri, Lane::Quick, move |it| answer(it, position)).await
    }

    /// Answers about a whole file, and hands the JSON straight to the transport.
    pub async fn whole<T: Serialize>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&Context) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let prepare = |context: &Context| to_raw_value(&answer(context)?).ok();
        transport::answer_with(self.engine().ask(document.uri, Lane::Bulk, prepare).await?);
        Ok(None)
    }

    fn progress(&self, bytes: usize) -> Option<Progress> {
        self.engine().abilities.progress.then(|| Progress::start(self.client.clone(), bytes))
    }

    fn take_settings(&self, sent: Value) {
        self.configure(&sent);
        *locked(&self.pushed) = sent;
    }

    fn configure(&self, sent: &Value) {
        let (settings, commands, complaints) = settings::read(sent);
        self.engine().session.set_commands(commands);
        self.engine().change(move |state| state.settings = settings);
        for complaint in complaints {
            let client = self.client.clone();
            threads::task(
                async move { client.show_message(MessageType::WARNING, complaint).await },
            );
        }
    }

    async fn pull_settings(&self) {
        let item = ConfigurationItem { scope_uri: None, section: Some(settings::SECTION.into()) };
        if self.engine().abilities.gives_configuration
            && let Ok([section]) = self.client.configuration(vec![item]).await.as_deref()
            && settings::concerns_us(section)
        {
            self.configure(&settings::overlaid(&locked(&self.pushed), section));
        }
    }

    /// No handler waits for it, so it does not hold up the server's end.
    fn check_unasked(&self, uri: Url) {
        let engine = self.engine().clone();
        threads::begin(async move { engine.ask(uri, Lane::Claims, claims::check_unasked).await });
    }

    fn look_at_disk(&self) {
        let progress = self.progress(0);
        self.engine().change(|state| {
            state.progress.extend(progress);
            state.documents.workspace.refresh();
        });
    }
}

fn data<T: DeserializeOwned>(data: Option<&Value>) -> Result<T> {
    T::deserialize(data.unwrap_or(&Value::Null))
        .map_err(|error| Error::invalid_params(error.to_string()))
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = Abilities::of(params.capabilities);
        let engine = self.engine.get_or_init(|| Engine::start(self.client.clone(), abilities));
        let folders = params.workspace_folders.into_iter().flatten().map(|folder| folder.uri);
        let folders: Vec<_> =
            folders.chain(params.root_uri).filter_map(|uri| path_of(&uri)).collect();
        engine.change(|state| state.documents.workspace.change_projects(|all| *all = folders));
        self.take_settings(params.initialization_options.unwrap_or_default());
        let about = ServerInfo {
            name: "gringo-ls".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        };
        Ok(InitializeResult { capabilities: offer(abilities), server_info: Some(about) })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.engine().abilities.watches_files {
            let client = self.client.clone();
            threads::task(async move { client.register_capability(vec![file_watchers()]).await });
        }
        self.pull_settings().await;
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let progress = self.progress(params.text_document.text.len());
        let uri = params.text_document.uri.clone();
        self.engine().change(|state| {
            state.progress.extend(progress);
            state.documents.open(params.text_document);
        });
        self.check_unasked(uri);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let encoding = self.engine().abilities.encoding;
        self.engine().change(move |state| state.documents.change(params, encoding));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.engine().change(move |state| state.close(&params.text_document.uri));
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.look_at_disk();
        self.check_unasked(params.text_document.uri);
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.look_at_disk();
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: Vec<WorkspaceFolder>| {
            Vec::from_iter(folders.iter().filter_map(|it| path_of(&it.uri)))
        };
        let (added, removed) = (paths(params.event.added), paths(params.event.removed));
        self.engine().change(move |state| {
            state.documents.workspace.change_projects(|all| {
                all.retain(|folder| !removed.contains(folder));
                all.extend(added);
            });
        });
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if settings::concerns_us(&params.settings) {
            self.take_settings(params.settings);
        } else {
            self.pull_settings().await;
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.at(params.text_document_position_params, reading::hover).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        let answer = |it: &Context| Some([reading::lenses(it)?, claims::lenses(it)].concat());
        self.whole(params.text_document, answer).await
    }

    async fn code_lens_resolve(&self, lens: CodeLens) -> Result<CodeLens> {
        if lens.data.is_none() && lens.command.is_some() {
            return Ok(lens);
        }
        let data: reading::LensData = data(lens.data.as_ref())?;
        let command =
            self.engine().ask(data.uri.clone(), Lane::Quick, |it| reading::lens_command(it, data));
        Ok(CodeLens { command: Some(command.await?.ok_or_else(Error::content_modified)?), ..lens })
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let uri = params.text_document.uri.clone();
        self.engine().ask(uri, Lane::Quick, |it| actions::actions(it, params)).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        match params.command.as_str() {
            APPLY_EDIT => {
                self.client.apply_edit(data(params.arguments.first())?).await.map(|_| None)
            }
            ALLOW_RECURSION => self.allow_recursion(params).await,
            other => Err(Error::invalid_params(format!("there is no command {other}"))),
        }
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.at(params.text_document_position_params, navigation::definitions).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let all = params.context.include_declaration;
        self.at(params.text_document_position, move |it, at| navigation::references(it, at, all))
            .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.at(params.text_document_position_params, navigation::highlights).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<CallHierarchyItem>>> {
        self.at(params.text_document_position_params, navigation::hierarchy_root).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
        let navigation::ItemData { uri, predicate } = data(params.item.data.as_ref())?;
        self.engine().ask(uri, Lane::Quick, move |it| navigation::incoming(it, &predicate)).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
        let navigation::ItemData { uri, predicate } = data(params.item.data.as_ref())?;
        self.engine().ask(uri, Lane::Quick, move |it| navigation::outgoing(it, &predicate)).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.at(params.text_document_position, editing::suggestions).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.at(params.text_document_position_params, editing::signature_help).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.at(params, rename::prepare_rename).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        let answer =
            move |it: &Context, project| rename::rename(it, project, position, &params.new_name);
        let answer = self.engine().ask_across(text_document.uri, answer).await?;
        let Some((edit, warning)) = answer.transpose()? else { return Ok(None) };
        if let Some(warning) = warning {
            self.client.show_message(MessageType::WARNING, warning).await;
        }
        Ok(Some(edit))
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.whole(params.text_document, lists::outline).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let answer = move |all: &[Context]| lists::search(all, &params.query);
        self.engine().ask_about(|it| it.workspace.views(), Lane::Bulk, answer).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        let answer = |it: &Context| Some(lists::semantic_tokens(it, None).into());
        self.whole(params.text_document, answer).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let answer =
            move |it: &Context| Some(lists::semantic_tokens(it, Some(params.range)).into());
        self.engine().ask(params.text_document.uri, Lane::Quick, answer).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.whole(params.text_document, |it| formatting::format(it, None)).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.whole(params.text_document, move |it| formatting::format(it, Some(params.range))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.whole(params.text_document, lists::folds).await
    }
}
