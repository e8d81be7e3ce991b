import type {
  Diagnostic,
  InitializeResult,
  PublishDiagnosticsParams,
  ShowMessageParams,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { Emitter } from "../../../vscode/src/emitter.ts";
import type { Dialogs } from "../../../vscode/src/host.ts";
import { reasonOf } from "../../../vscode/src/plain-text.ts";
import type { Method, Options } from "../../../vscode/src/protocol/requests.ts";
import { Server } from "../../../vscode/src/server/server.ts";
import { OPTIONS } from "../../runtime/messages.ts";
import type { Files } from "../work/files.ts";
import type { Preferences } from "../work/preferences.ts";
import { CAPABILITIES } from "./capabilities.ts";
import { Connection } from "./connection.ts";
import { Disk } from "./disk.ts";
import { Documents } from "./documents.ts";
import { nameOf, ROOT, uriOf } from "./places.ts";

/** After so many crashes in a row, the server waits for the user to do something. */
const MOST_CRASHES = 3;
const NONE: Diagnostic[] = [];

/** gringo-ls in a worker. One that crashes is replaced, and gets the texts again. */
export class WorkerServer extends Server {
  readonly disk: Disk;
  /** The solvers that are being fetched. */
  readonly loading = new Set<string>();
  readonly #files: Files;
  readonly #documents: Documents;
  readonly #preferences: Preferences;
  readonly #dialogs: Dialogs;
  readonly #diagnostics = new Map<string, PublishDiagnosticsParams>();
  readonly #news = new Emitter();
  #connection: Connection | undefined;
  #ready: Promise<unknown> = Promise.resolve();
  #crashes = 0;
  #tokenTypes: string[] = [];

  /** Fires when anything that the editor or the status bar shows may have changed. */
  readonly onDidUpdate = this.#news.event;

  readonly #calls: Partial<Record<string, (parameters: never) => void>> = {
    ...this.notifications,
    "textDocument/publishDiagnostics": (published: PublishDiagnosticsParams) => {
      this.#diagnostics.set(nameOf(published.uri), published);
      this.#news.fire();
    },
    "window/showMessage": ({ type, message }: ShowMessageParams) => {
      if (type <= 2) this.#dialogs.complain(message);
      else this.#dialogs.inform(message);
    },
    "workspace/codeLens/refresh": () => this.#news.fire(),
    "workspace/semanticTokens/refresh": () => this.#news.fire(),
  };

  constructor(files: Files, preferences: Preferences, dialogs: Dialogs) {
    super();
    this.#files = files;
    this.#preferences = preferences;
    this.#dialogs = dialogs;
    this.disk = new Disk(files);
    this.#documents = new Documents(files);
    files.onDidEdit(() => this.revive());
    files.onDidChangeList(() => this.revive());
    preferences.onDidChange(() => {
      if (this.state === "running") this.#configure();
    });
    this.onDidAnalyze(() => this.#news.fire());
    this.onDidChangeState(() => this.#news.fire());
  }

  get tokenTypes(): string[] {
    return this.#tokenTypes;
  }

  diagnostics(name: string): Diagnostic[] {
    return this.#diagnostics.get(name)?.diagnostics ?? NONE;
  }

  /** Whether those are about the text as it is now. */
  hasDiagnosed(name: string): boolean {
    return this.#documents.isAt(name, this.#diagnostics.get(name)?.version);
  }

  canonical(uri: string): string {
    return uri.startsWith(`${ROOT}/`) ? uriOf(nameOf(uri)) : uri;
  }

  start(): void {
    this.#end("The server was restarted.");
    const connection = (this.#connection = new Connection({
      called: (method, parameters) => this.#calls[method]?.(parameters as never),
      wrote: (name, text) => {
        if (text !== null) this.#files.write(name, text);
      },
      loading: (solver, done) => {
        if (done) this.loading.delete(solver);
        else this.loading.add(solver);
        this.#news.fire();
      },
      crashed: (reason) => this.#recover(reason),
    }));
    this.#ready = this.#initialize(connection).catch((error: unknown) => {
      if (connection === this.#connection) this.#recover(reasonOf(error));
    });
    this.setState("starting");
  }

  /** The user has done something, after which a server that kept crashing gets another try. */
  revive(): void {
    const isStopped = this.state === "stopped";
    this.#crashes = isStopped ? MOST_CRASHES - 1 : 0;
    if (isStopped) this.start();
  }

  prepare<M extends Method>(method: M, options: Options<M>): void {
    if (this.state !== "running") return;
    this.#connection?.request(method, options).catch((error: unknown) => {
      this.logError(`${method} failed: ${String(error)}`);
    });
  }

  applyEdit(edit: WorkspaceEdit): Promise<void> {
    this.#documents.apply(edit);
    return Promise.resolve();
  }

  async send(method: string, parameters: object, signal?: AbortSignal): Promise<unknown> {
    // To a running server it goes at once, before a further edit can move its positions.
    while (this.state === "starting") await this.#ready;
    if (!this.#connection) throw new Error("The gringo-ls server is not running.");
    this.disk.prepareFor(method, parameters);
    return this.#connection.request(method, parameters, signal);
  }

  protected logError(text: string): void {
    console.warn(text);
  }

  async #initialize(connection: Connection): Promise<void> {
    const { capabilities } = (await connection.request("initialize", {
      processId: null,
      rootUri: ROOT,
      workspaceFolders: [{ uri: ROOT, name: "project" }],
      capabilities: CAPABILITIES,
      initializationOptions: this.#settings(),
    })) as InitializeResult;
    this.#tokenTypes = capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
    connection.notify("initialized", {});
    this.#configure();
    this.disk.attach(connection);
    this.#documents.openAll(connection);
    this.setState("running");
  }

  /** Claims are checked only on request, so that opening a link starts no solver. */
  #settings(): object {
    const { english, lenses } = this.#preferences.values;
    return { ...OPTIONS, notation: english ? "english" : "unicode", lenses, checkClaims: false };
  }

  #configure(): void {
    const settings = { "gringo-ls": this.#settings() };
    this.#connection?.notify("workspace/didChangeConfiguration", { settings });
  }

  #recover(reason: string): void {
    const cause = `The server stopped: ${reason.trim().replace(/\.$/, "")}.`;
    this.#end(cause);
    if (++this.#crashes < MOST_CRASHES) {
      this.#dialogs.complain(`${cause} It is started again, and your text is safe.`);
      this.start();
    } else {
      this.#dialogs.complain(`${cause} Your text is safe. The next edit starts the server again.`);
      this.setState("stopped");
    }
  }

  #end(message: string): void {
    this.#connection?.end(message);
    this.#connection = undefined;
    this.#diagnostics.clear();
    this.loading.clear();
  }
}
