import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  type LanguageClient,
  LSPErrorCodes,
  ResponseError,
  State,
  type WorkspaceEdit,
} from "vscode-languageclient/node";
import { Owner } from "../owner.ts";
import { withoutLinks } from "../plain-text.ts";
import type { Analysis, Answer, Method, Options, Solvers } from "../protocol/requests.ts";
import type { Report } from "../protocol/solving.ts";
import type { Tightness } from "../protocol/views.ts";
import { Refresher } from "../refresher.ts";
import {
  offerSetting,
  SECTION,
  serverChoice,
  serverSettings,
  settingsFolder,
} from "../settings.ts";
import { languageClient } from "./connection.ts";
import { locateServer } from "./locate.ts";

type ServerState = "starting" | "running" | "stopped";

/** The connection to gringo-ls, which outlasts restarts of its process. */
export class Server extends Owner {
  readonly log = this.own(vscode.window.createOutputChannel("gringo-ls", { log: true }));
  readonly #bundled: string;
  readonly #solvers: Solvers;
  readonly #progress = this.own(new vscode.EventEmitter<Report>());
  readonly #tuned = this.own(new vscode.EventEmitter<string>());
  readonly #analyzed = this.own(new vscode.EventEmitter<string>());
  readonly #stateChanged = this.own(new vscode.EventEmitter<void>());
  readonly #tightness = new Map<string, Tightness>();
  readonly #restarts = new Refresher(() => this.#restart(), 0);
  #started: Promise<void> | undefined;
  #client: LanguageClient | undefined;
  #state: ServerState = "starting";

  readonly onDidAnalyze = this.#analyzed.event;
  readonly onDidProgress = this.#progress.event;
  readonly onDidTune = this.#tuned.event;
  readonly onDidChangeState = this.#stateChanged.event;

  constructor(context: vscode.ExtensionContext) {
    super();
    this.#bundled = context.asAbsolutePath("bin/gringo-ls");
    const script = (name: string) => [
      process.execPath,
      context.asAbsolutePath(`dist/solvers/${name}.mjs`),
    ];
    this.#solvers = { clingo: script("clingo"), z3: script("z3") };
    this.own(vscode.workspace.onDidChangeConfiguration((event) => this.#configure(event)));
    this.own(
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.#tightness.delete(uri.toString())),
    );
    this.own(
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        if (this.#state === "stopped") void this.restart();
        else void this.#sendSettings();
      }),
    );
  }

  get state(): ServerState {
    return this.#state;
  }

  tightness(uri: vscode.Uri): Tightness | undefined {
    return this.#tightness.get(uri.toString());
  }

  /** An HTML file wakes the extension too, so the server starts only once it is needed. */
  start(): Promise<void> {
    return this.#started ?? this.restart();
  }

  restart(): Promise<void> {
    this.#started = this.#restarts.request();
    return this.#started;
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    // The client refuses if it never started, and kills a server that does not answer.
    await client?.dispose().catch((error: unknown) => this.log.warn(String(error)));
  }

  /**
   * Fails with a message for the user. A request that an edit overtakes is made again, so a view
   * keeps what it has until there is something newer.
   */
  async ask<M extends Method>(
    method: M,
    uri: vscode.Uri | undefined,
    options: Options<M>,
    token?: vscode.CancellationToken,
  ): Promise<Answer<M>> {
    await this.start();
    if (!this.#client?.isRunning()) throw new Error("The gringo-ls server is not running.");
    const parameters = { ...(uri && { textDocument: { uri: uri.toString() } }), ...options };
    try {
      return await this.#client.sendRequest(method, parameters, ...(token ? [token] : []));
    } catch (error) {
      const overtaken =
        error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      if (overtaken) return this.ask(method, uri, options, token);
      throw error;
    }
  }

  /** As `ask`, for what the user did not ask for: a failure goes to the log, and answers `null`. */
  async request<M extends Method>(
    method: M,
    uri: vscode.Uri | undefined,
    options: Options<M>,
  ): Promise<Answer<M>> {
    return this.ask(method, uri, options).catch((error: unknown) => {
      if (this.#state === "running") this.log.error(`${method} failed: ${String(error)}`);
      return null;
    });
  }

  /** For a server that has just started: it gets this before any request that waited for it. */
  prepare<M extends Method>(method: M, options: Options<M>): void {
    this.#client?.sendRequest(method, options).catch((error: unknown) => {
      this.log.error(`${method} failed: ${String(error)}`);
    });
  }

  async applyEdit(edit: WorkspaceEdit): Promise<void> {
    const converted = await this.#client?.protocol2CodeConverter.asWorkspaceEdit(edit);
    if (converted) await vscode.workspace.applyEdit(converted);
  }

  async #restart(): Promise<void> {
    await this.stop();
    this.#setState("starting");
    const found = await locateServer(serverChoice(), this.#bundled, settingsFolder());
    if ("problem" in found) {
      this.#fail(found.problem);
      return;
    }
    this.log.info(`Starting ${found.executable}`);
    this.#client = this.#connect(found.executable);
    try {
      await this.#client.start();
    } catch {
      this.#fail(
        `"${found.executable}" did not start as a language server; the gringo-ls log has the ` +
          "reason. Set gringo-ls.server.path to a gringo-ls that was built for this machine.",
      );
    }
  }

  #connect(command: string): LanguageClient {
    const client = languageClient(command, this.log, () => serverSettings(this.#solvers));
    client.onNotification("gringo/solveProgress", (report: Report) => this.#progress.fire(report));
    client.onNotification("gringo/tuneProgress", ({ text }: { text: string }) =>
      this.#tuned.fire(text),
    );
    client.onNotification("gringo/didAnalyze", (analysis: Analysis) => {
      const uri = vscode.Uri.parse(analysis.uri).toString();
      this.#tightness.set(uri, analysis.tightness);
      this.#analyzed.fire(uri);
    });
    client.onDidChangeState(({ newState }) => {
      if (client !== this.#client) return;
      if (newState === State.Running) this.#setState("running");
      else this.#setState(newState === State.Starting ? "starting" : "stopped");
    });
    return client;
  }

  #configure(event: vscode.ConfigurationChangeEvent): void {
    if (!this.#started) return;
    if (event.affectsConfiguration(`${SECTION}.server`)) {
      void this.restart();
    } else if (event.affectsConfiguration(SECTION)) {
      void this.#sendSettings();
    }
  }

  async #sendSettings(): Promise<void> {
    await this.#started;
    if (!this.#client?.isRunning()) return;
    const settings = { [SECTION]: serverSettings(this.#solvers) };
    await this.#client.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  #fail(problem: string): void {
    this.#setState("stopped");
    this.log.error(problem);
    void offerSetting(withoutLinks(problem), "server");
  }

  #setState(state: ServerState): void {
    if (state !== "running") this.#tightness.clear();
    this.#state = state;
    this.#stateChanged.fire();
  }
}
