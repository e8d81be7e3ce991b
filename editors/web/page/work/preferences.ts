import { Emitter } from "../../../vscode/src/emitter.ts";
import { fieldsOf, parsed, VERSION } from "./project.ts";
import { read, write } from "./storage.ts";

const KEY = "gringo-ls:preferences";

const DEFAULTS = {
  /** `light` or `dark`, or else the system's. */
  theme: "",
  english: false,
  lenses: true,
  timeLimit: 60,
  arguments: "",
};

type Values = typeof DEFAULTS;

/** What holds for all projects. Without storage, it lasts as long as the page. */
export class Preferences {
  readonly #changed = new Emitter();
  #values = load();

  readonly onDidChange = this.#changed.event;

  constructor() {
    addEventListener("storage", ({ key }) => {
      if (key !== KEY) return;
      this.#values = load();
      this.#changed.fire();
    });
  }

  get values(): Readonly<Values> {
    return this.#values;
  }

  set(values: Partial<Values>): void {
    this.#values = { ...this.#values, ...values };
    write(KEY, JSON.stringify({ version: VERSION, ...this.#values }));
    this.#changed.fire();
  }
}

function load(): Values {
  const stored = fieldsOf(parsed(read(KEY) ?? ""));
  const entries = Object.entries(DEFAULTS).map(([key, usual]) => [
    key,
    typeof stored[key] === typeof usual ? stored[key] : usual,
  ]);
  return Object.fromEntries(entries) as Values;
}
