import * as vscode from "vscode";
import { Owner } from "../owner.ts";
import { reasonOf } from "../plain-text.ts";
import type { Server } from "../server/client.ts";
import { Frame } from "./frame.ts";
import type { Results } from "./messages.ts";
import type { Panel } from "./panel.ts";

const STOP = { title: "Stop", command: "gringo.stopSolving" };

export interface Words {
  waiting: string;
  /** For a request that answers `null`. */
  otherwise?: string;
}

/** Asks the server. `last` is the result that is out of date, when the user runs it again. */
export type Find<Result> = (
  token: vscode.CancellationToken,
  last?: Result,
) => Promise<Result | null>;

/** A tab of the panel that shows the answer to one request. One is sought at a time. */
export class Section<T extends keyof Results> extends Owner {
  readonly #panel: Panel;
  readonly #tab: T;
  readonly #frame: Frame;
  #asked: vscode.CancellationTokenSource | undefined;
  #search = new vscode.CancellationTokenSource();

  constructor(server: Server, panel: Panel, tab: T) {
    super();
    this.#panel = panel;
    this.#tab = tab;
    this.#frame = this.own(new Frame(server, panel, tab));
    this.own(panel.onDidStop(() => this.stop()));
  }

  /** Why the result is out of date, if it is. */
  get stale(): string | undefined {
    return this.#frame.stale;
  }

  get onDidMark(): vscode.Event<void> {
    return this.#frame.onDidMark;
  }

  /** For further requests about the result. Stop and the next result cancel it. */
  get token(): vscode.CancellationToken {
    return this.#search.token;
  }

  /** Shows `waiting` until `find` gives a result about `source`. */
  async show(
    source: vscode.Uri,
    words: Words,
    find: Find<Results[T]>,
    last?: Results[T],
  ): Promise<void> {
    this.stop();
    const search = (this.#asked = this.#search);
    this.#frame.clear();
    this.#panel.draw({ type: "notice", tab: this.#tab, text: words.waiting, actions: [STOP] });
    this.#panel.show(this.#tab);
    const seek = async () => {
      // The server answers only about open documents, and a result may outlast its tab.
      await vscode.workspace.openTextDocument(source);
      return find(search.token, last);
    };
    const found = await seek().catch((error: unknown) =>
      search.token.isCancellationRequested ? "Stopped." : reasonOf(error),
    );
    if (this.#asked !== search) return;
    if (found === null || typeof found === "string") {
      this.say(found ?? words.otherwise ?? "The program is no longer open.");
      return;
    }
    this.#panel.draw({ type: "result", tab: this.#tab, result: found });
    this.#frame.set(found.about, () => this.show(source, words, find, found));
  }

  say(text: string): void {
    this.#frame.clear();
    this.#panel.draw({ type: "notice", tab: this.#tab, text });
  }

  stop(): void {
    this.#search.cancel();
    this.#search = new vscode.CancellationTokenSource();
  }
}
