import * as vscode from "vscode";
import type { Panel } from "../panel/panel.ts";
import { type Find, Section, type Words } from "../panel/section.ts";
import { reasonOf } from "../plain-text.ts";
import type { Permission, Tree, TreeNode } from "../protocol/reasons.ts";
import type { Server } from "../server/client.ts";
import { solveSettings } from "../settings.ts";

const HINT =
  "Click an atom of an answer set, or the verdict above a claim, and its reasons appear here.";

/** What a request that runs a solver on `uri` may do, in a trusted folder. */
export function permission(uri: vscode.Uri): Permission {
  return { scripts: true, timeLimit: solveSettings(uri).timeLimit };
}

/** The panel's tab for trees: explanations, verdicts and comparisons. */
export class Reasons extends Section<"reasons"> {
  readonly #server: Server;
  #source: vscode.Uri | undefined;

  constructor(server: Server, panel: Panel) {
    super(server, panel, "reasons");
    this.#server = server;
    this.say(HINT);
    this.own(
      panel.onDidReceive(async (message) => {
        if (message.type !== "unfold") return;
        const nodes = await this.#children(message.question);
        panel.post({ type: "children", ticket: message.ticket, nodes });
      }),
    );
  }

  override show(source: vscode.Uri, words: Words, find: Find<Tree>, last?: Tree): Promise<void> {
    this.#source = source;
    return super.show(source, words, find, last);
  }

  async #children(question: object): Promise<TreeNode[]> {
    const source = this.#source;
    if (!source) return [];
    // Reasons from the new program must not hang under those from the old one.
    if (this.stale) return [{ kind: "note", label: this.stale }];
    try {
      await vscode.workspace.openTextDocument(source);
      const options = { ...permission(source), ...question };
      const tree = await this.#server.ask("gringo/explain", source, options, this.token);
      const note = tree && { kind: "note" as const, label: tree.title };
      return tree?.nodes[0]?.children ?? (note ? [note] : []);
    } catch (error) {
      return [{ kind: "note", label: reasonOf(error) }];
    }
  }
}
