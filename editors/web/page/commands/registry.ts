import { Emitter } from "../../../vscode/src/emitter.ts";
import { reasonOf } from "../../../vscode/src/plain-text.ts";
import type { Messages } from "../controls/messages.ts";
import { pick } from "../controls/questions.ts";
import type { Run } from "../editor/source.ts";

export interface Command {
  run: (argument: never) => unknown;
  /** Without one, it is in no menu. */
  title?: string;
  /** Such as `Ctrl+Shift+O`. On a Mac, Cmd does for Ctrl. */
  keys?: string;
}

/** The commands by their names, with their menus and keys. */
export class Registry {
  readonly #commands = new Map<string, Command>();
  readonly #messages: Messages;
  readonly #ran = new Emitter();

  readonly onDidRun = this.#ran.event;

  constructor(messages: Messages) {
    this.#messages = messages;
  }

  readonly run: Run = async (name, argument) => {
    this.#messages.clear("information", "failure");
    this.#ran.fire();
    try {
      const command = this.#commands.get(name);
      if (!command) throw new Error(`The page has no command ${name}.`);
      await command.run(argument as never);
    } catch (error) {
      this.#messages.show("failure", reasonOf(error));
    }
  };

  add(prefix: "gringo" | "page", commands: Record<string, Command>): void {
    for (const [name, command] of Object.entries(commands))
      this.#commands.set(`${prefix}.${name}`, command);
  }

  /** Offers these commands, or all. */
  async menu(title: string, names = [...this.#commands.keys()]): Promise<void> {
    const options = names.flatMap((name) => {
      const { title: label, keys } = this.#commands.get(name) ?? {};
      return label ? [{ name, label, description: keys }] : [];
    });
    const chosen = await pick(title, "", options);
    if (chosen) await this.run(chosen.name);
  }

  /** It comes before the editor, which has its own use for some of the keys. */
  listen(target: Window): void {
    const press = (event: KeyboardEvent) => {
      const { ctrlKey, metaKey, altKey, shiftKey, key } = event;
      if (!key || document.querySelector("dialog")) return;
      const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"];
      const keys = [...held, key.length === 1 ? key.toUpperCase() : key].filter(Boolean).join("+");
      const [name] = [...this.#commands].find(([, command]) => command.keys === keys) ?? [];
      if (!name) return;
      event.preventDefault();
      event.stopPropagation();
      void this.run(name);
    };
    target.addEventListener("keydown", press, true);
  }
}
