import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { fileName } from "../documents.ts";
import { Owner } from "../owner.ts";
import { reasonOf, withoutIcons, withoutLinks } from "../plain-text.ts";
import type { Choice, Instance } from "../protocol/instances.ts";
import type { Server } from "../server/client.ts";
import { chooseProgram } from "./programs.ts";

const MEMORY = "instances";

type Item = vscode.QuickPickItem & { run?: () => Promise<unknown> };

/** Asks which files and constants go with an encoding, and remembers that for the workspace. */
export class InstanceChooser extends Owner {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  readonly #storage: vscode.Memento;

  constructor(server: Server, current: CurrentProgram, storage: vscode.Memento) {
    super();
    this.#server = server;
    this.#current = current;
    this.#storage = storage;
    this.own(
      server.onDidChangeState(() => {
        const memory = storage.get(MEMORY);
        if (server.state !== "running" || memory === undefined) return;
        server.prepare("gringo/restoreInstances", { memory });
      }),
    );
  }

  /** Resolves to whether the user chose something. */
  async choose(target: unknown): Promise<boolean> {
    const uri = (await this.#current.choose(target))?.uri;
    const instance = uri && (await this.#server.ask("gringo/instance", uri, {}));
    if (!uri || !instance) return false;
    const item = await vscode.window.showQuickPick(this.#items(uri, instance), {
      // The panel that offered the choice takes the focus back a moment after a question opens.
      ignoreFocusOut: true,
      title: `Instance of ${fileName(uri)}`,
      placeHolder: instance.tooltip ?? "Choose the facts and constants to go with this program",
      matchOnDescription: true,
    });
    return Boolean(await item?.run?.());
  }

  /** Resolves to whether the user chose one. */
  async chooseProgram(target: unknown): Promise<boolean> {
    const uri = (await this.#current.choose(target))?.uri;
    return uri !== undefined && chooseProgram(this.#server, uri);
  }

  async save(target: unknown): Promise<void> {
    const uri = (await this.#current.choose(target))?.uri;
    const saved = uri && (await this.#server.ask("gringo/saveInstance", uri, {}));
    if (!saved) return;
    await this.#storage.update(MEMORY, saved.memory);
    const file = vscode.Uri.parse(saved.uri);
    const message = `The instance is saved in ${vscode.workspace.asRelativePath(file)}.`;
    void vscode.window.showInformationMessage(withoutLinks(message), "Open").then(async (open) => {
      if (open) await vscode.window.showTextDocument(file);
    });
  }

  async #items(uri: vscode.Uri, instance: Instance): Promise<Item[]> {
    const candidates = (await this.#server.ask("gringo/instanceCandidates", uri, {})) ?? [];
    const items: Item[] = candidates.map((candidate) => ({
      label: `$(${candidate.chosen ? "check" : "file"}) ${withoutIcons(candidate.label)}`,
      description: withoutIcons(candidate.detail),
      run: () => this.#complete(uri, [candidate.uri]),
    }));
    items.push(
      { label: "", kind: vscode.QuickPickItemKind.Separator },
      { label: "$(folder-opened) Other files…", run: () => this.#browse(uri) },
      ...instance.constants.map((constant) => ({
        label: `$(symbol-constant) Set ${constant.name}…`,
        description: withoutIcons(constant.value ?? constant.default ?? "has no value"),
        run: () => this.#askFor(uri, instance, constant.name),
      })),
      {
        label: "$(clear-all) No instance",
        run: () => this.#send(uri, { files: [], constants: {} }),
      },
    );
    if (instance.canSwitch) {
      const run = () => chooseProgram(this.#server, uri);
      items.push({ label: "$(arrow-swap) Switch program…", run });
    }
    if (instance.canSave) {
      items.push({ label: "$(save) Save in gringo-ls.toml", run: () => this.save(uri) });
    }
    return items;
  }

  async #browse(uri: vscode.Uri): Promise<Instance | undefined> {
    const files = await vscode.window.showOpenDialog({
      title: "Files of the instance",
      defaultUri: uri.scheme === "file" ? vscode.Uri.joinPath(uri, "..") : undefined,
      canSelectMany: true,
    });
    return files && this.#complete(uri, files.map(String));
  }

  /** Chooses `files`, and asks for the constants that they leave without a value. */
  async #complete(uri: vscode.Uri, files: string[]): Promise<Instance | undefined> {
    let instance = await this.#send(uri, { files, constants: {} });
    for (const name of instance?.missing.constants ?? []) {
      const next = instance && (await this.#askFor(uri, instance, name));
      if (!next) break;
      instance = next;
    }
    return instance;
  }

  /** Asks again, with the server's reason, for as long as it refuses the value. */
  async #askFor(uri: vscode.Uri, instance: Instance, name: string): Promise<Instance | undefined> {
    const constant = instance.constants.find((other) => other.name === name);
    let value = constant?.value ?? undefined;
    let prompt = `A term, as in -c ${name}=8. Leave it empty to set none.`;
    for (;;) {
      const placeHolder = constant?.default ?? undefined;
      value = await vscode.window.showInputBox({
        ignoreFocusOut: true,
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
        prompt = withoutLinks(reasonOf(error));
      }
    }
  }

  async #send(uri: vscode.Uri, choice: Choice): Promise<Instance | undefined> {
    const instance = await this.#server.ask("gringo/chooseInstance", uri, choice);
    if (instance) await this.#storage.update(MEMORY, instance.memory);
    return instance ?? undefined;
  }
}
