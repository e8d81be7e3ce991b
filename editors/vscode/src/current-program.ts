import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import { isProgram } from "./documents.ts";
import { columnOf } from "./navigation.ts";
import { Owner } from "./owner.ts";
import type { Answer, Method, Options } from "./protocol/requests.ts";
import type { Server } from "./server/client.ts";

/** The program that the views show: that of the clingo editor which was last active. */
export class CurrentProgram extends Owner {
  readonly #server: Server;
  readonly #changed = this.own(new vscode.EventEmitter<void>());
  #document: vscode.TextDocument | undefined;

  /** Fires when another document becomes current, and when the server has news about it. */
  readonly onDidChange = this.#changed.event;

  constructor(server: Server) {
    super();
    this.#server = server;
    const follow = () => this.#follow();
    this.own(vscode.window.onDidChangeActiveTextEditor(follow));
    this.own(vscode.window.tabGroups.onDidChangeTabs(follow));
    // A change of language closes the document and opens it again.
    this.own(vscode.workspace.onDidOpenTextDocument(follow));
    this.own(vscode.workspace.onDidCloseTextDocument(follow));
    this.own(server.onDidChangeState(() => this.#changed.fire()));
    this.own(
      server.onDidAnalyze((uri) => {
        if (uri === this.uri?.toString()) this.#changed.fire();
      }),
    );
    follow();
  }

  get uri(): vscode.Uri | undefined {
    return this.#document?.uri;
  }

  /** Where the cursor is in the current program, if that is in view. */
  get position(): Position | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find(
      (candidate) => candidate && candidate.document === this.#document,
    );
    const cursor = editor?.selection.active;
    return cursor && { line: cursor.line, character: cursor.character };
  }

  /** The program that a command is about. Buttons pass a URI as `target`, and the server `{uri}`. */
  async choose(target: unknown): Promise<vscode.TextDocument | undefined> {
    const uri = uriOf(target);
    const document = uri && (await vscode.workspace.openTextDocument(uri));
    if (document && isProgram(document)) this.#set(document);
    if (!this.#document) void vscode.window.showInformationMessage("Open a clingo program first.");
    return this.#document;
  }

  async request<M extends Method>(method: M, options: Options<M>): Promise<Answer<M>> {
    return this.uri ? this.#server.request(method, this.uri, options) : null;
  }

  get isServed(): boolean {
    return this.uri !== undefined && this.#server.state === "running";
  }

  /** What a view says when a request has no answer. */
  get excuse(): string {
    if (!this.uri) return "Open a clingo program.";
    return this.#server.state === "stopped"
      ? "The gringo-ls server is not running."
      : "Waiting for the gringo-ls server.";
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
    this.#changed.fire();
  }
}

function uriOf(target: unknown): vscode.Uri | undefined {
  const uri = target instanceof Object && "uri" in target ? target.uri : target;
  if (typeof uri === "string" && uri !== target) return vscode.Uri.parse(uri);
  return uri instanceof vscode.Uri && ["file", "untitled"].includes(uri.scheme) ? uri : undefined;
}
