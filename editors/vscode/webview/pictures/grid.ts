/** A grid, of which a large one shows a window that the user moves. */

import type { Axis, Item, View } from "../../src/protocol/pictures.ts";
import { create } from "../elements.ts";
import { type Box, demand, drawCell, sortOut } from "./cells.ts";
import { beside, drawLink, loop, towards } from "./links.ts";
import {
  atStep,
  counted,
  type Drawing,
  greatest,
  grouped,
  layerOf,
  type Scene,
  standFor,
} from "./scene.ts";
import { canvas, fitted, INK, into, type Part, svg, text, textWidth } from "./svg.ts";

const WINDOW = 50;
const WIDEST_CELL = 170;
const TITLE = 11;

/** The indices of an axis that are drawn. */
interface Stretch {
  start: number;
  count: number;
}

export class Grid implements Drawing {
  readonly element = create("div");
  readonly #sheet = create("div", { className: "sheet" });
  readonly #window: [Stretch, Stretch];
  readonly #cell: Pick<Box, "width" | "height">;
  #scene: Scene | undefined;

  constructor(view: View) {
    const stretch = (axis: number) => ({ start: 0, count: Math.min(length(view, axis), WINDOW) });
    this.#window = [stretch(0), stretch(1)];
    this.#cell = cellSize(view);
    const mover = (title: string, axis: 0 | 1) =>
      length(view, axis) > WINDOW ? [this.#mover(title, view.axes[axis], this.#window[axis])] : [];
    this.element.append(...mover("Rows", 0), ...mover("Columns", 1), this.#sheet);
  }

  show(scene: Scene): void {
    this.#scene = scene;
    this.#sheet.replaceChildren(draw(scene, this.#window, this.#cell));
  }

  whole(scene: Scene): SVGSVGElement {
    const all = (axis: number) => ({ start: 0, count: length(scene.view, axis) });
    return draw(scene, [all(0), all(1)], this.#cell);
  }

  #mover(title: string, axis: Axis | undefined, stretch: Stretch): HTMLElement {
    const values = axis?.values ?? [];
    const max = String(values.length - WINDOW);
    const slider = create("input", { type: "range", ariaLabel: title, max, value: "0" });
    const label = create("span");
    const say = () => {
      const [first, last] = [stretch.start, stretch.start + WINDOW - 1].map((at) => values[at]);
      label.textContent = `${title} ${first} to ${last} of ${counted(values.length)}`;
    };
    slider.oninput = () => {
      stretch.start = slider.valueAsNumber;
      say();
      if (this.#scene) this.show(this.#scene);
    };
    say();
    return create("div", { className: "slider" }, slider, label);
  }
}

function length(view: View, axis: number): number {
  return view.axes[axis]?.values.length ?? 0;
}

function cellOf(view: View, [row = 0, column = 0]: number[]): number {
  return row * length(view, 1) + column;
}

/** One size for all steps, so that the grid keeps still. */
function cellSize(view: View): Pick<Box, "width" | "height"> {
  const side = Math.max(length(view, 0), length(view, 1));
  const least = side <= 6 ? 46 : side <= 12 ? 38 : side <= 24 ? 28 : 20;
  const inCells = view.items.filter(({ at }) => at.length === 2);
  const cells = grouped(inCells, ({ at, step }) => cellOf(view, at) + (step ?? -1) * side * side);
  const demands = [...cells.values()].map((items) => demand(view, sortOut(view, items)));
  const titles = view.axes[1]?.values.map((title) => textWidth(title, TITLE) + 6) ?? [];
  return {
    width: Math.min(
      greatest([...demands.map(({ width }) => width), ...titles], least),
      WIDEST_CELL,
    ),
    height: greatest(
      demands.map(({ height }) => height),
      least,
    ),
  };
}

function draw(
  scene: Scene,
  [rows, columns]: [Stretch, Stretch],
  size: Pick<Box, "width" | "height">,
): SVGSVGElement {
  const { view } = scene;
  const indices = ({ start, count }: Stretch) =>
    Array.from({ length: count }, (_, at) => start + at);
  const title = (axis: number, index: number) => view.axes[axis]?.values[index] ?? "";
  const rowTitles = indices(rows).map((row) => textWidth(title(0, row), TITLE));
  const left = Math.min(greatest(rowTitles), WIDEST_CELL) + 26;
  const top = 34;
  const box = ([row = 0, column = 0]: number[]): Box => ({
    x: left + (column - columns.start) * size.width,
    y: top + (row - rows.start) * size.height,
    ...size,
  });
  const [width, height] = [columns.count * size.width, rows.count * size.height];
  const isInside = ([row = 0, column = 0]: number[]) =>
    row >= rows.start &&
    row < rows.start + rows.count &&
    column >= columns.start &&
    column < columns.start + columns.count;
  const items = atStep(scene).filter(({ at }) => isInside(at));
  const cells = grouped(
    items.filter(({ at }) => at.length === 2),
    ({ at }) => cellOf(view, at),
  );
  // A cell is not empty just because its layer is switched off.
  const taken = new Set(
    atStep({ ...scene, items: view.items })
      .filter((item) => item.at.length === 2 && layerOf(view, item).look !== "floor")
      .map(({ at }) => cellOf(view, at)),
  );
  const places = indices(rows).flatMap((row) => indices(columns).map((column) => [row, column]));
  const links = (faint: boolean) =>
    items
      .filter((item) => item.at.length > 2 && (layerOf(view, item).look === "floor") === faint)
      // The color of a line says what its label would, and the cells have little room.
      .flatMap((item) => link(view, item, box).slice(0, item.color ? 1 : 2));
  const dim = { "fill-opacity": 0.65 };
  const name = (axis: number) => view.axes[axis]?.name ?? "";
  return canvas(left + width + 3, top + height + 3, [
    text(left + width / 2, 7, TITLE, name(1), { ...dim, "font-style": "italic" }),
    text(0, top + height / 2, TITLE, name(0), {
      ...dim,
      "font-style": "italic",
      transform:
        name(0).length > 1 ? `rotate(-90 0 ${top + height / 2}) translate(0 7)` : "translate(6)",
    }),
    ...indices(columns).map((column) =>
      text(
        box([0, column]).x + size.width / 2,
        top - 10,
        TITLE,
        fitted(title(1, column), TITLE, size.width),
        dim,
      ),
    ),
    ...indices(rows).map((row) =>
      text(
        left - 7,
        box([row]).y + size.height / 2,
        TITLE,
        fitted(title(0, row), TITLE, WIDEST_CELL),
        { ...dim, "text-anchor": "end" },
      ),
    ),
    into(svg("g", { opacity: 0.25 }), links(true)),
    ...places.flatMap((at) => {
      const own = cells.get(cellOf(view, at));
      if (own) return drawCell(view, sortOut(view, own), box(at));
      return taken.has(cellOf(view, at)) ? [] : [vacancy(view, at, box(at))];
    }),
    ...rules(view, places, cells, box),
    svg("rect", {
      x: left,
      y: top,
      width,
      height,
      fill: "none",
      stroke: INK,
      "stroke-opacity": 0.7,
      "stroke-width": 1.5,
    }),
    ...links(false),
  ]);
}

/** An empty cell answers why it is empty. */
function vacancy(view: View, at: number[], box: Box): Part {
  const value = (axis: number) => view.axes[axis]?.values[at[axis] ?? -1];
  const atom = view.vacancy
    ?.map((piece) => (typeof piece === "string" ? piece : value(piece)))
    .join("");
  if (!atom) return undefined;
  const area = svg("rect", { ...box, "fill-opacity": 0 });
  return standFor(svg("g", { class: "vacancy" }, svg("title", {}, `Why not ${atom}?`), area), {
    atom,
  });
}

/** Thin lines between cells, and thick ones between boxes and regions. */
function rules(
  view: View,
  places: number[][],
  cells: Map<number, Item[]>,
  box: (at: number[]) => Box,
): Part[] {
  const region = (at: number[]) =>
    cells.get(cellOf(view, at))?.find((item) => layerOf(view, item).look === "region")?.label;
  const [[top = 0, left = 0] = []] = places;
  const paths = { thin: "", thick: "" };
  for (const at of places) {
    const [row = 0, column = 0] = at;
    const { x, y, width, height } = box(at);
    const weight = (index: number, before: number[]) =>
      (view.boxes && index % view.boxes === 0) || region(at) !== region(before) ? "thick" : "thin";
    if (row > top) paths[weight(row, [row - 1, column])] += `M${x} ${y}h${width}`;
    if (column > left) paths[weight(column, [row, column - 1])] += `M${x} ${y}v${height}`;
  }
  const pen = { stroke: INK, fill: "none", "pointer-events": "none" };
  return [
    svg("path", { d: paths.thin, ...pen, opacity: 0.2 }),
    svg("path", {
      d: paths.thick,
      ...pen,
      opacity: 0.7,
      "stroke-width": 1.5,
      "stroke-linecap": "square",
    }),
  ];
}

function link(view: View, item: Item, box: (at: number[]) => Box): Part[] {
  const middle = ({ x, y, width, height }: Box) => ({ x: x + width / 2, y: y + height / 2 });
  const [start, end] = [middle(box(item.at)), middle(box(item.at.slice(2)))];
  const layer = layerOf(view, item);
  const hasArrow = layer.look !== "floor";
  if (start.x === end.x && start.y === end.y)
    return drawLink([item], layer, { ...loop(start, 18), hasArrow });
  const [from, to] = [towards(start, end, 2), towards(end, start, 2)];
  return drawLink([item], layer, { from, via: [beside(from, to, 0)], to, hasArrow });
}
