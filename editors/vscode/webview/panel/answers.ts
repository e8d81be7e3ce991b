/** The tab of answer sets. */

import type { AnswerSet, Group, Message, Page, Report } from "../../src/protocol/solving.ts";
import { button, type Child, create, link, present, rove, words } from "../elements.ts";
import { actions, run, send, sourceLink, Tickets } from "./host.ts";

const STOP = { title: "Stop", command: "gringo.stopSolving" };

export const awaitedAtoms = new Tickets<Group>();

/** One run. Reports come several times a second, so a part is drawn again only if it changed. */
export class Answers {
  readonly run: number;
  readonly element: HTMLElement;
  readonly #uri: string;
  readonly #headline = create("h1", { role: "status" });
  readonly #details = create("div");
  readonly #pager = create("nav", { className: "actions", ariaLabel: "Pages" });
  readonly #sets = create("div");
  readonly #drawn = new Map<HTMLElement, string>();
  #isFirstPage = true;
  #current = 0;

  constructor({ run, uri }: Report) {
    this.run = run;
    this.#uri = uri;
    this.element = create("div", {}, this.#headline, this.#details, this.#pager, this.#sets);
  }

  report({
    state,
    result,
    headline,
    notes,
    actions: offered,
    solver,
    messages,
    page,
  }: Report): void {
    this.#headline.replaceChildren(...present(words(headline)));
    this.#headline.className = `verdict ${state === "running" ? state : result}`;
    const commands = state === "running" ? [STOP] : offered;
    this.#update(this.#details, [notes, commands, solver, messages], () => [
      ...notes.map((note) => create("p", {}, ...words(note))),
      actions(commands, state === "running" || result === "satisfiable" ? 0 : 1),
      solver && create("p", { className: "dim" }, solver),
      ...messages.map(drawMessage),
    ]);
    if (page && this.#isFirstPage) this.page(page);
  }

  page({ previous, next, label, answers }: Page): void {
    this.#isFirstPage = previous === null;
    const turn = (title: string, start: number | null) => {
      const go = () => start !== null && send({ type: "turn", run: this.run, start });
      return Object.assign(button(title, go), { id: title, ariaDisabled: String(start === null) });
    };
    const focused = this.#pager.querySelector(":focus")?.id;
    this.#update(this.#pager, [previous, next, label], () =>
      label ? [turn("Previous", previous), turn("Next", next), create("span", {}, label)] : [],
    );
    if (focused) document.getElementById(focused)?.focus();
    this.#update(this.#sets, answers, () => answers.map((answer) => this.#answerSet(answer)));
  }

  #update(part: HTMLElement, data: unknown, draw: () => Child[]): void {
    const key = JSON.stringify(data);
    if (this.#drawn.get(part) !== key) part.replaceChildren(...present(draw()));
    this.#drawn.set(part, key);
  }

  #answerSet({ index, title, groups }: AnswerSet): HTMLElement {
    const whyNot = link(create("span", {}, "Why not…"), () => this.#explain(index));
    whyNot.title = "Ask about an atom that is missing or hidden";
    const set = create(
      "section",
      { className: "answer", ariaCurrent: String(index === this.#current) },
      create("h2", {}, title, " ", whyNot),
      ...groups.map((group) => this.#group(index, group)),
    );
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
      set.addEventListener(type, () => this.#select(set, index));
    return set;
  }

  #select(set: HTMLElement, answer: number): void {
    if (answer === this.#current) return;
    this.#current = answer;
    for (const other of this.#sets.children) other.ariaCurrent = String(other === set);
    send({ type: "current", run: this.run, answer });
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
          run: this.run,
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
    const question = { uri: this.#uri, run: this.run, answer, atom };
    run({ title: "Why?", command: "gringo.explainAtom", arguments: [question] });
  }
}

function drawMessage({ kind, text, label, location }: Message): HTMLElement {
  const place = label ? [sourceLink(label, location), " "] : [];
  return create("pre", { className: `message marked ${kind}` }, ...place, text);
}
