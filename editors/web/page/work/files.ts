import { ChangeSet, type ChangeSpec, Text } from "@codemirror/state";
import { Emitter } from "../../../vscode/src/emitter.ts";
import { faultOfName, MOST_FILES, type Project } from "./project.ts";

export const CONFIGURATION = "gringo-ls.toml";

export interface Edit {
  name: string;
  changes: ChangeSet;
  before: Text;
}

/** The texts of the project. The editor, the server and the storage all follow these. */
export class Files {
  readonly #texts = new Map<string, Text>();
  readonly #edited = new Emitter<Edit>();
  readonly #listed = new Emitter<string>();
  readonly #renamed = new Emitter<{ from: string; to: string }>();
  readonly #activated = new Emitter();
  #active: string;

  readonly onDidEdit = this.#edited.event;
  /** Fires with the name of a file that has come or gone. */
  readonly onDidChangeList = this.#listed.event;
  /** Fires while the file is there under both names. */
  readonly onDidRename = this.#renamed.event;
  readonly onDidActivate = this.#activated.event;

  constructor({ files, active }: Project) {
    for (const { name, text } of files) this.#texts.set(name, textOf(text));
    this.#active = active;
  }

  get names(): string[] {
    return [...this.#texts.keys()];
  }

  get contents(): Project["files"] {
    return [...this.#texts].map(([name, text]) => ({ name, text: text.toString() }));
  }

  /** There is always a file, and one of them is in view. */
  get active(): string {
    return this.#active;
  }

  text(name: string): Text | undefined {
    return this.#texts.get(name);
  }

  activate(name: string): void {
    if (name === this.#active || !this.#texts.has(name)) return;
    this.#active = name;
    this.#activated.fire();
  }

  /** Why there cannot be a new file of this name, if so. */
  faultOf(name: string): string | undefined {
    return this.#texts.has(name) ? `There is a file ${name} already.` : faultOfName(name);
  }

  /** `a.lp`, or else `a-2.lp`, and so on. */
  freeName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.#texts.has(name); count++)
      name = wanted.replace(/(\.[^.]*)?$/, `-${count}$&`);
    return name;
  }

  add(name: string, text: string): void {
    if (this.#texts.size >= MOST_FILES)
      throw new Error(`A project may have at most ${MOST_FILES} files.`);
    const fault = this.faultOf(name);
    if (fault) throw new Error(fault);
    this.#insert(name, textOf(text));
  }

  rename(name: string, to: string): void {
    this.#insert(to, this.#texts.get(name) ?? Text.empty);
    this.#renamed.fire({ from: name, to });
    if (name === this.#active) this.activate(to);
    this.remove(name);
  }

  remove(name: string): void {
    const other = this.names.find((it) => it !== name);
    if (other === undefined) throw new Error("A project needs at least one file.");
    if (name === this.#active) this.activate(other);
    if (this.#texts.delete(name)) this.#listed.fire(name);
  }

  edit(name: string, spec: ChangeSpec): void {
    const before = this.#texts.get(name);
    if (!before) return;
    const changes = spec instanceof ChangeSet ? spec : ChangeSet.of(spec, before.length);
    if (changes.empty) return;
    this.#texts.set(name, changes.apply(before));
    this.#edited.fire({ name, changes, before });
  }

  /** Adds the file, or edits only the part that differs, so that the cursor keeps its place. */
  write(name: string, text: string): void {
    const [old, fresh] = [this.#texts.get(name)?.toString(), textOf(text)];
    if (old === undefined) this.#insert(name, fresh);
    else this.edit(name, difference(old, fresh.toString()));
  }

  become(files: Project["files"]): void {
    for (const { name, text } of files) this.write(name, text);
    for (const name of this.names) if (!files.some((file) => file.name === name)) this.remove(name);
  }

  #insert(name: string, text: Text): void {
    this.#texts.set(name, text);
    this.#listed.fire(name);
  }
}

function textOf(text: string): Text {
  return Text.of(text.split(/\r\n?|\n/));
}

function difference(old: string, fresh: string): ChangeSpec {
  const shorter = Math.min(old.length, fresh.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === fresh[start]) start++;
  while (end < shorter - start && old.at(-end - 1) === fresh.at(-end - 1)) end++;
  // A character of two units stays whole.
  if (/[\ud800-\udbff]/.test(old.charAt(start - 1))) start--;
  if (/[\udc00-\udfff]/.test(old.charAt(old.length - end))) end--;
  return { from: start, to: old.length - end, insert: fresh.slice(start, fresh.length - end) };
}
