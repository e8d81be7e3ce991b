/** A graph: the chosen edges over those of the instance, and what is known of each node. */

import type { Item, View } from "../../src/protocol/pictures.ts";
import { create } from "../elements.ts";
import type { Layouts } from "./layout.ts";
import { beside, type Course, drawLink, loop, type Point, towards } from "./links.ts";
import { atStep, type Drawing, greatest, grouped, layerOf, type Scene } from "./scene.ts";
import {
  canvas,
  DASHES,
  drawn,
  fitted,
  FRESH,
  INK,
  inkOn,
  PAPER,
  type Part,
  SHADES,
  svg,
  text,
  textWidth,
} from "./svg.ts";

const NODE = { height: 30, widest: 170, font: 13 };
const CAPTION = { font: 11, line: 14 };
const MARGIN = 34;

interface Spot extends Point {
  width: number;
}

export class Graph implements Drawing {
  readonly element = create(
    "div",
    { className: "sheet" },
    create("p", { className: "dim" }, "Laying out…"),
  );
  #spots: Spot[] | undefined;
  #scene: Scene | undefined;

  constructor(view: View, layouts: Layouts) {
    const names = view.axes[0]?.values ?? [];
    const widths = names.map((name) =>
      Math.min(Math.max(textWidth(name, NODE.font) + 14, NODE.height), NODE.widest),
    );
    void layouts.of(view, widths).then((points) => {
      this.#spots = place(points, widths);
      if (this.#scene) this.show(this.#scene);
    });
  }

  show(scene: Scene): void {
    this.#scene = scene;
    const drawing = this.whole(scene);
    if (drawing) this.element.replaceChildren(drawing);
  }

  whole(scene: Scene): SVGSVGElement | undefined {
    return this.#spots && draw(scene, this.#spots);
  }
}

/** Moves the nodes into the canvas. */
function place(points: Point[], widths: number[]): Spot[] {
  const spots = points.map((point, index) => ({ ...point, width: widths[index] ?? 0 }));
  const left = Math.min(...spots.map(({ x, width }) => x - width / 2));
  const top = Math.min(...spots.map(({ y }) => y - NODE.height / 2));
  return spots.map(({ x, y, width }) => ({ x: x - left + MARGIN, y: y - top + MARGIN, width }));
}

function draw(scene: Scene, spots: Spot[]): SVGSVGElement {
  const { view } = scene;
  const items = atStep(scene);
  const about = grouped(
    items.filter(({ at }) => at.length === 1),
    ({ at }) => at[0],
  );
  const links = drawEdges(
    view,
    items.filter(({ at }) => at.length === 2),
    spots,
  );
  const captions = (node: number) => about.get(node)?.length ?? 0;
  return canvas(
    greatest(spots.map(({ x, width }) => x + width / 2)) + MARGIN,
    greatest(spots.map(({ y }, node) => y + Math.max(captions(node) - 2, 0) * CAPTION.line)) +
      NODE.height / 2 +
      MARGIN,
    [
      ...links.map(([line]) => line),
      ...links.map(([, label]) => label),
      ...spots.flatMap((spot, node) => drawNode(view, node, about.get(node) ?? [], spot)),
    ],
  );
}

/** The instance's edges between two nodes are one line. Each further edge there bends more. */
function drawEdges(view: View, edges: Item[], spots: Spot[]): [Part, Part][] {
  const isFaint = (item: Item) => layerOf(view, item).look === "floor";
  // An instance often lists each edge one way only, and means both.
  const isDirected =
    view.ranked ?? edges.some((item) => !isFaint(item) && (!item.given || item.label));
  const pairs = grouped(edges, ({ at }) => at.toSorted((a, b) => a - b).join());
  const drawings = [...pairs.values()].flatMap((pair) => {
    const lines = [...grouped(pair, (item) => (isFaint(item) ? "" : item.atom)).values()];
    const strong = pair.filter((item) => !isFaint(item));
    return (lines as [Item, ...Item[]][]).flatMap((line) => {
      const [item] = line;
      const [start = 0, end = 0] = item.at;
      const [from, to] = [spots[start], spots[end]];
      if (!from || !to) return [];
      const hasArrow = !isFaint(item) && isDirected;
      const rank = isFaint(item) ? 0 : strong.indexOf(item) - (strong.length - 1) / 2;
      const route = course(from, to, rank * (start < end ? 1 : -1), start < end, spots);
      return [
        {
          isFaint: isFaint(item),
          parts: drawLink(line, layerOf(view, item), { ...route, hasArrow }),
        },
      ];
    });
  });
  return drawings.sort((a, b) => Number(b.isFaint) - Number(a.isFaint)).map(({ parts }) => parts);
}

function course(
  from: Spot,
  to: Spot,
  rank: number,
  isForward: boolean,
  spots: Spot[],
): Omit<Course, "hasArrow"> {
  if (from === to) return loop({ x: from.x, y: from.y - NODE.height / 2 }, 30 + rank * 8);
  // A line through a third node would seem to end there.
  const isBlocked = spots.some((spot) => spot !== from && spot !== to && isOn(spot, from, to));
  const via = beside(from, to, rank * 30 + (isBlocked ? (isForward ? 60 : -60) : 0));
  return { from: rim(from, via), via: [via], to: rim(to, via) };
}

function isOn(spot: Spot, from: Point, to: Point): boolean {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const share = ((spot.x - from.x) * across + (spot.y - from.y) * down) / (across ** 2 + down ** 2);
  const gap = Math.hypot(from.x + share * across - spot.x, from.y + share * down - spot.y);
  return share > 0 && share < 1 && gap < NODE.height * 0.6;
}

/** Where the way to a point leaves the node. */
function rim(spot: Spot, target: Point): Point {
  const angle = Math.atan2(target.y - spot.y, target.x - spot.x);
  const reach = 1 / Math.hypot(Math.cos(angle) / spot.width, Math.sin(angle) / NODE.height);
  return towards(spot, target, reach / 2 + 3);
}

/** The first item that can tint the node does. The others, and all labels, stand below it. */
function drawNode(view: View, node: number, items: Item[], { x, y, width }: Spot): Part[] {
  const tint = (item: Item) =>
    item.color ?? (layerOf(view, item).look === "token" ? layerOf(view, item).color : undefined);
  const certain = items.filter(({ mark }) => mark !== "gone" && mark !== "sometimes");
  const main = certain.find(tint) ?? certain[0];
  const color = main && tint(main);
  const shape = (grow: number) => ({
    x: x - width / 2 - grow,
    y: y - NODE.height / 2 - grow,
    width: width + 2 * grow,
    height: NODE.height + 2 * grow,
    rx: NODE.height / 2 + grow,
  });
  const isOpen = !color && items.some(({ mark }) => mark === "sometimes");
  const edge = color && color !== "black" && color !== "white" ? SHADES[color] : SHADES.gray;
  const name = fitted(view.axes[0]?.values[node] ?? "", NODE.font, width - 8);
  const body = [
    items.some(({ mark }) => mark === "new") &&
      svg("rect", { ...shape(4), fill: "none", stroke: FRESH, "stroke-width": 2.5 }),
    svg("rect", {
      ...shape(0),
      fill: color ? SHADES[color] : PAPER,
      stroke: edge,
      "stroke-width": 1.5,
      "stroke-dasharray": isOpen && DASHES,
    }),
    text(x, y, NODE.font, name, { fill: color ? inkOn(color) : INK, "font-weight": color && 600 }),
  ];
  const isSilent = (item: Item) =>
    !item.label && (item === main || layerOf(view, item).look === "floor");
  const captions = items
    .filter((item) => !isSilent(item))
    .map((item, line) => {
      const isGone = item.mark === "gone";
      const content = fitted(item.label ?? layerOf(view, item).symbol, CAPTION.font, NODE.widest);
      const caption = text(
        x,
        y + NODE.height / 2 + 11 + line * CAPTION.line,
        CAPTION.font,
        content,
        {
          fill: isGone ? SHADES.red : INK,
          "text-decoration": isGone && "line-through",
          stroke: PAPER,
          "stroke-width": 3,
          "paint-order": "stroke",
        },
      );
      return drawn([item], caption);
    });
  const others = items.filter((item) => item !== main && isSilent(item));
  return [main ? drawn([main, ...others], ...body) : svg("g", {}, ...body), ...captions];
}
