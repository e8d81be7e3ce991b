import { Emitter } from "../../../vscode/src/emitter.ts";
import type { Memory } from "../../../vscode/src/host.ts";
import { Refresher } from "../../../vscode/src/refresher.ts";
import { type Opened, showAddress } from "./address.ts";
import type { Files } from "./files.ts";
import { afterRenaming } from "./memory.ts";
import { type Project, writeProject } from "./project.ts";
import { keyOf, newId, read, remove, stored, write } from "./storage.ts";

const PAUSE = 300;

type About = Omit<Project, "files" | "active">;

/** Stores the project as it changes, and follows what other tabs do to it. */
export class Keeper implements Memory {
  readonly #files: Files;
  readonly #complain: (text: string) => void;
  readonly #refresher = new Refresher(() => this.#save(), PAUSE);
  readonly #changed = new Emitter();
  readonly #replaced = new Emitter();
  #about: About;
  /** Where it is stored, and what this tab last saw there. */
  #place: Opened["from"];
  #isDirty = false;
  #fault: string | undefined;

  /** Fires when the title or the state changes. */
  readonly onDidChange = this.#changed.event;
  /** Fires when another tab or a file's new name has changed the instances, unknown to the server. */
  readonly onDidReplaceInstances = this.#replaced.event;

  constructor({ project, from }: Opened, files: Files, complain: (text: string) => void) {
    this.#files = files;
    this.#complain = complain;
    this.#about = aboutOf(project);
    this.#place = from;
    files.onDidEdit(() => this.#touch());
    files.onDidChangeList(() => this.#touch());
    files.onDidRename(({ from, to }) =>
      this.#replace({ ...this.#about, memory: afterRenaming(this.#about.memory, from, to) }),
    );
    files.onDidActivate(() => this.#place && this.#touch());
    for (const type of ["storage", "focus", "pageshow"])
      addEventListener(type, () => this.#adopt());
    for (const type of ["blur", "pagehide", "visibilitychange"])
      addEventListener(type, () => this.#save());
    addEventListener("beforeunload", (event) => {
      this.#save();
      if (this.#isDirty) event.preventDefault();
    });
  }

  get project(): Project {
    return { ...this.#about, files: this.#files.contents, active: this.#files.active };
  }

  get id(): string | undefined {
    return this.#place?.id;
  }

  get title(): string {
    return this.#about.title;
  }

  get state(): "untouched" | "stored" | "failed" {
    if (this.#fault) return "failed";
    return this.#place ? "stored" : "untouched";
  }

  rename(title: string): void {
    this.#about.title = title;
    this.#touch();
  }

  get(key: keyof Project["memory"]): unknown {
    return this.#about.memory[key];
  }

  update(key: keyof Project["memory"], value: unknown): Promise<void> {
    this.assume(key, value);
    this.#touch();
    return Promise.resolve();
  }

  /** As `update`, for what the user did not choose, and so is no reason to store an example. */
  assume(key: keyof Project["memory"], value: unknown): void {
    this.#about.memory = { ...this.#about.memory, [key]: value };
  }

  discard(): void {
    if (this.#place) remove(this.#place.id);
    this.#place = undefined;
    this.#isDirty = false;
  }

  #touch(): void {
    this.#isDirty = true;
    void this.#refresher.request();
  }

  #save(): void {
    if (!this.#isDirty) return;
    const now = this.#place && read(keyOf(this.#place.id));
    if (now && now !== this.#place?.json) {
      this.#place = undefined;
      this.#about.title += " (copy)";
      this.#complain(
        "Another tab changed this project at the same time, so yours goes on as a copy.",
      );
    }
    const id = this.#place?.id ?? newId();
    const json = writeProject({ ...this.project, changed: Date.now() });
    const fault = write(keyOf(id), json);
    if (fault && fault !== this.#fault) {
      this.#complain(
        `Your changes will not survive a reload: ${fault}. Download the files, or Share them.`,
      );
    }
    this.#fault = fault;
    if (!fault) {
      if (!this.#place) showAddress(id);
      this.#place = { id, json };
      this.#isDirty = false;
    }
    this.#changed.fire();
  }

  #adopt(): void {
    if (this.#isDirty || !this.#place) return;
    const work = stored(this.#place.id);
    if (work && ("fault" in work || work.json === this.#place.json)) return;
    if (!work) {
      this.#place = undefined;
      this.#complain("This project was deleted elsewhere. A change here stores it again.");
    } else {
      this.#place = work;
      this.#files.become(work.project.files);
      // Those edits are stored already.
      this.#isDirty = false;
      this.#replace(aboutOf(work.project));
    }
    this.#changed.fire();
  }

  #replace(about: About): void {
    const before = JSON.stringify(this.get("instances"));
    this.#about = about;
    if (JSON.stringify(this.get("instances")) !== before) this.#replaced.fire();
  }
}

function aboutOf({ title, example, memory }: Project): About {
  return { title, example, memory };
}
