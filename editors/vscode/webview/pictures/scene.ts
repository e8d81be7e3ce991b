/** What the four kinds of drawing have in common. */

import type { Item, Layer, View } from "../../src/protocol/pictures.ts";
import { create, link } from "../elements.ts";

/** A view, as far as the user wants to see it. */
export interface Scene {
  view: View;
  /** Those of the layers that are switched on. */
  items: Item[];
  /** An index of `view.steps`. */
  step: number;
}

export interface Drawing {
  readonly element: HTMLElement;
  show(scene: Scene): void;
  /** The whole scene, also where only a part of it is in view. */
  whole(scene: Scene): SVGSVGElement | undefined;
}

const PORTIONS = { first: 200, later: 1000 };
const MARKS = { new: "new", gone: "no longer true", sometimes: "only in some answer sets" };

export function layerOf(view: View, item: Item): Layer {
  const layer = view.layers[item.layer];
  if (!layer) throw new Error(`${item.atom} has no layer`);
  return layer;
}

/** The value of an item's place. Its places go round the axes. */
export function valueAt(view: View, item: Item, place: number): string {
  return view.axes[place % view.axes.length]?.values[item.at[place] ?? -1] ?? "";
}

export function atStep({ items, step }: Scene): Item[] {
  return items.filter((item) => item.step === undefined || item.step === step);
}

export function grouped<Value, Key>(all: Value[], key: (one: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const one of all) {
    const group = groups.get(key(one));
    if (group) group.push(one);
    else groups.set(key(one), [one]);
  }
  return groups;
}

export function greatest(numbers: number[], least = 0): number {
  return numbers.reduce((most, number) => Math.max(most, number), least);
}

export function counted(count: number): string {
  return count.toLocaleString("en");
}

/** For a tooltip. */
export function describe(items: Item[]): string {
  const remark = ({ mark, given }: Item) => (mark ? MARKS[mark] : given && "given");
  return items.map((item) => item.atom + (remark(item) ? ` (${remark(item)})` : "")).join("\n");
}

/** Makes an element stand for an atom. The figure listens to all of them at once. */
export function standFor<Target extends Element>(
  target: Target,
  { atom, mark, given }: Pick<Item, "atom" | "mark" | "given">,
): Target {
  target.setAttribute("data-atom", atom);
  target.setAttribute("role", "link");
  target.setAttribute("aria-label", atom);
  target.setAttribute("tabindex", "-1");
  if (mark) target.classList.add(`is-${mark}`);
  if (given) target.classList.add("is-given");
  return target;
}

export function chip(item: Item, text: string, className = "chip"): HTMLElement {
  return standFor(create("span", { className, title: describe([item]) }, text), item);
}

/** Adds the first of many to `parent`, and returns a link that adds further ones. */
export function inPortions<Value>(
  parent: Element,
  all: Value[],
  draw: (one: Value) => (Node | string)[],
): HTMLElement {
  let count = 0;
  const more = link(create("span", { className: "more" }), () => add(PORTIONS.later));
  const add = (portion: number) => {
    parent.append(...all.slice(count, (count += portion)).flatMap(draw));
    more.textContent = `… and ${counted(all.length - count)} more`;
    more.hidden = count >= all.length;
  };
  add(PORTIONS.first);
  return more;
}

/** Chips that fill lines. */
export function chips(items: Item[], draw: (item: Item) => HTMLElement): HTMLElement[] {
  const line = create("span");
  return [line, inPortions(line, items, (item) => [draw(item), " "])];
}
