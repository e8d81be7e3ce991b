/** Typesets entries of the specification. */

import katex, { type KatexOptions } from "katex";
import type { Entry, Formula, Predicate, Sentence } from "../../src/protocol/views.ts";
import { create, link, words } from "../elements.ts";
import { send, sourceLink } from "./host.ts";

const OPTIONS: KatexOptions = {
  output: "html",
  strict: false,
  maxExpand: Infinity,
  trust: ({ command }) => command === "\\htmlData",
};

/** Draws the entries of one tab. Typesetting is slow, so what an edit left alone is used again. */
export class Entries {
  #predicates: Predicate[] = [];
  #before = new Map<string, HTMLElement>();
  #now = new Map<string, HTMLElement>();

  /** Starts a new drawing, whose formulas refer to these predicates. */
  begin(predicates: Predicate[]): void {
    this.#predicates = predicates;
    [this.#before, this.#now] = [this.#now, new Map<string, HTMLElement>()];
  }

  draw(entry: Entry, heading: "h1" | "h3" = "h3"): HTMLElement {
    const { id, title, status, location, comment, blocks } = entry;
    const badge = status === "partial" && create("span", { className: "badge" }, status);
    const article = create(
      "article",
      { className: entry.kind },
      create(heading, {}, sourceLink(title, location), badge),
      comment && create("p", { className: "comment" }, comment),
      ...blocks.map((block) => {
        if (block.kind === "formula") return this.#formula(block);
        if (block.kind === "sentence") return this.#sentence(block);
        return create("p", { className: block.kind }, ...words(block.text));
      }),
    );
    article.dataset.entry = id;
    return article;
  }

  /** Makes `target` lead to the predicate with this index. */
  linked(target: HTMLElement, index: number): HTMLElement {
    return link(target, () => {
      const predicate = this.#predicates[index];
      if (predicate) send({ type: "inspect", predicate });
    });
  }

  #sentence({ text, lines }: Sentence): HTMLElement {
    const element = create("div", { className: "sentence", role: "group", ariaLabel: text });
    const seen = new Set<number>();
    for (const { depth, item, runs } of lines) {
      const line = element.appendChild(create("div", { className: item ? "item" : "" }));
      line.style.setProperty("--depth", String(depth));
      for (const run of runs) {
        const part = line.appendChild(create(run.code ? "code" : "span", {}, run.text));
        if (run.predicate === null) continue;
        this.linked(part, run.predicate).tabIndex = seen.has(run.predicate) ? -1 : 0;
        seen.add(run.predicate);
      }
    }
    return element;
  }

  #formula(formula: Formula): HTMLElement {
    const key = JSON.stringify(formula.lines);
    const element = this.#before.get(key) ?? this.#typeset(formula);
    this.#before.delete(key);
    this.#now.set(key, element);
    return element;
  }

  #typeset({ text, lines }: Formula): HTMLElement {
    const element = create("div", { className: "formula", role: "group", ariaLabel: text });
    try {
      for (const { indent, latex } of lines) {
        const line = element.appendChild(create("div", { className: "line" }));
        line.style.marginLeft = `${indent / 2}em`;
        katex.render(latex, line, OPTIONS);
      }
    } catch {
      element.replaceChildren(create("pre", {}, text));
    }
    for (const part of element.querySelectorAll("[aria-hidden]")) part.ariaHidden = null;
    const seen = new Set<number>();
    for (const name of element.querySelectorAll<HTMLElement>("[data-predicate]")) {
      const index = Number(name.dataset.predicate);
      this.linked(name, index).tabIndex = seen.has(index) ? -1 : 0;
      seen.add(index);
    }
    return element;
  }
}
