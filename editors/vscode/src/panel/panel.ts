import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { jumpTo, pointAt } from "../navigation.ts";
import { Owner } from "../owner.ts";
import { Webview } from "../webview.ts";
import type { Content, FromPanel, Heading, Tab, ToPanel } from "./messages.ts";

/** The one panel beside the source. It keeps what each tab shows, for when it is opened again. */
export class Panel extends Owner {
  readonly #current: CurrentProgram;
  readonly #view: Webview<ToPanel, FromPanel>;
  readonly #changed = this.own(new vscode.EventEmitter<void>());
  readonly #stopped = this.own(new vscode.EventEmitter<void>());
  readonly #contents = new Map<Tab, Content>();
  readonly #headings = new Map<Tab, Heading>();
  #tab: Tab = "cursor";
  #width: number | undefined;

  readonly onDidReceive: vscode.Event<FromPanel>;
  /** Fires when another tab comes into view, or gets another width. */
  readonly onDidChange = this.#changed.event;
  /** Fires when the user stops whatever the tabs wait for. */
  readonly onDidStop = this.#stopped.event;

  constructor(current: CurrentProgram, extension: vscode.Uri) {
    super();
    this.#current = current;
    this.#view = this.own(new Webview("panel", "Clingo", extension));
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
    this.#view.show(this.#current.uri, !focus);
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
        return jumpTo(message.location, this.#current.uri);
      case "point":
        return pointAt(message.location, this.#current.uri);
      case "command": {
        const { command, arguments: values = [] } = message.command;
        if (command.startsWith("gringo."))
          await vscode.commands.executeCommand(command, ...(values as unknown[]));
        return;
      }
      case "select":
        this.#tab = message.tab;
        {
          this.#changed.fire();
          return;
        }
      case "ready":
        for (const part of [...this.#contents.values(), ...this.#headings.values()])
          this.post(part);
        this.post({ type: "select", tab: this.#tab, focus: false });
        this.#width = message.width;
        {
          this.#changed.fire();
          return;
        }
      case "resize":
        this.#width = message.width;
        {
          this.#changed.fire();
          return;
        }
      default:
    }
  }
}
