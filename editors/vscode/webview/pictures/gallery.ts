/** The answer sets of one run as pictures, one at a time. */

import type { Picture, Wanted } from "../../src/protocol/pictures.ts";
import { button, type Child, create, link, present, words } from "../elements.ts";
import { Figure, type Shared } from "./figure.ts";
import type { Host } from "./host.ts";
import { Layouts } from "./layout.ts";
import { Pointing } from "./pointing.ts";
import { counted, inPortions } from "./scene.ts";

export class Gallery {
  readonly element: HTMLElement;
  readonly #host: Host;
  readonly #shared: Shared;
  readonly #pointing: Pointing;
  readonly #previous = button("‹", () => this.#turn(-1));
  readonly #next = button("›", () => this.#turn(1));
  readonly #all = button("In all or some", () => this.#summarize());
  readonly #title = create("h2", { ariaLive: "polite" });
  readonly #total = create("span", { className: "dim" });
  readonly #questions = create("span", { className: "questions" });
  readonly #remarks = create("div");
  readonly #body = create("div");
  readonly #selection = create("div", { className: "selection", hidden: true });
  #figures: Figure[] = [];
  #count = 0;
  /** What is asked for, and what is drawn. They differ while the server works. */
  #wanted: Wanted = { answer: 0 };
  #drawn: Wanted = {};
  #current = 0;
  #step: string | undefined;

  constructor(host: Host) {
    this.#host = host;
    this.#shared = {
      host,
      layouts: new Layouts(host),
      hidden: new Set(),
      unfolded: new Set(),
      choose: (recipe) => void this.#load(this.#wanted, recipe),
      goTo: (step) => {
        this.#step = step;
        for (const figure of this.#figures) figure.goTo(step);
      },
    };
    this.#pointing = new Pointing(
      this.#body,
      (atom) => this.#explain(atom),
      () => this.#drawSelection(),
    );
    this.#previous.ariaLabel = "Previous answer set";
    this.#next.ariaLabel = "Next answer set";
    this.#all.title = "Show what holds in all answer sets, and what only in some";
    const bar = [this.#previous, this.#next, this.#title, this.#total, this.#questions, this.#all];
    const top = create("nav", { ariaLabel: "Answer sets" }, ...bar);
    this.element = create(
      "div",
      { className: "gallery" },
      top,
      this.#remarks,
      this.#body,
      this.#selection,
    );
  }

  /** How many answer sets there are by now. */
  set count(count: number) {
    this.#count = count;
    this.#previous.hidden = this.#next.hidden = this.#total.hidden = count < 2;
    this.#previous.ariaDisabled = String(this.#current === 0);
    this.#next.ariaDisabled = String(this.#current + 1 >= count);
    this.#total.textContent = this.#drawn.answer === undefined ? "" : `of ${counted(count)}`;
  }

  show(answer: number): void {
    this.#current = answer;
    void this.#load({ answer });
  }

  /** For when the answer set has given way to a better one, or the run has ended. */
  refresh(): void {
    void this.#load({ ...this.#wanted });
  }

  #turn(way: number): void {
    const [against, answer] = [this.#current, this.#current + way];
    if (answer < 0 || answer >= this.#count) return;
    this.#current = answer;
    this.#host.select(answer);
    void this.#load({ answer, against });
  }

  #summarize(): void {
    if (this.#wanted.answer === undefined) {
      this.show(this.#current);
      return;
    }
    this.#remarks.replaceChildren(
      create("p", { className: "dim" }, "Going through the answer sets…"),
    );
    void this.#load({});
  }

  async #load(wanted: Wanted, choice?: string): Promise<void> {
    const asked = (this.#wanted = { ...wanted });
    const picture = await this.#host.picture(asked, choice);
    if (asked !== this.#wanted) return;
    if (picture) this.#draw(asked, picture);
    else this.#remarks.replaceChildren(create("p", {}, "This run is over. Solve again."));
  }

  #draw(wanted: Wanted, picture: Picture): void {
    const { answer } = wanted;
    const isSame = answer === this.#drawn.answer;
    const focused = this.#body.querySelector("select:focus")?.ariaLabel;
    this.#drawn = wanted;
    this.count = this.#count;
    this.#title.textContent = picture.title;
    this.#all.hidden = !picture.hasOthers;
    this.#all.ariaPressed = String(answer === undefined);
    const ask = (title: string, about: "atom" | "cost") =>
      answer !== undefined &&
      link(create("span", {}, title), () => this.#host.explain({ about, answer }));
    this.#questions.replaceChildren(
      ...present([picture.hasCost && ask("Why this cost?", "cost"), ask("Why not…", "atom")]),
    );
    this.#remarks.replaceChildren(...present(this.#remarksOn(picture)));
    this.#figures = [];
    const figures = create("div");
    const more = inPortions(figures, picture.views, (view) => {
      const figure = new Figure(view, this.#shared, this.#step);
      this.#figures.push(figure);
      return [figure.element];
    });
    this.#body.replaceChildren(...present([figures, more, drawAssignment(picture.assignment)]));
    if (!isSame) this.#pointing.clear();
    const menus = [...this.#body.querySelectorAll<HTMLElement>(".settings:not([hidden]) select")];
    menus.find(({ ariaLabel }) => ariaLabel === focused)?.focus();
  }

  #remarksOn({ marks, notes }: Picture): Child[] {
    const { answer } = this.#drawn;
    const sample = (mark: string, title: string) =>
      create("span", { className: `chip is-${mark}` }, title);
    const key =
      answer === undefined
        ? [sample("sometimes", "only in some")]
        : [
            sample("new", "new"),
            " ",
            sample("gone", "gone"),
            " ",
            link(create("span", {}, "Hide the marks"), () => this.show(answer)),
          ];
    return [
      marks && create("p", { className: "marks" }, marks, " ", ...key),
      ...notes.map((note) => create("p", { className: "marked warning" }, ...words(note))),
    ];
  }

  #explain(atom: string): void {
    const { answer } = this.#drawn;
    this.#host.explain(
      answer === undefined ? { about: "possible", atom } : { about: "atom", answer, atom },
    );
  }

  #drawSelection(): void {
    const [{ answer }, atoms] = [this.#drawn, [...this.#pointing.selected]];
    this.#selection.hidden = atoms.length === 0;
    this.#selection.replaceChildren(
      create("code", {}, atoms.join(", ")),
      answer === undefined
        ? create("span", { className: "dim" }, "Go to one answer set to ask why it is allowed.")
        : button(
            "Why is this allowed?",
            () => this.#host.explain({ about: "unwanted", answer, atoms }),
            "primary",
          ),
      button("Clear", () => this.#pointing.clear()),
    );
  }
}

/** The values of a theory's variables, which Explain knows nothing of. */
export function drawAssignment(values: string[] = []): Child {
  const title = create("span", { className: "dim" }, "Assignment: ");
  return values.length > 0 && create("p", { className: "atoms" }, title, values.join(" "));
}
