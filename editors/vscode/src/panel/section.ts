import type { Event } from "../emitter.ts";
import type { Host } from "../host.ts";
import { Owner } from "../owner.ts";
import { reasonOf } from "../plain-text.ts";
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
export type Find<Result> = (signal: AbortSignal, last?: Result) => Promise<Result | null>;

/** A tab of the panel that shows the answer to one request. One is sought at a time. */
export class Section<T extends keyof Results> extends Owner {
  protected readonly host: Host;
  readonly #panel: Panel;
  readonly #tab: T;
  readonly #frame: Frame;
  #asked: AbortController | undefined;
  #search = new AbortController();

  constructor(host: Host, panel: Panel, tab: T) {
    super();
    this.host = host;
    this.#panel = panel;
    this.#tab = tab;
    this.#frame = this.own(new Frame(host, panel, tab));
    this.own(panel.onDidStop(() => this.stop()));
  }

  /** Why the result is out of date, if it is. */
  get stale(): string | undefined {
    return this.#frame.stale;
  }

  get onDidMark(): Event {
    return this.#frame.onDidMark;
  }

  /** For further requests about the result. Stop and the next result cancel it. */
  get signal(): AbortSignal {
    return this.#search.signal;
  }

  /** Shows `waiting` until `find` gives a result about `source`. */
  async show(
    source: string,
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
      // A result may outlast its tab.
      await this.host.editors.load(source);
      return find(search.signal, last);
    };
    const found = await seek().catch((error: unknown) =>
      search.signal.aborted ? "Stopped." : reasonOf(error),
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
    this.#search.abort();
    this.#search = new AbortController();
  }
}
