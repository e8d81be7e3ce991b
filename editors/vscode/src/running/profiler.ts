import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import type { Panel } from "../panel/panel.ts";
import { Section } from "../panel/section.ts";
import type { Cost, Profile } from "../protocol/profiling.ts";
import type { Server } from "../server/client.ts";
import { solveSettings } from "../settings.ts";
import { permission } from "./reasons.ts";
import { isTrusted } from "./trust.ts";

/** The panel's tab for a profile, and its costs beside the statements while it is current. */
export class Profiler extends Section<"profile"> {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  readonly #marks = this.own(
    vscode.window.createTextEditorDecorationType({ after: { margin: "0 0 0 3ch" } }),
  );
  #profile: Profile | null = null;

  constructor(server: Server, current: CurrentProgram, panel: Panel) {
    super(server, panel, "profile");
    this.#server = server;
    this.#current = current;
    this.own(this.onDidMark(() => this.#mark()));
    this.own(vscode.window.onDidChangeVisibleTextEditors(() => this.#mark()));
  }

  async profile(target: unknown): Promise<void> {
    const uri = (await this.#current.choose(target))?.uri;
    if (!uri || !isTrusted("Profiling")) return;
    await this.show(uri, { waiting: "Counting the instances…" }, async (token) => {
      const { command, arguments: words } = solveSettings(uri);
      const options = { ...permission(uri), command, arguments: words };
      this.#profile = null;
      this.#mark();
      const profile = await this.#server.ask("gringo/profile", uri, options, token);
      if (!token.isCancellationRequested) this.#profile = profile;
      return profile;
    });
  }

  #mark(): void {
    const costs = this.stale ? [] : (this.#profile?.statements ?? []);
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.#marks, marksOf(editor.document, costs));
    }
  }
}

/** Of several statements that end on one line, the costliest has the mark. */
function marksOf(document: vscode.TextDocument, costs: Cost[]): vscode.DecorationOptions[] {
  const marks = new Map<number, vscode.DecorationOptions>();
  for (const { location, label, isCostly } of costs) {
    const isHere =
      location && vscode.Uri.parse(location.uri).toString() === document.uri.toString();
    if (!isHere || marks.has(location.range.end.line)) continue;
    const end = document.validatePosition(new vscode.Position(location.range.end.line, Infinity));
    const color = isCostly ? "editorWarning.foreground" : "editorCodeLens.foreground";
    marks.set(location.range.end.line, {
      range: new vscode.Range(end, end),
      renderOptions: { after: { contentText: label, color: new vscode.ThemeColor(color) } },
    });
  }
  return [...marks.values()];
}
