import type { CurrentProgram, Target } from "../current-program.ts";
import type { Host } from "../host.ts";
import { Owner } from "../owner.ts";
import type { EntryArgument, Predicate } from "../protocol/views.ts";
import { Refresher } from "../refresher.ts";
import type { Panel } from "./panel.ts";

const ENTRIES_AT_ONCE = 300;
const HINT = "Put the cursor on a predicate or into a rule, and its formula appears here.";

/** Fills the panel's two tabs of formulas, and keeps them at the cursor. */
export class Reader extends Owner {
  readonly #host: Host;
  readonly #current: CurrentProgram;
  readonly #panel: Panel;
  readonly #refresher = new Refresher(() => this.#refresh(), 50);
  #source: string | undefined;
  /** The entry that the user clicked. It stays until they move the cursor themselves. */
  #chosen: string | undefined;
  #last: string | undefined;
  /** The entries on the page, unless that is out of date. */
  #entries: Set<string> | undefined;
  #revealed: string | undefined;
  #limit = ENTRIES_AT_ONCE;

  constructor(host: Host, panel: Panel) {
    super();
    const { current } = host;
    this.#host = host;
    this.#current = current;
    this.#panel = panel;
    this.own(current.onDidChange(() => this.#redraw()));
    this.own(host.settings.onDidChangeNotation(() => this.#redraw()));
    this.own(current.onDidFocus(() => this.#refresher.request()));
    this.own(
      panel.onDidChange(() => {
        this.#revealed = undefined;
        this.#redraw();
      }),
    );
    this.own(
      current.onDidMove(() => {
        this.#chosen = undefined;
        void this.#refresher.request();
      }),
    );
    this.own(
      panel.onDidReceive(async (message) => {
        if (message.type === "inspect") await this.#inspect(message.predicate);
        if (message.type !== "more") return;
        this.#limit = Math.max(this.#limit, this.#entries?.size ?? 0) + ENTRIES_AT_ONCE;
        this.#redraw();
      }),
    );
  }

  async showCursor(target: unknown): Promise<void> {
    // Asked for a second time, the panel takes the keyboard.
    const focus = this.#panel.inView?.tab === "cursor";
    if (await this.#current.choose(target)) this.#panel.show("cursor", { focus });
  }

  async showPaper(target: Target<EntryArgument>): Promise<void> {
    if (!(await this.#current.choose(target))) return;
    this.#follow();
    this.#chosen = target && "entry" in target ? target.entry : undefined;
    this.#panel.show("paper");
  }

  #redraw(): void {
    this.#entries = undefined;
    void this.#refresher.request();
  }

  async #inspect({ name, location }: Predicate): Promise<void> {
    if (location && this.#panel.inView?.tab === "cursor")
      await this.#host.editors.pointAt(location);
    this.#follow();
    this.#chosen = name;
    this.#revealed = undefined;
    await this.#refresher.request();
  }

  /** Forgets what belonged to another program. */
  #follow(): void {
    if (this.#source === this.#current.uri) return;
    this.#source = this.#current.uri;
    this.#chosen = this.#revealed = this.#last = undefined;
    this.#limit = ENTRIES_AT_ONCE;
  }

  async #refresh(): Promise<void> {
    this.#follow();
    const view = this.#panel.inView;
    if (view?.tab === "cursor") await this.#drawFocus(view.width);
    if (view?.tab === "paper") await this.#drawPaper(view.width);
  }

  /** Between statements the last definition stays, so that the panel does not flicker. */
  async #drawFocus(width: number): Promise<void> {
    const current = this.#current;
    const { position } = current;
    const place = this.#chosen ? { entry: this.#chosen } : position && { position };
    const style = { width, notation: this.#host.settings.notation };
    let focus = place && (await current.request("gringo/focus", { ...place, ...style }));
    if (this.#last)
      focus ??= await current.request("gringo/focus", { entry: this.#last, ...style });
    this.#last = focus?.entry.id;
    const text = current.isServed ? HINT : current.excuse;
    this.#panel.draw(
      focus ? { type: "focus", tab: "cursor", focus } : { type: "notice", tab: "cursor", text },
    );
  }

  async #drawPaper(width: number): Promise<void> {
    const { position } = this.#current;
    const entry =
      this.#chosen ?? (position && (await this.#current.request("gringo/entry", { position }))?.id);
    if (!this.#entries || (entry && entry !== this.#revealed && !this.#entries.has(entry))) {
      // An edit during the request takes this away again.
      const entries = (this.#entries = new Set<string>());
      const paper = await this.#current.request("gringo/page", {
        entry,
        width,
        notation: this.#host.settings.notation,
        limit: this.#limit,
      });
      for (const { id } of paper?.sections.flatMap((section) => section.entries) ?? [])
        entries.add(id);
      this.#panel.draw(
        paper
          ? { type: "paper", tab: "paper", paper }
          : { type: "notice", tab: "paper", text: this.#current.excuse },
      );
    }
    if (!entry || entry === this.#revealed) return;
    this.#revealed = entry;
    this.#panel.post({ type: "reveal", entry });
  }
}
