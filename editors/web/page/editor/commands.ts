/** The commands that any language server gives an editor. */

import { openSearchPanel } from "@codemirror/search";
import type {
  CodeAction,
  Location,
  Range,
  SymbolInformation,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import type { Dialogs } from "../../../vscode/src/host.ts";
import { changesOf, nameOf, rangeAt, spanAt, uriOf } from "../server/places.ts";
import type { WorkerServer } from "../server/server.ts";
import type { Files } from "../work/files.ts";
import { messageOf, severityOf } from "./diagnostics.ts";
import type { Editor } from "./editor.ts";
import { hoverAtCursor } from "./hover.ts";
import { at } from "./source.ts";

interface Place {
  label: string;
  location: Location;
}

export class Editing {
  readonly #editor: Editor;
  readonly #files: Files;
  readonly #server: WorkerServer;
  readonly #dialogs: Dialogs;

  constructor(editor: Editor, files: Files, server: WorkerServer, dialogs: Dialogs) {
    this.#editor = editor;
    this.#files = files;
    this.#server = server;
    this.#dialogs = dialogs;
  }

  showHover(): Promise<void> {
    return hoverAtCursor(this.#editor.source, this.#editor.view);
  }

  find(): void {
    openSearchPanel(this.#editor.view);
  }

  async definition(): Promise<void> {
    const { source, view } = this.#editor;
    const found = [
      (await source.ask<Location | Location[]>("definition", at(view.state))) ?? [],
    ].flat();
    if (found[0] && found.length === 1) this.#editor.reveal(found[0], "jump");
    else
      await this.#visit(
        "Definitions",
        found.map((it) => this.#lineAt(it)),
        "Nothing defines what is at the cursor.",
      );
  }

  async references(): Promise<void> {
    const { source, view } = this.#editor;
    const context = { includeDeclaration: true };
    const found =
      (await source.ask<Location[]>("references", { ...at(view.state), context })) ?? [];
    await this.#visit(
      "References",
      found.map((it) => this.#lineAt(it)),
      "Put the cursor on a predicate, a constant or a variable.",
    );
  }

  async symbols(): Promise<void> {
    const found = (await this.#editor.source.ask<SymbolInformation[]>("documentSymbol")) ?? [];
    const places = found.map(({ name, location }) => ({ label: name, location }));
    await this.#visit("Predicates and constraints", places, "This file has none.");
  }

  async problems(): Promise<void> {
    const places = this.#files.names.flatMap((name) =>
      this.#server.diagnostics(name).map((it) => ({
        label: `${severityOf(it)}: ${messageOf(it).replaceAll("`", "")}`,
        location: { uri: uriOf(name), range: it.range },
      })),
    );
    await this.#visit("Problems", places, "No problem was found.");
  }

  async rename(): Promise<void> {
    const { source, view } = this.#editor;
    const { state } = view;
    const found = await source.ask<Range | { range: Range }>("prepareRename", at(state));
    if (!found) throw new Error("Put the cursor on a predicate, a constant or a variable.");
    const { from, to } = spanAt(state.doc, "range" in found ? found.range : found);
    const value = state.sliceDoc(from, to);
    const answer = await this.#dialogs.input({
      title: `Rename ${value}`,
      prompt: "Its new name, in all files.",
      value,
    });
    const newName = answer?.trim();
    if (!newName || newName === value) return;
    this.#insistOn(state.doc);
    const edit = await source.ask<WorkspaceEdit>("rename", { ...at(state), newName });
    if (edit) await this.#server.applyEdit(edit);
  }

  /** The selection, or else the file. */
  async format(): Promise<void> {
    const { source, view } = this.#editor;
    const { doc, selection } = view.state;
    const options = { tabSize: 4, insertSpaces: true };
    const edits = await (selection.main.empty
      ? source.ask<TextEdit[]>("formatting", { options })
      : source.ask<TextEdit[]>("rangeFormatting", {
          options,
          range: rangeAt(doc, selection.main),
        }));
    this.#insistOn(doc);
    if (edits?.length) this.#files.edit(source.name, changesOf(doc, edits));
    else this.#dialogs.inform("Formatting changes nothing here.");
  }

  async actions(): Promise<void> {
    const { source, view } = this.#editor;
    const range = rangeAt(view.state.doc, view.state.selection.main);
    const diagnostics = this.#server
      .diagnostics(source.name)
      .filter(
        (it) => it.range.start.line <= range.end.line && range.start.line <= it.range.end.line,
      );
    const all =
      (await source.ask<CodeAction[]>("codeAction", { range, context: { diagnostics } })) ?? [];
    if (all.length === 0) throw new Error("There is no fix or action at the cursor.");
    const options = all.map((action) => ({ label: action.title.replaceAll("`", ""), action }));
    const chosen = await this.#dialogs.pick("Fixes and actions", "", options);
    if (chosen) await this.apply(chosen.action);
  }

  async apply({ edit, command }: CodeAction): Promise<void> {
    this.#editor.view.focus();
    if (edit) await this.#server.applyEdit(edit);
    if (command?.command.startsWith("gringo-ls."))
      await this.#server.send("workspace/executeCommand", command);
    else if (command)
      await this.#editor.source.run(command.command, ...((command.arguments ?? []) as unknown[]));
  }

  #insistOn(text: unknown): void {
    if (this.#editor.view.state.doc !== text)
      throw new Error("The text has changed meanwhile. Try again.");
  }

  #lineAt(location: Location): Place {
    const text = this.#files.text(nameOf(location.uri));
    return { label: text?.lineAt(spanAt(text, location.range).from).text.trim() ?? "", location };
  }

  async #visit(title: string, places: Place[], otherwise: string): Promise<void> {
    if (places.length === 0) {
      this.#dialogs.inform(otherwise);
      return;
    }
    const options = places.map((place) => {
      const { uri, range } = place.location;
      return { ...place, description: `${nameOf(uri)}:${range.start.line + 1}` };
    });
    const chosen = await this.#dialogs.pick(title, "", options);
    if (chosen) this.#editor.reveal(chosen.location, "jump");
  }
}
