/** A view as rows of text, and those as CSV. */

import type { Item } from "../../src/protocol/pictures.ts";
import { grouped, layerOf, type Scene, valueAt } from "./scene.ts";

/** The first row has the headings. What is gone, and the backdrop, are no part of the answer. */
export function rowsOf({ view, items: all }: Scene): string[][] {
  const items = all.filter((item) => item.mark !== "gone" && !layerOf(view, item).backdrop);
  const steps = view.steps ? [view.steps.name] : [];
  const stepOf = (step = -1) => steps.map(() => view.steps?.values[step] ?? "");
  const isPlainGrid = view.kind === "grid" && items.every(({ at }) => at.length === 2);
  if (isPlainGrid) {
    const [rows, columns] = [0, 1].map((axis) => view.axes[axis]?.values ?? []) as [
      string[],
      string[],
    ];
    const cells = grouped(items, ({ at, step }) => [step, ...at].join());
    const word = (item: Item) =>
      (item.label ?? layerOf(view, item).symbol) + (item.mark === "sometimes" ? "?" : "");
    const cell = (step: number | undefined, ...at: number[]) => {
      const own = [step, undefined].flatMap((when) => cells.get([when, ...at].join()) ?? []);
      const above = own.filter((item) => layerOf(view, item).look !== "floor");
      return [...new Set((above.length > 0 ? above : own).map(word))].join(" ");
    };
    const frames = [...(view.steps?.values.keys() ?? [undefined])].flatMap((step) =>
      rows.map((title, row) => [
        ...stepOf(step),
        title,
        ...columns.map((_, at) => cell(step, row, at)),
      ]),
    );
    return [[...steps, view.axes[0]?.name ?? "", ...columns], ...frames];
  }
  const [first = "", second = ""] = view.axes.map(({ name }) => name);
  const places = {
    grid: [first, second, `to ${first}`, `to ${second}`],
    graph: ["node", "to"],
    timeline: items.some(({ at }) => at.length > 0) ? [first] : [],
    table: view.axes.map(({ name }) => name),
  }[view.kind];
  const extras: [string, (item: Item) => string][] = [];
  if (items.some(({ label }) => label)) extras.push(["label", ({ label }) => label ?? ""]);
  if (view.kind !== "table" || places.length === 0) extras.push(["atom", ({ atom }) => atom]);
  if (items.some(({ mark }) => mark === "sometimes")) {
    extras.push(["answer sets", ({ mark }) => (mark ? "some" : "all")]);
  }
  const row = (item: Item) => [
    ...stepOf(item.step),
    ...places.map((_, place) => valueAt(view, item, place)),
    ...extras.map(([, value]) => value(item)),
  ];
  const inOrder = items.toSorted((a, b) => (a.step ?? -1) - (b.step ?? -1));
  return [[...steps, ...places, ...extras.map(([title]) => title)], ...inOrder.map(row)];
}

/** A spreadsheet would take `-p(1)` for a formula, so such a field starts with an apostrophe. */
export function csv(rows: string[][]): string {
  const field = (text: string) => {
    const inert = /^[-=+@\t\r]/.test(text) && !/^-\d+$/.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
