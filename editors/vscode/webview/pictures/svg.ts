/** Builds SVG. Its looks are in attributes and not in the style sheet, so that it can be saved. */

import type { Color, Item } from "../../src/protocol/pictures.ts";
import { describe, standFor } from "./scene.ts";

type Attributes = Record<string, string | number | false | undefined>;
export type Part = Node | string | false | undefined;

/** Each stands out on a white and on a dark page. */
export const SHADES: Record<Color, string> = {
  blue: "#3585e0",
  orange: "#e07b22",
  green: "#35a057",
  purple: "#9c68d6",
  red: "#e0504a",
  cyan: "#1aa2b4",
  yellow: "#d8b100",
  pink: "#dd62a4",
  brown: "#a5764e",
  gray: "#858c94",
  black: "#111111",
  white: "#ffffff",
};
export const INK = "currentColor";
export const PAPER = "var(--paper)";
export const FRESH = "#e3a008";
export const DASHES = "4 3";

/** A drawing is scaled down to fit the page, but no further than this. */
const SMALLEST_SCALE = 0.65;
/** Of the font's size. */
const CHARACTER = 0.6;

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...parts: Part[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    const rounded = typeof value === "number" ? Math.round(value * 100) / 100 : value;
    if (rounded !== false && rounded !== undefined) element.setAttribute(name, String(rounded));
  }
  return into(element, parts);
}

/** Unlike spreading, this takes any number of parts. */
export function into<Parent extends Element>(parent: Parent, parts: Part[]): Parent {
  for (const part of parts) if (part) parent.append(part);
  return parent;
}

export function canvas(width: number, height: number, parts: Part[]): SVGSVGElement {
  const size = { width, height, viewBox: `0 0 ${Math.ceil(width)} ${Math.ceil(height)}` };
  const font = { "font-family": "system-ui, sans-serif", "text-anchor": "middle", fill: INK };
  const element = svg("svg", { ...size, ...font });
  element.style.minWidth = `${width * SMALLEST_SCALE}px`;
  return into(element, parts);
}

/** Centred on `y`. */
export function text(x: number, y: number, size: number, content: string, more: Attributes = {}) {
  return svg("text", { x, y: y + size * 0.35, "font-size": size, ...more }, content);
}

export function textWidth(content: string, size: number): number {
  return content.length * size * CHARACTER;
}

/** The tooltip has it whole. */
export function fitted(content: string, size: number, room: number): string {
  const most = Math.max(Math.floor(room / size / CHARACTER), 2);
  return content.length > most
    ? `${Array.from(content)
        .slice(0, most - 1)
        .join("")}…`
    : content;
}

/** The color of text on a solid shade. */
export function inkOn(color: Color): string {
  return color === "white" || color === "yellow" ? "#1f2328" : "#ffffff";
}

/** The shapes of some items that are drawn as one. The first is the one to explain. */
export function drawn(items: [Item, ...Item[]], ...parts: Part[]): SVGGElement {
  const [item] = items;
  const opacity = item.mark === "sometimes" ? 0.55 : item.mark === "gone" && 0.7;
  return standFor(svg("g", { opacity }, svg("title", {}, describe(items)), ...parts), item);
}
