import { button, create, words } from "../../../vscode/webview/elements.ts";

const MOST = 3;

type Kind = "information" | "failure" | "progress";

/** The messages in the corner. None goes by itself, so that there is time to read it. */
export class Messages {
  readonly element = create("div", { id: "messages" });

  /** Gives the message, for the caller to remove. */
  show(kind: Kind, text: string, offer?: { title: string; run: () => unknown }): HTMLElement {
    const close = Object.assign(
      button("×", () => message.remove(), "quiet"),
      { ariaLabel: "Dismiss" },
    );
    const take = () => {
      message.remove();
      offer?.run();
    };
    const message: HTMLElement = create(
      "div",
      { className: kind, role: kind === "failure" ? "alert" : "status" },
      create("p", {}, ...words(text)),
      offer && button(offer.title, take),
      kind !== "progress" && close,
    );
    const others = [...this.element.querySelectorAll(":scope > :not(.progress)")];
    for (const [index, other] of others.reverse().entries()) {
      if (index >= MOST - 1 || other.textContent === message.textContent) other.remove();
    }
    return this.element.appendChild(message);
  }

  clear(...kinds: Kind[]): void {
    for (const message of [...this.element.children]) {
      if (kinds.some((kind) => kind === message.className)) message.remove();
    }
  }
}
