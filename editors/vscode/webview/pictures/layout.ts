/** Asks Graphviz where the nodes of a graph go. It hears numbers, and nothing of the user's. */

import type { View } from "../../src/protocol/pictures.ts";
import type { Host } from "./host.ts";
import type { Point } from "./links.ts";
import { greatest, layerOf } from "./scene.ts";

const POINTS_PER_INCH = 72;

/** Remembers its answers, so that the nodes stay where they are from one answer set to the next. */
export class Layouts {
  readonly #host: Host;
  readonly #known = new Map<string, Promise<Point[]>>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** The middle of each node. */
  of(view: View, widths: number[]): Promise<Point[]> {
    const source = dot(view, widths);
    const points =
      this.#known.get(source) ?? this.#host.layout(source).then((svg) => read(svg, widths));
    this.#known.set(source, points);
    return points;
  }
}

function dot(view: View, widths: number[]): string {
  const links = view.items.filter(({ at }) => at.length === 2);
  const beneath = links.filter((item) => layerOf(view, item).look === "floor");
  const ends = ({ at }: { at: number[] }) =>
    (view.ranked ? at : at.toSorted((a, b) => a - b)).join("--");
  // The instance decides, unless it leaves nodes out.
  const isWhole =
    new Set(beneath.flatMap(({ at }) => at)).size >= new Set(links.flatMap(({ at }) => at)).size;
  const edges = [...new Set((isWhole ? beneath : links).map(ends))].sort();
  const label = Math.min(greatest(links.map(({ label = "" }) => label.length)), 12);
  // Many edges pull the nodes together, so each must be longer.
  const length = 1.15 + label * 0.09 + Math.min(edges.length / widths.length, 6) * 0.2;
  const engine = view.ranked
    ? "layout=dot ranksep=0.45 nodesep=0.3"
    : 'layout=neato overlap=false sep="+12" pack=24';
  const nodes = widths.map(
    (width, index) => `${index} [width=${(width / POINTS_PER_INCH).toFixed(2)}]`,
  );
  return `graph { graph [${engine}] node [label="" height=0.45] edge [len=${length.toFixed(2)}]
    ${[...nodes, ...edges].join(";")} }`;
}

/** Without an answer, the nodes go on a circle. */
function read(svg: string | null, widths: number[]): Point[] {
  const radius = widths.reduce((sum, width) => sum + width + 30, 0) / (2 * Math.PI);
  const points = widths.map((_, index) => {
    const angle = (2 * Math.PI * index) / widths.length;
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  });
  const drawing = new DOMParser().parseFromString(svg ?? "<svg/>", "image/svg+xml");
  for (const node of drawing.querySelectorAll(".node")) {
    const coordinate = (name: string) => Number(node.querySelector("ellipse")?.getAttribute(name));
    points[Number(node.querySelector("title")?.textContent)] = {
      x: coordinate("cx"),
      y: coordinate("cy"),
    };
  }
  return points;
}
