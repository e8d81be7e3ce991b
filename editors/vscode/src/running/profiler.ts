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
  /** The mark of a long statement may lie beyond the edge of the window. */
  readonly #tint = this.own(
    vscode.window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    }),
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
      const lines = costsByLine(editor.document, costs);
      const costly = lines.filter(({ cost }) => cost.isCostly).map(({ range }) => range);
      editor.setDecorations(this.#marks, lines.map(markOf));
      editor.setDecorations(this.#tint, costly);
    }
  }
}

/** A cost, at the end of its statement's last line. */
interface Placed {
  range: vscode.Range;
  cost: Cost;
}

/** Of several statements that end on one line, the costliest has it. */
function costsByLine(document: vscode.TextDocument, costs: Cost[]): Placed[] {
  const lines = new Map<number, Placed>();
  for (const cost of costs) {
    const { location } = cost;
    const isHere =
      location && vscode.Uri.parse(location.uri).toString() === document.uri.toString();
    if (!isHere || lines.has(location.range.end.line)) continue;
    const end = document.validatePosition(new vscode.Position(location.range.end.line, Infinity));
    lines.set(location.range.end.line, { range: new vscode.Range(end, end), cost });
  }
  return [...lines.values()];
}

function markOf({ range, cost }: Placed): vscode.DecorationOptions {
  const name = cost.isCostly ? "editorWarning.foreground" : "editorCodeLens.foreground";
  const after = { contentText: cost.label, color: new vscode.ThemeColor(name) };
  return { range, renderOptions: { after } };
}
