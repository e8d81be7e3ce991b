import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { CurrentProgram } from "../current-program.ts";
import { Emitter } from "../emitter.ts";
import type { CostMark, Editors } from "../host.ts";
import { columnOf, jumpTo, pointAt } from "../navigation.ts";
import { Owner } from "../owner.ts";

export class TextEditors extends Owner implements Editors {
  readonly #current: CurrentProgram;
  readonly #touched = new Emitter();
  readonly #label = this.own(
    vscode.window.createTextEditorDecorationType({ after: { margin: "0 0 0 3ch" } }),
  );
  /** The label of a long statement may lie beyond the edge of the window. */
  readonly #tint = this.own(
    vscode.window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    }),
  );
  #marks: CostMark[] = [];

  readonly onDidTouchDisk = this.#touched.event;

  constructor(current: CurrentProgram) {
    super();
    this.#current = current;
    const touch = () => this.#touched.fire();
    this.own(vscode.workspace.onDidSaveTextDocument(touch));
    this.own(vscode.workspace.onDidCloseTextDocument(touch));
    this.own(vscode.window.onDidChangeWindowState(touch));
    const commits = this.own(vscode.workspace.createFileSystemWatcher("**/.git/logs/HEAD"));
    this.own(commits.onDidChange(touch));
    this.own(vscode.window.onDidChangeVisibleTextEditors(() => this.markCosts(this.#marks)));
  }

  async load(uri: string): Promise<void> {
    await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  }

  async create(_name: string, content: string): Promise<string> {
    const document = await vscode.workspace.openTextDocument({ language: "clingo", content });
    return document.uri.toString();
  }

  async show(uri: string, source?: string): Promise<void> {
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn: columnOf(source) });
  }

  jumpTo(location: Location): Promise<void> {
    return jumpTo(location, this.#current.uri);
  }

  pointAt(location: Location): Promise<void> {
    return pointAt(location, this.#current.uri);
  }

  markCosts(marks: CostMark[]): void {
    this.#marks = marks;
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const here = marks.filter(({ uri }) => uri === document.uri.toString());
      const costly = here.filter(({ cost }) => cost.isCostly);
      editor.setDecorations(
        this.#label,
        here.map((mark) => labelOf(document, mark)),
      );
      editor.setDecorations(
        this.#tint,
        costly.map(({ line }) => endOf(document, line)),
      );
    }
  }

  nameOf(uri: string): string {
    return vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
  }
}

function endOf(document: vscode.TextDocument, line: number): vscode.Range {
  const end = document.validatePosition(new vscode.Position(line, Infinity));
  return new vscode.Range(end, end);
}

function labelOf(
  document: vscode.TextDocument,
  { line, cost }: CostMark,
): vscode.DecorationOptions {
  const name = cost.isCostly ? "editorWarning.foreground" : "editorCodeLens.foreground";
  const after = { contentText: cost.label, color: new vscode.ThemeColor(name) };
  return { range: endOf(document, line), renderOptions: { after } };
}
