import type { Host, Option } from "../host.ts";
import { Owner } from "../owner.ts";
import { fileName, reasonOf } from "../plain-text.ts";
import type { Choice, Instance } from "../protocol/instances.ts";
import { chooseProgram } from "./programs.ts";

const MEMORY = "instances";

type Item = Option & { run: () => Promise<unknown> };

/** Asks which files and constants go with an encoding, and remembers that for the workspace. */
export class InstanceChooser extends Owner {
  readonly #host: Host;

  constructor(host: Host) {
    super();
    const { server } = host;
    this.#host = host;
    this.own(
      server.onDidChangeState(() => {
        const memory = host.memory.get(MEMORY);
        if (server.state !== "running" || memory === undefined) return;
        server.prepare("gringo/restoreInstances", { memory });
      }),
    );
  }

  /** Resolves to whether the user chose something. */
  async choose(target: unknown): Promise<boolean> {
    const uri = await this.#host.current.choose(target);
    const instance = uri && (await this.#host.server.ask("gringo/instance", uri, {}));
    if (!uri || !instance) return false;
    const item = await this.#host.dialogs.pick(
      `Instance of ${fileName(uri)}`,
      instance.tooltip ?? "Choose the facts and constants to go with this program",
      await this.#items(uri, instance),
    );
    return Boolean(await item?.run());
  }

  /** Resolves to whether the user chose one. */
  async chooseProgram(target: unknown): Promise<boolean> {
    const uri = await this.#host.current.choose(target);
    return uri !== undefined && chooseProgram(this.#host, uri);
  }

  async save(target: unknown): Promise<void> {
    const uri = await this.#host.current.choose(target);
    const saved = uri && (await this.#host.server.ask("gringo/saveInstance", uri, {}));
    if (!saved) return;
    await this.#host.memory.update(MEMORY, saved.memory);
    const { editors, dialogs } = this.#host;
    const open = { title: "Open", run: () => editors.show(saved.uri) };
    dialogs.inform(`The instance is saved in ${editors.nameOf(saved.uri)}.`, open);
  }

  async #items(uri: string, instance: Instance): Promise<Item[]> {
    const candidates = (await this.#host.server.ask("gringo/instanceCandidates", uri, {})) ?? [];
    const items: Item[] = candidates.map((candidate) => ({
      label: candidate.label,
      icon: candidate.chosen ? "check" : "file",
      description: candidate.detail,
      run: () => this.#complete(uri, [candidate.uri]),
    }));
    items.push(
      {
        label: "Other files…",
        icon: "folder-opened",
        startsGroup: true,
        run: () => this.#browse(uri),
      },
      ...instance.constants.map((constant) => ({
        label: `Set ${constant.name}…`,
        icon: "symbol-constant",
        description: constant.value ?? constant.default ?? "has no value",
        run: () => this.#askFor(uri, instance, constant.name),
      })),
      {
        label: "No instance",
        icon: "clear-all",
        run: () => this.#send(uri, { files: [], constants: {} }),
      },
    );
    if (instance.canSwitch) {
      const run = () => chooseProgram(this.#host, uri);
      items.push({ label: "Switch program…", icon: "arrow-swap", run });
    }
    if (instance.canSave) {
      items.push({ label: "Save in gringo-ls.toml", icon: "save", run: () => this.save({ uri }) });
    }
    return items;
  }

  async #browse(uri: string): Promise<Instance | undefined> {
    const files = await this.#host.dialogs.pickFiles("Files of the instance", uri, { many: true });
    return files && this.#complete(uri, files);
  }

  /** Chooses `files`, and asks for the constants that they leave without a value. */
  async #complete(uri: string, files: string[]): Promise<Instance | undefined> {
    let instance = await this.#send(uri, { files, constants: {} });
    for (const name of instance?.missing.constants ?? []) {
      const next = instance && (await this.#askFor(uri, instance, name));
      if (!next) break;
      instance = next;
    }
    return instance;
  }

  /** Asks again, with the server's reason, for as long as it refuses the value. */
  async #askFor(uri: string, instance: Instance, name: string): Promise<Instance | undefined> {
    const constant = instance.constants.find((other) => other.name === name);
    let value = constant?.value ?? undefined;
    let prompt = `A term, as in -c ${name}=8. Leave it empty to set none.`;
    for (;;) {
      const placeHolder = constant?.default ?? undefined;
      value = await this.#host.dialogs.input({
        title: `Value of ${name}`,
        prompt,
        value,
        placeHolder,
      });
      if (value === undefined) return undefined;
      const constants: Choice["constants"] = {};
      for (const other of instance.constants) {
        const term = other.name === name ? value.trim() : other.value;
        if (term) constants[other.name] = term;
      }
      try {
        return await this.#send(uri, { files: instance.files, constants });
      } catch (error) {
        prompt = reasonOf(error);
      }
    }
  }

  async #send(uri: string, choice: Choice): Promise<Instance | undefined> {
    const instance = await this.#host.server.ask("gringo/chooseInstance", uri, choice);
    if (instance) await this.#host.memory.update(MEMORY, instance.memory);
    return instance ?? undefined;
  }
}
