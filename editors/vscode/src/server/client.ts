import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  State,
} from "vscode-languageclient/node";
import { PROGRAMS } from "../documents.ts";
import { Owner } from "../owner.ts";
import { withoutIcons, withoutLinks } from "../plain-text.ts";
import type { Analysis, Answers, RequestOptions, Tightness } from "../protocol.ts";
import { Refresher } from "../refresher.ts";
import {
  offerSetting,
  SECTION,
  serverChoice,
  serverSettings,
  settingsFolder,
} from "../settings.ts";
import { locateServer } from "./locate.ts";

type ServerState = "starting" | "running" | "stopped";

/** The connection to gringo-ls, which outlasts restarts of its process. */
export class Server extends Owner {
  readonly log = this.own(vscode.window.createOutputChannel("gringo-ls", { log: true }));
  readonly #bundled: string;
  readonly #analyzed = this.own(new vscode.EventEmitter<string>());
  readonly #stateChanged = this.own(new vscode.EventEmitter<void>());
  readonly #tightness = new Map<string, Tightness>();
  readonly #restarts = new Refresher(() => this.#restart(), 0);
  #started = Promise.resolve();
  #client: LanguageClient | undefined;
  #state: ServerState = "starting";

  readonly onDidAnalyze = this.#analyzed.event;
  readonly onDidChangeState = this.#stateChanged.event;

  constructor(bundled: string) {
    super();
    this.#bundled = bundled;
    this.own(vscode.workspace.onDidChangeConfiguration((event) => this.#configure(event)));
    this.own(
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.#tightness.delete(uri.toString())),
    );
    this.own(
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        if (this.#state === "stopped") void this.restart();
      }),
    );
  }

  get state(): ServerState {
    return this.#state;
  }

  tightness(uri: vscode.Uri): Tightness | undefined {
    return this.#tightness.get(uri.toString());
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
   * Answers `null` if the server is not running or fails, which goes to the log. A request that an
   * edit overtakes is made again, so a view keeps what it has until there is something newer.
   */
  async request<Method extends keyof Answers>(
    method: Method,
    uri: vscode.Uri,
    options: RequestOptions = {},
  ): Promise<Answers[Method] | null> {
    await this.#started;
    if (!this.#client?.isRunning()) return null;
    try {
      const textDocument = { uri: uri.toString() };
      return await this.#client.sendRequest(method, { textDocument, ...options });
    } catch (error) {
      if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) {
        return this.request(method, uri, options);
      }
      this.log.error(`${method} failed: ${String(error)}`);
      return null;
    }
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
    const client = new LanguageClient(
      SECTION,
      "gringo-ls",
      { command, args: ["--stdio"] },
      {
        documentSelector: PROGRAMS,
        initializationOptions: serverSettings,
        outputChannel: this.log,
        markdown: { isTrusted: false, supportHtml: false },
        middleware: {
          provideCodeLenses: async (document, token, next) =>
            (await next(document, token))?.map(plainLens),
          resolveCodeLens: async (lens, token, next) =>
            plainLens((await next(lens, token)) ?? lens),
        },
      },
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
    if (event.affectsConfiguration(`${SECTION}.server`)) {
      void this.restart();
    } else if (event.affectsConfiguration(SECTION)) {
      void this.#sendSettings();
    }
  }

  async #sendSettings(): Promise<void> {
    await this.#started;
    if (!this.#client?.isRunning()) return;
    const settings = { [SECTION]: serverSettings() };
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

function plainLens(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command) lens.command.title = withoutIcons(lens.command.title);
  return lens;
}
