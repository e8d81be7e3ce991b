/** The actions in order, and the state at the step that the slider is on. */

import type { Item, View } from "../../src/protocol/pictures.ts";
import { button, create } from "../elements.ts";
import { rowsAsSvg } from "./export.ts";
import {
  chip,
  chips,
  type Drawing,
  grouped,
  inPortions,
  layerOf,
  type Scene,
  valueAt,
} from "./scene.ts";
import { SHADES } from "./svg.ts";

export class Timeline implements Drawing {
  readonly element = create("div");
  readonly #list = create("div", { className: "sheet steps" });
  readonly #state = create("div", { className: "state" });
  readonly #goTo: (step: number) => void;
  #listed: Item[] | undefined;
  #step = 0;

  constructor(goTo: (step: number) => void) {
    this.#goTo = goTo;
    this.element.append(this.#list, this.#state);
  }

  show(scene: Scene): void {
    this.#step = scene.step;
    if (scene.items !== this.#listed) this.#list.replaceChildren(...this.#actions(scene));
    this.#listed = scene.items;
    this.#list.querySelectorAll("tbody tr").forEach((row, step) => {
      row.ariaCurrent = this.#markOf(step);
    });
    this.#state.replaceChildren(...state(scene));
  }

  whole(scene: Scene): SVGSVGElement {
    return rowsAsSvg(scene);
  }

  #markOf(step: number): "step" | null {
    return step === this.#step ? "step" : null;
  }

  #actions({ view, items }: Scene): HTMLElement[] {
    const actions = items.filter((item) => layerOf(view, item).look === "action");
    const lanes = [...new Set(actions.map(({ at }) => at[0] ?? Infinity))].sort((a, b) => a - b);
    const bySteps = grouped(actions, ({ step }) => step);
    const title = (lane: number) =>
      create("th", { scope: "col" }, view.axes[0]?.values[lane] ?? "");
    const titles = create("tr", {}, create("th", {}, view.steps?.name ?? ""), ...lanes.map(title));
    const body = create("tbody");
    const more = inPortions(body, [...(view.steps?.values.entries() ?? [])], ([step, value]) => {
      const own = grouped(bySteps.get(step) ?? [], ({ at }) => at[0] ?? Infinity);
      const cell = (lane: number) =>
        create("td", {}, ...chips(own.get(lane) ?? [], (item) => action(view, item)));
      const dot = Object.assign(
        button(value, () => this.#goTo(step), "step"),
        { tabIndex: -1 },
      );
      const heading = create("th", { scope: "row" }, dot);
      return [create("tr", { ariaCurrent: this.#markOf(step) }, heading, ...lanes.map(cell))];
    });
    const hasLanes = lanes.some(Number.isFinite);
    return [
      create("table", { className: "timeline" }, hasLanes && create("thead", {}, titles), body),
      more,
    ];
  }
}

function action(view: View, item: Item): HTMLElement {
  const element = chip(item, item.label ?? "");
  element.style.setProperty("--shade", SHADES[item.color ?? layerOf(view, item).color]);
  return element;
}

/** What the step before lacks is bold. */
function state({ view, items, step }: Scene): HTMLElement[] {
  const lasting = items.filter((item) => layerOf(view, item).look === "state");
  if (lasting.length === 0) return [];
  const words = (item: Item) =>
    (item.at.length ? `${valueAt(view, item, 0)}: ` : "") + (item.label ?? "");
  const at = (index: number) => lasting.filter((item) => item.step === index);
  const before = new Set(
    at(step - 1)
      .filter(({ mark }) => mark !== "gone")
      .map(words),
  );
  const draw = (item: Item) =>
    chip(item, words(item), step > 0 && !before.has(words(item)) ? "chip changed" : "chip");
  const lines = [...grouped(at(step), ({ layer }) => layer).values()];
  const title = `State at ${view.steps?.name} = ${view.steps?.values[step]}`;
  return [create("h4", {}, title), ...lines.map((line) => create("p", {}, ...chips(line, draw)))];
}
