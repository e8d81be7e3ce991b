/** One view with its legend, its tools and its slider. */

import type { Layer, View } from "../../src/protocol/pictures.ts";
import { button, create } from "../elements.ts";
import { svgFile } from "./export.ts";
import { Graph } from "./graph.ts";
import { Grid } from "./grid.ts";
import type { Host } from "./host.ts";
import type { Layouts } from "./layout.ts";
import { csv, rowsOf } from "./rows.ts";
import type { Drawing, Scene } from "./scene.ts";
import { drawSettings } from "./settings.ts";
import { SHADES } from "./svg.ts";
import { Table } from "./table.ts";
import { Timeline } from "./timeline.ts";

/** What the figures of a run share, and keep from one answer set to the next. */
export interface Shared {
  host: Host;
  layouts: Layouts;
  /** The patterns of the layers that are switched off. */
  hidden: Set<string>;
  /** The predicates whose settings are unfolded. */
  unfolded: Set<string>;
  choose(recipe: string): void;
  goTo(step: string): void;
}

export class Figure {
  readonly element: HTMLElement;
  readonly #shared: Shared;
  readonly #drawing: Drawing;
  readonly #slider = create("input", { type: "range", ariaLabel: "Step" });
  readonly #stepLabel = create("output");
  #scene: Scene;

  constructor(view: View, shared: Shared, step: string | undefined) {
    this.#shared = shared;
    this.#scene = { view, items: this.#visible(view), step: 0 };
    this.#drawing = this.#drawingOf(view);
    const settings = drawSettings(view, (recipe) => shared.choose(recipe));
    const legend = view.list ? [] : view.layers.map((layer) => this.#key(layer));
    const caption = create(
      "figcaption",
      {},
      create("span", { className: "legend" }, ...legend),
      this.#tools(settings),
    );
    const className = view.list ? "list" : view.kind;
    const ariaLabel = `${view.kind} of ${view.predicates.join(", ") || "terms"}`;
    this.element = create(
      "figure",
      { className, ariaLabel },
      caption,
      settings,
      this.#timeSlider(),
      this.#drawing.element,
    );
    this.#show(Math.max(view.steps?.values.indexOf(step ?? "") ?? 0, 0));
  }

  /** A view that lacks the step stays where it is, and its slider says so. */
  goTo(step: string): void {
    const index = this.#scene.view.steps?.values.indexOf(step) ?? -1;
    if (index >= 0) this.#show(index);
  }

  #show(step: number): void {
    const { steps } = this.#scene.view;
    this.#scene = { ...this.#scene, step };
    this.#slider.value = String(step);
    this.#slider.ariaValueText = this.#stepLabel.value = `${steps?.name} = ${steps?.values[step]}`;
    this.#drawing.show(this.#scene);
  }

  #drawingOf(view: View): Drawing {
    switch (view.kind) {
      case "grid":
        return new Grid(view);
      case "graph":
        return new Graph(view, this.#shared.layouts);
      case "timeline":
        return new Timeline((step) => this.#announce(step));
      case "table":
        return new Table(view);
    }
  }

  #announce(step: number): void {
    this.#shared.goTo(this.#scene.view.steps?.values[step] ?? "");
  }

  #visible({ items, layers }: View) {
    const isOff = layers.map(
      ({ pattern }) => layers.length > 1 && this.#shared.hidden.has(pattern),
    );
    return items.filter(({ layer }) => !isOff[layer]);
  }

  /** A timeline without a state has all its steps in view. */
  #timeSlider(): HTMLElement | undefined {
    const { kind, steps, layers } = this.#scene.view;
    if (!steps || (kind === "timeline" && !layers.some(({ look }) => look === "state")))
      return undefined;
    this.#slider.max = String(steps.values.length - 1);
    this.#slider.oninput = () => this.#announce(this.#slider.valueAsNumber);
    return create("div", { className: "slider" }, this.#slider, this.#stepLabel);
  }

  #key({ pattern, look, color, symbol, backdrop }: Layer): HTMLElement {
    const { view } = this.#scene;
    const name = create("code", {}, pattern);
    if (view.layers.length === 1) return name;
    const { hidden } = this.#shared;
    const isLettered = view.kind !== "timeline" && (look === "token" || look === "text");
    const swatch = create("span", { className: `swatch ${look}` }, isLettered && symbol);
    swatch.style.setProperty("--shade", SHADES[color]);
    const key = create(
      "button",
      { className: "key", ariaPressed: String(!hidden.has(pattern)) },
      swatch,
      name,
    );
    key.title = `${backdrop ? "Facts of the program, which the answer set does not show. " : ""}Click to hide or show.`;
    key.classList.toggle("dim", backdrop);
    key.onclick = () => {
      if (!hidden.delete(pattern)) hidden.add(pattern);
      key.ariaPressed = String(!hidden.has(pattern));
      this.#scene = { ...this.#scene, items: this.#visible(view) };
      this.#drawing.show(this.#scene);
    };
    return key;
  }

  #tools(settings: HTMLElement): HTMLElement {
    const { host, unfolded } = this.#shared;
    const { predicates } = this.#scene.view;
    const name = predicates[0]?.replace(/\/\d+$/, "") ?? "terms";
    const change = button("Change view", () => {
      const isOpen = !settings.hidden;
      for (const predicate of predicates) unfolded[isOpen ? "delete" : "add"](predicate);
      fold();
    });
    const fold = () => {
      settings.hidden = !predicates.some((predicate) => unfolded.has(predicate));
      change.ariaExpanded = String(!settings.hidden);
    };
    fold();
    const saveSvg = button("SVG", () => {
      const drawing = this.#drawing.whole(this.#scene);
      if (drawing) host.save(`${name}.svg`, svgFile(drawing));
    });
    const saveCsv = button("CSV", () => host.save(`${name}.csv`, csv(rowsOf(this.#scene))));
    for (const save of [saveSvg, saveCsv]) save.title = `Export as ${save.textContent}`;
    return create(
      "span",
      { className: "tools" },
      settings.hasChildNodes() && change,
      saveSvg,
      saveCsv,
    );
  }
}
