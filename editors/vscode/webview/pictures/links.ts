/** A line from one cell or node to another. */

import type { Item, Layer } from "../../src/protocol/pictures.ts";
import { drawn, FRESH, INK, PAPER, type Part, SHADES, svg, text } from "./svg.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Course {
  from: Point;
  /** The control point of the curve, and a second one for a loop. */
  via: [Point] | [Point, Point];
  to: Point;
  hasArrow: boolean;
}

export function towards(start: Point, end: Point, distance: number): Point {
  const share = distance / (Math.hypot(end.x - start.x, end.y - start.y) || 1);
  return { x: start.x + (end.x - start.x) * share, y: start.y + (end.y - start.y) * share };
}

/** The middle, moved to the left of the way. */
export function beside(from: Point, to: Point, distance: number): Point {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  return towards(middle, { x: middle.x + to.y - from.y, y: middle.y - to.x + from.x }, distance);
}

export function loop({ x, y }: Point, size: number): Omit<Course, "hasArrow"> {
  const side = (sign: number) => ({ x: x + sign * size * 0.7, y: y - size });
  return { from: { x: x - 5, y }, via: [side(-1), side(1)], to: { x: x + 5, y } };
}

/** Returns the line, and apart from it the label, which goes above all lines. */
export function drawLink(items: [Item, ...Item[]], layer: Layer, course: Course): [Part, Part] {
  const [item] = items;
  const { from, via, to, hasArrow } = course;
  const isFaint = layer.look === "floor";
  const isGone = item.mark === "gone";
  const color = item.color ?? layer.color;
  // These two would vanish on one of the themes.
  const stroke = SHADES[isGone ? "red" : color === "white" || color === "black" ? "gray" : color];
  const width = isFaint || isGone ? 1.2 : item.given ? 1.6 : 2.6;
  const head = 6 + width * 1.6;
  const last = via[1] ?? via[0];
  const end = hasArrow ? towards(to, last, head * 0.8) : to;
  const place = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const d = `M${place(from)}${via[1] ? "C" : "Q"}${[...via, end].map(place).join(" ")}`;
  const line = (more: object) =>
    svg("path", { d, fill: "none", "stroke-linecap": "round", ...more });
  const base = towards(to, last, head);
  const wings = [1, -1].map((side) => {
    const wing = { x: base.x + side * (to.y - base.y), y: base.y - side * (to.x - base.x) };
    return place(towards(base, wing, head * 0.42));
  });
  const opacity = isFaint && 0.6;
  const shape = drawn(
    items,
    line({
      stroke: FRESH,
      "stroke-width": 9,
      "stroke-opacity": item.mark === "new" ? 0.4 : 0,
      class: "halo",
    }),
    line({
      stroke,
      opacity,
      "stroke-width": width,
      "stroke-dasharray": (isGone || item.mark === "sometimes") && "5 6",
    }),
    hasArrow && svg("path", { d: `M${place(to)}L${wings.join("L")}Z`, fill: stroke, opacity }),
  );
  const labels = [...new Set(items.flatMap(({ label }) => label ?? []))].join(" ");
  const x = (from.x + to.x + via[0].x + last.x) / 4;
  const y = (from.y + to.y + via[0].y + last.y) / 4;
  const halo = {
    stroke: PAPER,
    "stroke-width": 4,
    "paint-order": "stroke",
    "pointer-events": "none",
  };
  return [
    shape,
    labels && text(x, y, 11, labels, { ...halo, fill: INK, "fill-opacity": isFaint && 0.7 }),
  ];
}
