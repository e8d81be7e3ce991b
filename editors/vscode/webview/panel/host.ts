/** The panel's way back to the extension. */

import type { Command, Location } from "vscode-languageclient";
import type { FromPanel } from "../../src/panel/messages.ts";
import { button, create, link } from "../elements.ts";

const host = acquireVsCodeApi();

export function send(message: FromPanel): void {
  host.postMessage(message);
}

export function run(command: Command): void {
  send({ type: "command", command });
}

/** A row of buttons, of which the first `leading` stand out. */
export function actions(commands: Command[], leading = 1): HTMLElement | undefined {
  const buttons = commands.map((command, index) =>
    button(command.title, () => run(command), index < leading ? "primary" : ""),
  );
  return buttons.length > 0 ? create("div", { className: "actions" }, ...buttons) : undefined;
}

export function sourceLink(text: string, location: Location | null): HTMLElement {
  const label = create("span", {}, text);
  if (!location) return label;
  label.title = "Go to the source";
  return link(label, () => send({ type: "jump", location }));
}

/** The parts of the page that wait for an answer, each under the number that it sent. */
export class Tickets<Answer> {
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  #issued = 0;

  issue(take: (answer: Answer) => void): number {
    this.#waiting.set(++this.#issued, take);
    return this.#issued;
  }

  redeem(ticket: number, answer: Answer): void {
    this.#waiting.get(ticket)?.(answer);
    this.#waiting.delete(ticket);
  }
}
