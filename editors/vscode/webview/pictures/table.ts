/** A table that sorts and filters. The atoms of a simple one just fill lines. */

import type { Axis, Item, View } from "../../src/protocol/pictures.ts";
import { button, create } from "../elements.ts";
import { rowsAsSvg } from "./export.ts";
import {
  chip,
  chips,
  counted,
  describe,
  type Drawing,
  inPortions,
  type Scene,
  standFor,
  valueAt,
} from "./scene.ts";

/** Fewer rows need no filter. */
const WORTH_FILTERING = 12;

export class Table implements Drawing {
  readonly element: HTMLElement;
  readonly #filter = create("input", {
    type: "search",
    placeholder: "Filter",
    ariaLabel: "Filter",
  });
  readonly #count = create("span", { className: "dim", ariaLive: "polite" });
  readonly #sheet = create("div", { className: "sheet" });
  #order = { column: -1, sign: 1 };

  constructor(view: View) {
    const bar = create("div", { className: "filter" }, this.#filter, this.#count);
    this.element = create("div", {}, view.items.length > WORTH_FILTERING && bar, this.#sheet);
  }

  show(scene: Scene): void {
    const { view, items } = scene;
    this.#filter.oninput = () => this.show(scene);
    const kept = this.#sorted(filtered(scene, this.#filter.value));
    const total = counted(items.length);
    this.#count.textContent = `${kept.length < items.length ? `${counted(kept.length)} of ` : ""}${total} atoms`;
    if (view.list) {
      const atoms = chips(kept, (item) => chip(item, item.atom, "word"));
      this.#sheet.replaceChildren(create("p", { className: "atoms" }, ...atoms));
      return;
    }
    const classes = view.axes.map(({ values }) =>
      values.every((it) => /^-?\d+$/.test(it)) ? "number" : "",
    );
    const titles = view.axes.map((axis, column) =>
      this.#title(scene, axis, column, classes[column]),
    );
    const body = create("tbody");
    const more = inPortions(body, kept, (item) => {
      const cells = classes.map((className, at) =>
        create("td", { className }, valueAt(view, item, at)),
      );
      return [standFor(create("tr", { title: describe([item]) }, ...cells), item)];
    });
    const head = create("thead", {}, create("tr", {}, ...titles));
    this.#sheet.replaceChildren(create("table", { className: "rows" }, head, body), more);
  }

  whole(scene: Scene): SVGSVGElement {
    return rowsAsSvg(scene);
  }

  /** The server has put each column's values in order, so their indices will do. */
  #sorted(items: Item[]): Item[] {
    const { column, sign } = this.#order;
    return column < 0
      ? items
      : items.toSorted((a, b) => sign * ((a.at[column] ?? 0) - (b.at[column] ?? 0)));
  }

  #title(scene: Scene, { name, noun }: Axis, column: number, className = ""): HTMLElement {
    const sign = this.#order.column === column ? this.#order.sign : 0;
    const sort = button(name, () => {
      this.#order = { column, sign: -sign || 1 };
      this.show(scene);
      this.#sheet.querySelectorAll<HTMLElement>("th button")[column]?.focus();
    });
    if (noun && noun !== name.toLowerCase())
      sort.append(" ", create("span", { className: "dim" }, noun));
    const ariaSort = sign === 0 ? null : sign > 0 ? "ascending" : "descending";
    return create("th", { scope: "col", className, ariaSort }, sort);
  }
}

/** Each word must be in the atom. `T=3` asks for a value in a column. */
function filtered({ view, items }: Scene, filter: string): Item[] {
  const tests = filter
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => {
      const column = view.axes.findIndex(({ name }) => word.startsWith(`${name}=`));
      const wanted = word.slice(word.indexOf("=") + 1);
      if (column >= 0) return (item: Item) => !wanted || valueAt(view, item, column) === wanted;
      return (item: Item) => item.atom.toLowerCase().includes(word.toLowerCase());
    });
  return tests.length > 0 ? items.filter((item) => tests.every((test) => test(item))) : items;
}
