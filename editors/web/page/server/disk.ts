import { Emitter } from "../../../vscode/src/emitter.ts";
import { CONFIGURATION, type Files } from "../work/files.ts";
import { fieldsOf } from "../work/project.ts";
import type { Connection } from "./connection.ts";
import { nameOf, uriOf } from "./places.ts";

const CHANGED = 2;
/** These look for other files of the project, which they read from the disk. */
const SURVEYS = ["gringo/instanceCandidates", "textDocument/rename"];

/**
 * The server's disk. Nobody saves on the page, so a file is written when the user leaves it. Only
 * for a comparison with its saved version does the disk hold the text that was marked as that.
 */
export class Disk {
  readonly #files: Files;
  readonly #marked = new Map<string, string | null>();
  readonly #written = new Map<string, string | null>();
  readonly #changed = new Emitter();
  #compared: string | undefined;
  #connection: Connection | undefined;

  readonly onDidChange = this.#changed.event;

  constructor(files: Files) {
    this.#files = files;
    for (const name of files.names) this.markAsSaved(name);
    files.onDidChangeList((name) => this.markAsSaved(name));
    files.onDidRename(({ from, to }) => this.#marked.set(to, this.#marked.get(from) ?? null));
    files.onDidActivate(() => this.#writeAll());
    files.onDidEdit(({ name }) => {
      if (name === CONFIGURATION || name !== files.active) this.#write(name);
    });
  }

  /** For a new server, once it is initialized. */
  attach(connection: Connection): void {
    this.#connection = connection;
    this.#written.clear();
    this.#writeAll();
  }

  markAsSaved(name: string): void {
    this.#marked.set(name, this.#textOf(name));
    this.#write(name);
  }

  /** Makes the disk what this request is to find. */
  prepareFor(method: string, parameters: object): void {
    const { other, textDocument } = fieldsOf(parameters);
    if (other === "saved") this.#compared = nameOf(String(fieldsOf(textDocument).uri));
    else if (SURVEYS.includes(method)) this.#compared = undefined;
    else return;
    this.#writeAll();
  }

  #textOf(name: string): string | null {
    return this.#files.text(name)?.toString() ?? null;
  }

  #writeAll(): void {
    for (const name of this.#files.names) this.#write(name);
  }

  #write(name: string): void {
    const text = name === this.#compared ? (this.#marked.get(name) ?? null) : this.#textOf(name);
    if (!this.#connection || text === this.#written.get(name)) return;
    this.#written.set(name, text);
    this.#connection.write(name, text);
    const changes = [{ uri: uriOf(name), type: CHANGED }];
    this.#connection.notify("workspace/didChangeWatchedFiles", { changes });
    this.#changed.fire();
  }
}
