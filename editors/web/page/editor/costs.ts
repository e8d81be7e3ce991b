import type { StateEffect, Text } from "@codemirror/state";
import { Decoration, WidgetType } from "@codemirror/view";
import type { CostMark } from "../../../vscode/src/host.ts";
import { create } from "../../../vscode/webview/elements.ts";
import { layer } from "./layer.ts";

const { field, replace } = layer("vanish");

class Label extends WidgetType {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text;
  }

  override eq(other: Label): boolean {
    return this.#text === other.#text;
  }

  toDOM(): HTMLElement {
    return create("span", { className: "cost" }, this.#text);
  }
}

export const costs = field;

/** Puts a profile's costs beside the statements. */
export function showCosts(text: Text, marks: CostMark[]): StateEffect<unknown> {
  const ranges = marks
    .filter(({ line }) => line < text.lines)
    .flatMap(({ line, cost }) => {
      const { from, to } = text.line(line + 1);
      const label = Decoration.widget({ widget: new Label(cost.label), side: 1 }).range(to);
      return cost.isCostly ? [Decoration.line({ class: "is-costly" }).range(from), label] : [label];
    });
  return replace.of(Decoration.set(ranges, true));
}
