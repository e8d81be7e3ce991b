import { Emitter } from "../../../vscode/src/emitter.ts";
import type { View } from "../../../vscode/src/host.ts";
import { button, create } from "../../../vscode/webview/elements.ts";

type Page = "panel" | "graph";

/** The room beside the editor. It shows the extension's panel, or its graph, each in a frame. */
export class Side {
  readonly #title = create("strong");
  readonly #bar = create(
    "div",
    { id: "back", hidden: true },
    button("‹ Back to the panel", () => this.#show("panel"), "quiet"),
    this.#title,
  );
  readonly element = create("section", { id: "side", ariaLabel: "Results" }, this.#bar);
  readonly #frames = new Map<Page, HTMLIFrameElement>();
  readonly #switched = new Emitter();
  readonly #loaded = new Emitter<Window>();
  readonly #shown = new Emitter();
  #page: Page = "panel";

  /** Fires with the window of a frame, whose keys and drops do not reach the page by themselves. */
  readonly onDidLoad = this.#loaded.event;

  /** Fires when a command has something to show. */
  readonly onDidShow = this.#shown.event;

  view<Sent, Received>(page: Page, title: string): View<Sent, Received> {
    const frame = create("iframe", { title, hidden: true });
    const received = new Emitter<Received>();
    this.#frames.set(page, frame);
    frame.onload = () => frame.contentWindow && this.#loaded.fire(frame.contentWindow);
    addEventListener("message", ({ source, origin, data }: MessageEvent<Received>) => {
      if (source === frame.contentWindow && origin === location.origin) received.fire(data);
    });
    return {
      get visible() {
        return !frame.hidden;
      },
      onDidReceive: received.event,
      onDidChangeVisibility: this.#switched.event,
      setTitle: (text) => (this.#title.textContent = text),
      show: (_source, preserveFocus = true) => {
        this.#show(page);
        this.#shown.fire();
        if (!preserveFocus) frame.focus();
      },
      post: (message) => frame.contentWindow?.postMessage(message, location.origin),
      dispose: () => frame.remove(),
    };
  }

  /** A frame is fetched when it is first shown. */
  #show(page: Page): void {
    const frame = this.#frames.get(page);
    if (!frame || (page === this.#page && frame.isConnected)) return;
    this.#page = page;
    for (const other of this.#frames.values()) other.hidden = other !== frame;
    this.#bar.hidden = page === "panel";
    if (!frame.isConnected) this.element.append(Object.assign(frame, { src: `${page}.html` }));
    this.#switched.fire();
  }
}
