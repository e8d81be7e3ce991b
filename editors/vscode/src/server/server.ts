import type { WorkspaceEdit } from "vscode-languageclient";
import { Emitter } from "../emitter.ts";
import { Owner } from "../owner.ts";
import type { Analysis, Answer, Method, Options } from "../protocol/requests.ts";
import type { Report } from "../protocol/solving.ts";
import type { Tightness } from "../protocol/views.ts";

export type ServerState = "starting" | "running" | "stopped";

/** The protocol's code for a request that an edit overtook. */
const CONTENT_MODIFIED = -32801;

export function isOvertaken(error: unknown): boolean {
  return error instanceof Error && "code" in error && error.code === CONTENT_MODIFIED;
}

/** The connection to gringo-ls, which outlasts its restarts. */
export abstract class Server extends Owner {
  readonly #progress = new Emitter<Report>();
  readonly #tuned = new Emitter<string>();
  readonly #analyzed = new Emitter<string>();
  readonly #stateChanged = new Emitter();
  readonly #tightness = new Map<string, Tightness>();
  #state: ServerState = "starting";

  readonly onDidAnalyze = this.#analyzed.event;
  readonly onDidProgress = this.#progress.event;
  readonly onDidTune = this.#tuned.event;
  readonly onDidChangeState = this.#stateChanged.event;

  protected readonly notifications: Record<string, (parameters: never) => void> = {
    "gringo/solveProgress": (report: Report) => this.#progress.fire(report),
    "gringo/tuneProgress": ({ text }: { text: string }) => this.#tuned.fire(text),
    "gringo/didAnalyze": (analysis: Analysis) => {
      const uri = this.canonical(analysis.uri);
      this.#tightness.set(uri, analysis.tightness);
      this.#analyzed.fire(uri);
    },
  };

  /** One of the server's URIs as the editor spells it, so that the two can be compared. */
  abstract canonical(uri: string): string;

  /** For a server that has just started: it gets this before any request that waited for it. */
  abstract prepare<M extends Method>(method: M, options: Options<M>): void;

  abstract applyEdit(edit: WorkspaceEdit): Promise<void>;

  /** Waits for a server that is starting. */
  protected abstract send(
    method: string,
    parameters: object,
    signal?: AbortSignal,
  ): Promise<unknown>;

  protected abstract logError(text: string): void;

  get state(): ServerState {
    return this.#state;
  }

  tightness(uri: string): Tightness | undefined {
    return this.#tightness.get(uri);
  }

  /**
   * Fails with a message for the user. A request that an edit overtakes is made again, so a view
   * keeps what it has until there is something newer.
   */
  async ask<M extends Method>(
    method: M,
    uri: string | undefined,
    options: Options<M>,
    signal?: AbortSignal,
  ): Promise<Answer<M>> {
    const parameters = { ...(uri && { textDocument: { uri: this.canonical(uri) } }), ...options };
    try {
      return (await this.send(method, parameters, signal)) as Answer<M>;
    } catch (error) {
      if (isOvertaken(error)) return this.ask(method, uri, options, signal);
      throw error;
    }
  }

  /** As `ask`, for what the user did not ask for: a failure goes to the log, and answers `null`. */
  async request<M extends Method>(
    method: M,
    uri: string | undefined,
    options: Options<M>,
  ): Promise<Answer<M>> {
    return this.ask(method, uri, options).catch((error: unknown) => {
      if (this.#state === "running") this.logError(`${method} failed: ${String(error)}`);
      return null;
    });
  }

  protected forget(uri: string): void {
    this.#tightness.delete(uri);
  }

  protected setState(state: ServerState): void {
    if (state !== "running") this.#tightness.clear();
    this.#state = state;
    this.#stateChanged.fire();
  }
}
