import type {
  TextDocumentContentChangeEvent,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { CONFIGURATION, type Edit, type Files } from "../work/files.ts";
import type { Connection } from "./connection.ts";
import { changesOf, nameOf, rangeAt, uriOf } from "./places.ts";

/** Each program is an open document of the server. The configuration is only on its disk. */
export class Documents {
  readonly #files: Files;
  readonly #versions = new Map<string, number>();
  #clock = 0;
  #connection: Connection | undefined;

  constructor(files: Files) {
    this.#files = files;
    files.onDidEdit((edit) => this.#change(edit));
    files.onDidChangeList((name) => {
      if (files.text(name)) this.#open(name);
      else if (this.#versions.delete(name)) this.#notify("didClose", name);
    });
  }

  /** The file in view comes last, since the last one opened decides which program is meant. */
  openAll(connection: Connection): void {
    this.#connection = connection;
    const { names, active } = this.#files;
    for (const name of [...names.filter((it) => it !== active), active]) this.#open(name);
  }

  /** The server gives no version for a file that is not open. */
  isAt(name: string, version: number | null | undefined): boolean {
    return typeof version !== "number" || version === this.#versions.get(name);
  }

  /** All of it or nothing. */
  apply({ documentChanges = [], changes = {} }: WorkspaceEdit): void {
    const plain = Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits,
    }));
    const all = [...documentChanges, ...plain].map((change) => {
      if (!("edits" in change)) throw new Error("The page cannot make this edit.");
      const { uri, version } = change.textDocument;
      const name = nameOf(uri);
      const text = this.#files.text(name);
      if (!text || !this.isAt(name, version)) {
        throw new Error(`${name} has changed meanwhile, so nothing was edited. Try again.`);
      }
      return { name, spec: changesOf(text, change.edits as TextEdit[]) };
    });
    for (const { name, spec } of all) this.#files.edit(name, spec);
  }

  #open(name: string): void {
    if (name === CONFIGURATION) return;
    this.#versions.set(name, ++this.#clock);
    const text = this.#files.text(name)?.toString();
    this.#notify("didOpen", name, { languageId: "clingo", version: this.#clock, text });
  }

  #change({ name, changes, before }: Edit): void {
    if (name === CONFIGURATION) return;
    this.#versions.set(name, ++this.#clock);
    // From the last to the first, each range holds in the text before the edit.
    const contentChanges: TextDocumentContentChangeEvent[] = [];
    changes.iterChanges((from, to, _start, _end, inserted) => {
      contentChanges.push({ range: rangeAt(before, { from, to }), text: inserted.toString() });
    });
    this.#notify(
      "didChange",
      name,
      { version: this.#clock },
      { contentChanges: contentChanges.reverse() },
    );
  }

  #notify(what: string, name: string, document = {}, more = {}): void {
    const textDocument = { uri: uriOf(name), ...document };
    this.#connection?.notify(`textDocument/${what}`, { textDocument, ...more });
  }
}
