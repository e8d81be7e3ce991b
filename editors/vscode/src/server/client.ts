import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  type LanguageClient,
  State,
  type WorkspaceEdit,
} from "vscode-languageclient/node";
import { withoutLinks } from "../plain-text.ts";
import type { Method, Options, Solvers } from "../protocol/requests.ts";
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
import { Server } from "./server.ts";

/** gringo-ls as a process. */
export class ProcessServer extends Server {
  readonly log = this.own(vscode.window.createOutputChannel("gringo-ls", { log: true }));
  readonly #bundled: string;
  readonly #solvers: Solvers;
  readonly #restarts = new Refresher(() => this.#restart(), 0);
  #started: Promise<void> | undefined;
  #client: LanguageClient | undefined;

  constructor(context: vscode.ExtensionContext) {
    super();
    this.#bundled = context.asAbsolutePath("bin/gringo-ls");
    const script = (name: string) => [
      process.execPath,
      context.asAbsolutePath(`dist/solvers/${name}.mjs`),
    ];
    this.#solvers = { clingo: script("clingo"), z3: script("z3") };
    this.own(vscode.workspace.onDidChangeConfiguration((event) => this.#configure(event)));
    this.own(vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())));
    this.own(
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        if (this.state === "stopped") void this.restart();
        else void this.#sendSettings();
      }),
    );
  }

  canonical(uri: string): string {
    return vscode.Uri.parse(uri).toString();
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

  protected async send(method: string, parameters: object, signal?: AbortSignal): Promise<unknown> {
    await this.start();
    if (!this.#client?.isRunning()) throw new Error("The gringo-ls server is not running.");
    signal?.throwIfAborted();
    const source = new vscode.CancellationTokenSource();
    const cancel = () => source.cancel();
    signal?.addEventListener("abort", cancel);
    try {
      return await this.#client.sendRequest(method, parameters, source.token);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  protected logError(text: string): void {
    this.log.error(text);
  }

  prepare<M extends Method>(method: M, options: Options<M>): void {
    this.#client?.sendRequest(method, options).catch((error: unknown) => {
      this.log.error(`${method} failed: ${String(error)}`);
    });
  }

  async applyEdit(edit: WorkspaceEdit): Promise<void> {
    const converted = await this.#client?.protocol2CodeConverter.asWorkspaceEdit(edit);
    if (!converted || !(await vscode.workspace.applyEdit(converted))) {
      throw new Error("The editor refused the edit, so nothing was changed. Try again.");
    }
  }

  async #restart(): Promise<void> {
    await this.stop();
    this.setState("starting");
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
    for (const [method, take] of Object.entries(this.notifications)) {
      client.onNotification(method, (parameters: unknown) => take(parameters as never));
    }
    client.onDidChangeState(({ newState }) => {
      if (client !== this.#client) return;
      if (newState === State.Running) this.setState("running");
      else this.setState(newState === State.Starting ? "starting" : "stopped");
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
    this.setState("stopped");
    this.log.error(problem);
    void offerSetting(withoutLinks(problem), "server");
  }
}
