import type { Position } from "vscode-languageclient";
import { Emitter } from "./emitter.ts";
import { Owner } from "./owner.ts";
import type { Answer, Method, Options } from "./protocol/requests.ts";
import type { Server } from "./server/server.ts";

/** What a command gets: its own argument, or the URI object that a menu passes, or nothing. */
export type Target<Argument> = Argument | { scheme: string } | undefined;

/** The program that the views show. */
export abstract class CurrentProgram extends Owner {
  readonly #server: Server;
  protected readonly changed = new Emitter();
  protected readonly moved = new Emitter();
  protected readonly focused = new Emitter();

  /** Fires when another document becomes current, and when the server has news about it. */
  readonly onDidChange = this.changed.event;
  /** Fires when the user moves the cursor in it. */
  readonly onDidMove = this.moved.event;
  /** Fires when the keyboard goes to another editor, whose cursor may be elsewhere. */
  readonly onDidFocus = this.focused.event;

  constructor(server: Server) {
    super();
    this.#server = server;
    this.own(server.onDidChangeState(() => this.changed.fire()));
    this.own(
      server.onDidAnalyze((uri) => {
        if (uri === this.uri) this.changed.fire();
      }),
    );
  }

  abstract get uri(): string | undefined;

  /** Where the cursor is in the current program, if that is in view. */
  abstract get position(): Position | undefined;

  /** The program that a command is about, which becomes the current one. */
  abstract choose(target: unknown): Promise<string | undefined>;

  async request<M extends Method>(method: M, options: Options<M>): Promise<Answer<M>> {
    return this.uri ? this.#server.request(method, this.uri, options) : null;
  }

  get isServed(): boolean {
    return this.uri !== undefined && this.#server.state === "running";
  }

  /** What a view says when a request has no answer. */
  get excuse(): string {
    if (!this.uri) return "Open a clingo program.";
    return this.#server.state === "stopped"
      ? "The gringo-ls server is not running."
      : "Waiting for the gringo-ls server.";
  }
}
