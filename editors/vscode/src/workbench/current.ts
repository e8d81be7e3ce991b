import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import { CurrentProgram } from "../current-program.ts";
import { isProgram } from "../documents.ts";
import { columnOf } from "../navigation.ts";
import type { Server } from "../server/server.ts";

/** The program of the clingo editor that was last active. */
export class LastActiveProgram extends CurrentProgram {
  #document: vscode.TextDocument | undefined;

  constructor(server: Server) {
    super(server);
    const follow = () => this.#follow();
    this.own(vscode.window.onDidChangeActiveTextEditor(follow));
    this.own(vscode.window.tabGroups.onDidChangeTabs(follow));
    // A change of language closes the document and opens it again.
    this.own(vscode.workspace.onDidOpenTextDocument(follow));
    this.own(vscode.workspace.onDidCloseTextDocument(follow));
    this.own(vscode.window.onDidChangeActiveTextEditor(() => this.focused.fire()));
    this.own(
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        const isActive = textEditor === vscode.window.activeTextEditor;
        if (isActive && textEditor.document === this.#document) this.moved.fire();
      }),
    );
    follow();
  }

  get uri(): string | undefined {
    return this.#document?.uri.toString();
  }

  get position(): Position | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find(
      (candidate) => candidate && candidate.document === this.#document,
    );
    const cursor = editor?.selection.active;
    return cursor && { line: cursor.line, character: cursor.character };
  }

  /** Buttons pass a URI as `target`, and the server `{uri}`. */
  async choose(target: unknown): Promise<string | undefined> {
    const uri = uriOf(target);
    const document = uri && (await vscode.workspace.openTextDocument(uri));
    if (document && isProgram(document)) this.#set(document);
    if (!this.#document) void vscode.window.showInformationMessage("Open a clingo program first.");
    return this.uri;
  }

  #follow(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const candidates = [
      activeTextEditor?.document,
      columnOf(this.uri) === undefined ? undefined : this.#document,
      ...visibleTextEditors.map((editor) => editor.document),
    ];
    this.#set(candidates.find((document) => document && isProgram(document)));
  }

  #set(document: vscode.TextDocument | undefined): void {
    if (document === this.#document) return;
    this.#document = document;
    void vscode.commands.executeCommand("setContext", "gringo.hasProgram", document !== undefined);
    this.changed.fire();
  }
}

function uriOf(target: unknown): vscode.Uri | undefined {
  const uri = target instanceof Object && "uri" in target ? target.uri : target;
  if (typeof uri === "string" && uri !== target) return vscode.Uri.parse(uri);
  return uri instanceof vscode.Uri && ["file", "untitled"].includes(uri.scheme) ? uri : undefined;
}
