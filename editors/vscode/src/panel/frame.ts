import { Emitter } from "../emitter.ts";
import type { Host } from "../host.ts";
import { Owner } from "../owner.ts";
import type { About } from "../protocol/results.ts";
import { Refresher } from "../refresher.ts";
import type { Server } from "../server/server.ts";
import type { Tab } from "./messages.ts";
import type { Panel } from "./panel.ts";

/** Heads a tab with what its result is about, and marks the result once it is out of date. */
export class Frame extends Owner {
  readonly #server: Server;
  readonly #panel: Panel;
  readonly #tab: Tab;
  readonly #refresher = new Refresher(() => this.#check());
  #shown: { about: About; again: () => unknown } | undefined;
  #stale: string | undefined;
  readonly #marked = new Emitter();
  /** The result, or whether it is current, may have changed. */
  readonly onDidMark = this.#marked.event;

  constructor({ server, editors }: Host, panel: Panel, tab: Tab) {
    super();
    this.#server = server;
    this.#panel = panel;
    this.#tab = tab;
    const check = () => void this.#refresher.request();
    this.own(server.onDidAnalyze(check));
    this.own(server.onDidChangeState(check));
    // A result may rest on a saved or committed text, or on a file of no open program.
    this.own(editors.onDidTouchDisk(check));
    this.own(panel.onDidChange(check));
    this.own(
      panel.onDidReceive((message) => {
        if (message.type === "again" && message.tab === tab) void this.#shown?.again();
      }),
    );
  }

  /** Why the result is out of date, if it is. */
  get stale(): string | undefined {
    return this.#stale;
  }

  /** `again` asks the same about the program as it is by then. */
  set(about: About, again: () => unknown): void {
    const isNew = about.stamp !== this.#shown?.about.stamp;
    this.#shown = { about, again };
    if (!isNew) return;
    this.#draw(undefined);
    // The program may have been edited while the solver ran.
    void this.#refresher.request();
  }

  clear(): void {
    this.#shown = undefined;
    this.#draw(undefined);
  }

  async #check(): Promise<void> {
    const about = this.#shown?.about;
    if (!about) return;
    const { uri, stamp } = about;
    const answer = await this.#server.request("gringo/staleness", uri, { stamp });
    if (stamp !== this.#shown?.about.stamp) return;
    this.#draw(answer ? (answer.stale ?? undefined) : "Out of date: the server is not running.");
  }

  #draw(stale: string | undefined): void {
    this.#stale = stale;
    this.#panel.draw({ type: "heading", tab: this.#tab, about: this.#shown?.about, stale });
    this.#marked.fire();
  }
}
