/** The tab of answer sets: the verdict, the pictures or the atoms, and then clingo's messages. */

import type { Message, Page, Report } from "../../src/protocol/solving.ts";
import { button, create, present, words } from "../elements.ts";
import { Gallery } from "../pictures/gallery.ts";
import { actions, send, sourceLink } from "./host.ts";
import { Listing } from "./listing.ts";
import { pictureHost } from "./picture-host.ts";
import { update } from "./update.ts";

const STOP = { title: "Stop", command: "gringo.stopSolving" };

/** It outlasts a run. */
let wantsPictures = true;

/** One run. */
export class Answers {
  readonly run: number;
  readonly element: HTMLElement;
  readonly #headline = create("h1", { role: "status" });
  readonly #details = create("div");
  readonly #asPictures = button("Picture", () => this.#switch(true));
  readonly #asAtoms = button("Atoms", () => this.#switch(false));
  readonly #forms = create("span", { className: "forms", role: "group", ariaLabel: "Show as" });
  readonly #results = create("div", { className: "results", hidden: true });
  readonly #messages = create("details", { className: "messages" });
  readonly #solver = create("p", { className: "dim" });
  readonly #gallery: Gallery;
  readonly #listing: Listing;
  #isFirstPage = true;
  #current = 0;
  /** It changes when a better answer set replaces the first, and when the run ends. */
  #version = { first: "", state: "" };

  constructor(report: Report) {
    const host = pictureHost(report, (answer) => this.#select(answer));
    this.run = report.run;
    this.#gallery = new Gallery(host);
    this.#listing = new Listing(report.run, host);
    this.#forms.append(this.#asPictures, this.#asAtoms);
    this.#results.append(this.#gallery.element, this.#listing.element);
    const top = create("div", { className: "top" }, this.#headline, this.#forms);
    const parts = [top, this.#details, this.#results, this.#messages, this.#solver];
    this.element = create("div", {}, ...parts);
    this.#showForm();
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
    update(this.#details, [notes, commands], () => [
      ...notes.map((note) => create("p", {}, ...words(note))),
      actions(commands, state === "running" || result === "satisfiable" ? 0 : 1),
    ]);
    this.#solver.textContent = solver;
    const hasAnswers = Boolean(page?.total);
    this.#forms.hidden = this.#results.hidden = !hasAnswers;
    this.#messages.hidden = messages.length === 0;
    update(this.#messages, [messages, hasAnswers], () => {
      this.#messages.open = !hasAnswers;
      const title = `${messages.length} message${messages.length === 1 ? "" : "s"} from clingo`;
      return [create("summary", {}, title), ...messages.map(drawMessage)];
    });
    if (page?.total) this.#follow(page, state);
  }

  page(page: Page): void {
    this.#isFirstPage = page.previous === null;
    this.#listing.page(page);
  }

  #follow(page: Page, state: string): void {
    if (this.#isFirstPage) this.page(page);
    this.#gallery.count = page.total;
    const [old, first] = [this.#version, JSON.stringify(page.answers[0])];
    this.#version = { first, state };
    if (wantsPictures && (old.first !== first || old.state !== state)) this.#gallery.refresh();
  }

  #switch(toPictures: boolean): void {
    wantsPictures = toPictures;
    this.#showForm();
    if (toPictures) this.#gallery.show(this.#current);
  }

  #showForm(): void {
    this.#asPictures.ariaPressed = String(wantsPictures);
    this.#asAtoms.ariaPressed = String(!wantsPictures);
    this.#gallery.element.hidden = !wantsPictures;
    this.#listing.element.hidden = wantsPictures;
  }

  #select(answer: number): void {
    if (answer === this.#current) return;
    this.#current = this.#listing.current = answer;
    send({ type: "current", run: this.run, answer });
  }
}

function drawMessage({ kind, text, label, location }: Message): HTMLElement {
  const place = label ? [sourceLink(label, location), " "] : [];
  return create("pre", { className: `message marked ${kind}` }, ...place, text);
}
