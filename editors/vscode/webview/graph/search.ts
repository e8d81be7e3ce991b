import { create } from "../elements.ts";

/** A box that lists the predicates that match as one types. */
export class Search {
  readonly box = create("input", {
    placeholder: "Find a predicate (/)",
    ariaLabel: "Find a predicate",
    role: "combobox",
  });
  readonly list = create("ul", { id: "matches", role: "listbox", hidden: true });
  readonly #choose: (name: string) => void;
  #names: string[] = [];
  #selected = 0;

  constructor(ask: (search: string) => void, choose: (name: string) => void) {
    this.#choose = choose;
    this.box.setAttribute("aria-controls", this.list.id);
    this.box.oninput = () => (this.box.value ? ask(this.box.value) : this.#close());
    this.box.onblur = () => this.#close();
    this.box.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: this.#names.length - 1 }[event.key];
      if (event.key === "Enter") this.#pick(this.#names[this.#selected]);
      else if (event.key === "Escape") this.#close();
      else if (step && this.#names.length > 0)
        this.#select((this.#selected + step) % this.#names.length);
    };
  }

  offer(search: string, names: string[]): void {
    if (search !== this.box.value) return;
    this.#names = names;
    const options = names.map((name, index) =>
      create(
        "li",
        { id: `match-${index}`, role: "option", onmousedown: () => this.#pick(name) },
        name,
      ),
    );
    const nothing = create("li", { className: "dim" }, "No predicate has this in its name.");
    this.list.replaceChildren(...(options.length > 0 ? options : [nothing]));
    this.list.hidden = false;
    this.box.ariaExpanded = "true";
    if (names.length > 0) this.#select(0);
  }

  #select(selected: number): void {
    this.#selected = selected;
    [...this.list.children].forEach(
      (item, index) => (item.ariaSelected = String(index === selected)),
    );
    this.list.children[selected]?.scrollIntoView({ block: "nearest" });
    this.box.setAttribute("aria-activedescendant", `match-${selected}`);
  }

  #pick(name: string | undefined): void {
    if (name === undefined) return;
    this.box.value = "";
    this.#close();
    this.#choose(name);
  }

  #close(): void {
    this.#names = [];
    this.list.hidden = true;
    this.box.ariaExpanded = "false";
  }
}
