/** What is inside one cell of a grid. */

import type { Item, View } from "../../src/protocol/pictures.ts";
import { describe, grouped, layerOf } from "./scene.ts";
import {
  DASHES,
  drawn,
  fitted,
  FRESH,
  INK,
  inkOn,
  type Part,
  SHADES,
  svg,
  text,
  textWidth,
} from "./svg.ts";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Items that read alike, such as a clue and the digit that it forces. */
type Entry = [Item, ...Item[]];

export interface Contents {
  ground: Item[];
  /** They share the middle. */
  main: Entry[];
  /** Those of further layers, and what is gone, go into the corners. */
  asides: Entry[];
}

const MOST_ENTRIES = 9;
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
] as const;
const LINE = 17;

export function textOf(view: View, item: Item): string {
  return item.label ?? layerOf(view, item).symbol;
}

export function sortOut(view: View, items: Item[]): Contents {
  const isGround = (item: Item) => ["floor", "wall", "region"].includes(layerOf(view, item).look);
  const written = items.filter((item) => !isGround(item));
  const alike = grouped(
    written,
    (item) => `${item.step} ${item.mark === "gone"} ${textOf(view, item)}`,
  );
  const entries = [...alike.values()] as Entry[];
  // Where things move, the middle is theirs.
  const candidates = entries.filter(([item]) => !view.steps || item.step !== undefined);
  const first = (candidates.find(([item]) => item.mark !== "gone") ?? candidates[0])?.[0];
  const isMain = ([item]: Entry) =>
    item.layer === first?.layer && (item.mark === "gone") === (first.mark === "gone");
  return {
    ground: items.filter(isGround),
    main: entries.filter(isMain),
    asides: entries.filter((entry) => !isMain(entry)),
  };
}

/** Short entries stand in a square, and longer ones below each other. */
function arrangement(view: View, main: Entry[]) {
  const count = Math.min(main.length, MOST_ENTRIES);
  const longest = Math.max(1, ...main.slice(0, count).map(([item]) => textOf(view, item).length));
  const across = longest <= 2 ? Math.ceil(Math.sqrt(count)) || 1 : 1;
  return { count, longest, across, down: Math.ceil(count / across) || 1 };
}

/** The size that a cell would like. */
export function demand(view: View, { main }: Contents): { width: number; height: number } {
  const { longest, across, down } = arrangement(view, main);
  if (longest <= 2) return { width: across * (longest * 7 + 5), height: down * 12 };
  return { width: textWidth("x".repeat(longest), 13) + 16, height: down * LINE + 10 };
}

export function drawCell(view: View, { ground, main, asides }: Contents, box: Box): Part[] {
  const { count, across, down } = arrangement(view, main);
  const [width, height] = [box.width / across, box.height / down];
  const part = (index: number) => ({
    x: box.x + (index % across) * width,
    y: box.y + Math.floor(index / across) * height,
    width,
    height,
  });
  const corner = (index: number) => CORNERS[index] ?? CORNERS[0];
  return [
    ...ground.map((item) => drawGround(view, item, box)),
    ...some(
      asides,
      CORNERS.length,
      (entry, index) => drawAside(view, entry, box, corner(index)),
      (rest, index) => tally(rest, inCorner(box, corner(index))),
    ),
    ...some(
      main,
      count,
      (entry, index) => drawMain(view, entry, part(index)),
      (rest, index) => tally(rest, part(index)),
    ),
  ];
}

/** If there is no room for all, the last place says how many are left. */
function some(
  entries: Entry[],
  room: number,
  draw: (entry: Entry, index: number) => Part,
  count: (rest: Entry[], index: number) => Part,
): Part[] {
  if (entries.length <= room) return entries.map(draw);
  return [...entries.slice(0, room - 1).map(draw), count(entries.slice(room - 1), room - 1)];
}

function tally(rest: Entry[], { x, y, width, height }: Box): Part {
  const label = text(x + width / 2, y + height / 2, 9, `+${rest.length}`);
  return svg("g", {}, svg("title", {}, describe(rest.flat())), label);
}

function inCorner({ x, y, width, height }: Box, [right, down]: readonly [number, number]): Box {
  return { x: x + (right * width) / 2, y: y + down * (height - 13), width: width / 2, height: 13 };
}

function inset({ x, y, width, height }: Box, by: number) {
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by, rx: 4 };
}

function drawGround(view: View, item: Item, box: Box): Part {
  const { look } = layerOf(view, item);
  const opacity = look === "wall" ? 0.6 : look === "region" ? 0.2 : 0.06;
  const fill = item.color && look === "region" ? SHADES[item.color] : INK;
  const isGone = item.mark === "gone";
  return drawn(
    [item],
    svg("rect", { ...box, fill, "fill-opacity": isGone ? 0 : opacity }),
    ring(item, box),
  );
}

function ring({ mark }: Item, box: Box): Part {
  const outline = { fill: "none", stroke: FRESH, "stroke-width": 2 };
  return mark === "new" && svg("rect", { ...inset(box, 2), ...outline });
}

function drawMain(view: View, entry: Entry, box: Box): Part {
  const [item] = entry;
  const layer = layerOf(view, item);
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const content = textOf(view, item);
  const isGiven = entry.some(({ given }) => given);
  const room = Math.min(box.width, box.height);
  const size = content.length > 2 ? 13 : Math.min(18, room * (content.length > 1 ? 0.5 : 0.56) + 1);
  const write = (scale: number, more: object) =>
    text(x, y, size * scale, fitted(content, size * scale, box.width - 2), { ...more });
  const area = (fill: string, opacity: number) =>
    svg("rect", { ...box, fill, "fill-opacity": opacity });
  if (item.mark === "gone") {
    return drawn(
      entry,
      area(INK, 0),
      write(0.8, { fill: SHADES.red, "text-decoration": "line-through" }),
    );
  }
  if (layer.look === "token") {
    const color = item.color ?? layer.color;
    const width = Math.min(
      box.width - 4,
      Math.max(room * 0.74, textWidth(content, size * 0.8) + 10),
    );
    const pill = {
      x: x - width / 2,
      y: y - room * 0.37,
      width,
      height: room * 0.74,
      rx: room * 0.37,
    };
    const isHollow = (isGiven && item.step === undefined) || item.mark === "sometimes";
    const paint = {
      fill: SHADES[color],
      "fill-opacity": isHollow && 0.15,
      stroke: color === "black" || color === "white" ? INK : SHADES[color],
      "stroke-width": 1.5,
      "stroke-dasharray": item.mark === "sometimes" && DASHES,
    };
    const label = write(0.8, { fill: isHollow ? INK : inkOn(color), "font-weight": 600 });
    return drawn(entry, area(INK, 0), svg("rect", { ...pill, ...paint }), label, ring(item, box));
  }
  const isSolid = item.color === "black" || item.color === "white";
  const tint = item.color
    ? area(SHADES[item.color], isSolid ? 1 : 0.3)
    : area(INK, isGiven ? 0.1 : 0);
  const isTinted = item.color ?? view.layers.some(({ look }) => look === "region");
  const plain = isTinted || isGiven ? INK : SHADES[layer.color];
  const ink = item.color && isSolid ? inkOn(item.color) : plain;
  const style = {
    fill: ink,
    "font-weight": isGiven ? 700 : 500,
    "font-style": item.mark === "sometimes" && "italic",
  };
  return drawn(entry, tint, write(1, style), ring(item, box));
}

function drawAside(view: View, entry: Entry, box: Box, corner: readonly [number, number]): Part {
  const [item] = entry;
  const layer = layerOf(view, item);
  const { x, y, width, height } = inCorner(box, corner);
  const isGone = item.mark === "gone";
  const isAmbiguous = item.label && view.layers.filter(({ look }) => look === "text").length > 1;
  const content = isAmbiguous && !isGone ? `${layer.symbol} ${item.label}` : textOf(view, item);
  const label = text(
    corner[0] ? x + width - 4 : x + 4,
    y + height / 2 + (corner[1] ? -2 : 2),
    9,
    fitted(content, 9, box.width - 6),
    {
      "text-anchor": corner[0] ? "end" : "start",
      fill: isGone ? SHADES.red : item.mark === "new" ? FRESH : INK,
      "text-decoration": isGone && "line-through",
    },
  );
  const shade = SHADES[item.color ?? layer.color];
  const paint = { fill: shade, "fill-opacity": 0.12, stroke: shade, "stroke-dasharray": DASHES };
  const isPlace = view.steps && item.step === undefined && !isGone;
  return drawn(entry, isPlace && svg("rect", { ...inset(box, 2), ...paint }), label);
}
