import type { Position } from "vscode-languageserver-protocol";
import { CurrentProgram } from "../../../vscode/src/current-program.ts";
import type { Server } from "../../../vscode/src/server/server.ts";
import type { Editor } from "../editor/editor.ts";
import { at } from "../editor/source.ts";
import { nameOf, uriOf } from "../server/places.ts";
import { CONFIGURATION, type Files } from "../work/files.ts";
import { fieldsOf } from "../work/project.ts";

/** The program that was last in the editor, or that a command has named since. */
export class ShownProgram extends CurrentProgram {
  readonly #files: Files;
  readonly #editor: Editor;
  #name: string | undefined;

  constructor(server: Server, files: Files, editor: Editor) {
    super(server);
    this.#files = files;
    this.#editor = editor;
    files.onDidActivate(() => this.#set(files.active));
    files.onDidChangeList(() => this.#set(this.#name));
    editor.onDidMove(() => {
      this.#set(files.active);
      if (this.#name === files.active) this.moved.fire();
    });
    this.#set(files.active);
  }

  get uri(): string | undefined {
    return this.#name && uriOf(this.#name);
  }

  get position(): Position | undefined {
    return this.#name === this.#files.active ? at(this.#editor.view.state).position : undefined;
  }

  choose(target: unknown): Promise<string | undefined> {
    const { uri } = fieldsOf(target);
    const name = typeof uri === "string" ? nameOf(uri) : this.#files.active;
    if (!this.#files.text(name))
      return Promise.reject(new Error(`${name} is no longer among the files.`));
    this.#set(name);
    return this.uri ? Promise.resolve(this.uri) : Promise.reject(new Error("Add a program first."));
  }

  #set(wanted: string | undefined): void {
    const name = [wanted, this.#name, ...this.#files.names].find(
      (it) => it !== undefined && it !== CONFIGURATION && this.#files.text(it),
    );
    if (name === this.#name) return;
    this.#name = name;
    this.changed.fire();
  }
}
