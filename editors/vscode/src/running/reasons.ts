import * as vscode from "vscode";
import { Owner } from "../owner.ts";
import type { Panel } from "../panel/panel.ts";
import { reasonOf } from "../plain-text.ts";
import type { Permission, Tree, TreeNode } from "../protocol/reasons.ts";
import type { Server } from "../server/client.ts";
import { solveSettings } from "../settings.ts";

const STOP = { title: "Stop", command: "gringo.stopSolving" };
const HINT =
  "Click an atom of an answer set, or the verdict above a claim, and its reasons appear here.";

/** What a request that runs a solver on `uri` may do, in a trusted folder. */
export function permission(uri: vscode.Uri): Permission {
  return { scripts: true, timeLimit: solveSettings(uri).timeLimit };
}

/** The panel's tab for trees: explanations, verdicts and comparisons. One is sought at a time. */
export class Reasons extends Owner {
  readonly #server: Server;
  readonly #panel: Panel;
  #source: vscode.Uri | undefined;
  #asked: vscode.CancellationTokenSource | undefined;
  #search = new vscode.CancellationTokenSource();

  constructor(server: Server, panel: Panel) {
    super();
    this.#server = server;
    this.#panel = panel;
    this.#say(HINT);
    this.own(
      panel.onDidReceive(async (message) => {
        if (message.type !== "unfold") return;
        const nodes = await this.#children(message.question);
        panel.post({ type: "children", ticket: message.ticket, nodes });
      }),
    );
  }

  /** Shows `waiting` until `find` gives a tree about `source`, and `otherwise` if it gives none. */
  async show(
    source: vscode.Uri,
    {
      waiting,
      otherwise = "The program is no longer open.",
    }: { waiting: string; otherwise?: string },
    find: (token: vscode.CancellationToken) => Promise<Tree | null>,
  ): Promise<void> {
    this.stop();
    const search = (this.#asked = this.#search);
    this.#source = source;
    this.#panel.draw({ type: "notice", tab: "reasons", text: waiting, actions: [STOP] });
    this.#panel.show("reasons");
    const found = await find(search.token).catch((error: unknown) =>
      search.token.isCancellationRequested ? "Stopped." : reasonOf(error),
    );
    if (this.#asked !== search) return;
    if (found instanceof Object) this.#panel.draw({ type: "tree", tab: "reasons", tree: found });
    else this.#say(found ?? otherwise);
  }

  stop(): void {
    this.#search.cancel();
    this.#search = new vscode.CancellationTokenSource();
  }

  #say(text: string): void {
    this.#panel.draw({ type: "notice", tab: "reasons", text });
  }

  async #children(question: object): Promise<TreeNode[]> {
    const source = this.#source;
    if (!source) return [];
    try {
      await vscode.workspace.openTextDocument(source);
      const options = { ...permission(source), ...question };
      const tree = await this.#server.ask("gringo/explain", source, options, this.#search.token);
      const note = tree && { kind: "note" as const, label: tree.title };
      return tree?.nodes[0]?.children ?? (note ? [note] : []);
    } catch (error) {
      return [{ kind: "note", label: reasonOf(error) }];
    }
  }
}
