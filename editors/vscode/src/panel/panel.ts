import { Emitter, type Event } from "../emitter.ts";
import type { Host, View } from "../host.ts";
import { Owner } from "../owner.ts";
import type { Content, FromPanel, Heading, Tab, ToPanel } from "./messages.ts";

/** The one panel beside the source. It keeps what each tab shows, for when it is opened again. */
export class Panel extends Owner {
  readonly #host: Host;
  readonly #view: View<ToPanel, FromPanel>;
  readonly #changed = new Emitter();
  readonly #stopped = new Emitter();
  readonly #contents = new Map<Tab, Content>();
  readonly #headings = new Map<Tab, Heading>();
  #tab: Tab = "cursor";
  #width: number | undefined;

  readonly onDidReceive: Event<FromPanel>;
  /** Fires when another tab comes into view, or gets another width. */
  readonly onDidChange = this.#changed.event;
  /** Fires when the user stops whatever the tabs wait for. */
  readonly onDidStop = this.#stopped.event;

  constructor(host: Host) {
    super();
    this.#host = host;
    this.#view = this.own(host.view("panel", "Clingo"));
    this.onDidReceive = this.#view.onDidReceive;
    this.own(this.#view.onDidReceive((message) => this.#receive(message)));
    this.own(this.#view.onDidChangeVisibility(() => this.#changed.fire()));
  }

  /** The tab that the user sees, and how many characters of a formula fit into it. */
  get inView(): { tab: Tab; width: number } | undefined {
    if (!this.#view.visible || this.#width === undefined) return undefined;
    return { tab: this.#tab, width: this.#width };
  }

  show(tab: Tab, { focus } = { focus: false }): void {
    this.#tab = tab;
    this.#view.show(this.#host.current.uri, !focus);
    this.post({ type: "select", tab, focus });
    this.#changed.fire();
  }

  draw(part: Content | Heading): void {
    const drawn: Map<Tab, Content | Heading> =
      part.type === "heading" ? this.#headings : this.#contents;
    const same = JSON.stringify(part) === JSON.stringify(drawn.get(part.tab));
    drawn.set(part.tab, part);
    if (!same) this.post(part);
  }

  stop(): void {
    this.#stopped.fire();
  }

  post(message: ToPanel): void {
    this.#view.post(message);
  }

  async #receive(message: FromPanel): Promise<void> {
    switch (message.type) {
      case "jump":
        return this.#host.editors.jumpTo(message.location);
      case "point":
        return this.#host.editors.pointAt(message.location);
      case "command": {
        const { command, arguments: values = [] } = message.command;
        if (command.startsWith("gringo.")) await this.#host.run(command, ...(values as unknown[]));
        return;
      }
      case "select":
        this.#tab = message.tab;
        this.#changed.fire();
        return;
      case "ready":
        for (const part of [...this.#contents.values(), ...this.#headings.values()])
          this.post(part);
        this.post({ type: "select", tab: this.#tab, focus: false });
        this.#width = message.width;
        this.#changed.fire();
        return;
      case "resize":
        this.#width = message.width;
        this.#changed.fire();
        return;
      default:
    }
  }
}
