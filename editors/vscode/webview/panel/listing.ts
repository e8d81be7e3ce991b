/** Answer sets as pages of plain atoms. */

import type { AnswerSet, Group, Page } from "../../src/protocol/solving.ts";
import { button, create, link, rove } from "../elements.ts";
import { drawAssignment } from "../pictures/gallery.ts";
import type { Host } from "../pictures/host.ts";
import { send, Tickets } from "./host.ts";
import { update } from "./update.ts";

export const awaitedAtoms = new Tickets<Group>();

export class Listing {
  readonly #run: number;
  readonly #host: Host;
  readonly #pager = create("nav", { className: "actions", ariaLabel: "Pages" });
  readonly #sets = create("div");
  readonly element = create("div", {}, this.#pager, this.#sets);
  #current = 0;

  constructor(run: number, host: Host) {
    this.#run = run;
    this.#host = host;
  }

  set current(answer: number) {
    this.#current = answer;
    for (const set of this.#sets.querySelectorAll<HTMLElement>(".answer")) {
      set.ariaCurrent = String(set.dataset.index === String(answer));
    }
  }

  page({ previous, next, label, answers }: Page): void {
    const turn = (title: string, start: number | null) => {
      const go = () => start !== null && send({ type: "turn", run: this.#run, start });
      return Object.assign(button(title, go), { id: title, ariaDisabled: String(start === null) });
    };
    const focused = this.#pager.querySelector(":focus")?.id;
    update(this.#pager, [previous, next, label], () =>
      label ? [turn("Previous", previous), turn("Next", next), create("span", {}, label)] : [],
    );
    if (focused) document.getElementById(focused)?.focus();
    update(this.#sets, answers, () => answers.map((answer) => this.#answerSet(answer)));
  }

  #answerSet({ index, title, groups, assignment }: AnswerSet): HTMLElement {
    const whyNot = link(create("span", {}, "Why not…"), () => this.#explain(index));
    whyNot.title = "Ask about an atom that is missing or hidden";
    const set = create(
      "section",
      { className: "answer", ariaCurrent: String(index === this.#current) },
      create("h2", {}, title, " ", whyNot),
      ...groups.map((group) => this.#group(index, group)),
      drawAssignment(assignment),
    );
    set.dataset.index = String(index);
    // An answer set is one stop of the Tab key, and the arrows move among its atoms.
    const atoms = () => [...set.querySelectorAll<HTMLElement>(".atom")];
    set.querySelector(".atom")?.setAttribute("tabindex", "0");
    set.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      const all = atoms();
      if (!step || !(event.target instanceof HTMLElement)) return;
      event.preventDefault();
      rove(all, all[all.indexOf(event.target) + step]);
    };
    for (const type of ["pointerdown", "focusin"])
      set.addEventListener(type, () => this.#host.select(index));
    return set;
  }

  #group(answer: number, first: Group): HTMLElement {
    const line = create("p", { className: "atoms" });
    let start = 0;
    const extend = ({ atoms, more, predicate }: Group) => {
      start += atoms.length;
      for (const atom of atoms) {
        const element = create("span", { className: "atom", title: "Why?" }, atom);
        link(element, () => this.#explain(answer, atom)).tabIndex = -1;
        line.append(element, " ");
      }
      if (!more) return;
      const rest = link(create("span", {}, more), () => {
        rest.remove();
        send({
          type: "atoms",
          ticket: awaitedAtoms.issue(extend),
          run: this.#run,
          answer,
          predicate,
          start,
        });
      });
      line.append(rest);
    };
    extend(first);
    return line;
  }

  #explain(answer: number, atom?: string): void {
    this.#host.explain({ about: "atom", answer, atom });
  }
}
