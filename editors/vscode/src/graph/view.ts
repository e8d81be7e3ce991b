import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { fileName } from "../documents.ts";
import { columnBeside, jumpTo } from "../navigation.ts";
import { Owner } from "../owner.ts";
import type { Graph } from "../protocol.ts";
import { Refresher } from "../refresher.ts";
import { Layout } from "./layout.ts";
import type { FromWebview, ToWebview } from "./messages.ts";
import { page } from "./page.ts";

const VIEW_TYPE = "gringo.graph";
const LAYOUT_SECONDS = 20;

/** The dependency graph of the current program, in a panel beside it. */
export class GraphView extends Owner {
  readonly #current: CurrentProgram;
  readonly #assets: vscode.Uri;
  readonly #layout: Layout;
  readonly #refresher = new Refresher(() => this.#refresh());
  #panel: vscode.WebviewPanel | undefined;
  #nodes: Graph["nodes"] = [];
  #source: vscode.Uri | undefined;
  #drawing = new AbortController();

  constructor(current: CurrentProgram, assets: vscode.Uri) {
    super();
    this.#current = current;
    this.#assets = assets;
    this.#layout = this.own(new Layout(vscode.Uri.joinPath(assets, "worker.mjs").fsPath));
    this.own(
      current.onDidChange(() => {
        if (current.uri !== this.#source) this.#drawing.abort();
        if (this.#panel?.visible) void this.#refresher.request();
      }),
    );
    this.own(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.#adopt(panel);
          return Promise.resolve();
        },
      }),
    );
  }

  show(target: unknown): void {
    const source = this.#current.choose(target);
    if (!source) return;
    if (this.#panel) {
      this.#panel.reveal(undefined, true);
      return;
    }
    const place = { viewColumn: columnBeside(source.uri), preserveFocus: true };
    this.#adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Dependencies", place));
  }

  #adopt(panel: vscode.WebviewPanel): void {
    this.#panel?.dispose();
    this.#panel = panel;
    panel.webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [this.#assets],
    };
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.#receive(message));
    panel.onDidDispose(() => {
      this.#panel = undefined;
      this.#drawing.abort();
      this.#layout.dispose();
    });
    panel.webview.html = page(panel.webview, this.#assets);
  }

  async #receive(message: FromWebview): Promise<void> {
    // The page loads anew, and so reports, each time its tab comes to the front.
    if (message.type === "ready") return this.#refresher.request();
    const location = this.#nodes.find(({ name }) => name === message.predicate)?.location;
    if (location) await jumpTo(location, this.#current.uri);
  }

  async #refresh(): Promise<void> {
    const source = (this.#source = this.#current.uri);
    const { signal } = (this.#drawing = new AbortController());
    const graph = await this.#current.request("gringo/graph");
    this.#nodes = graph?.nodes ?? [];
    if (!this.#panel) return;
    this.#panel.title = source ? `Dependencies of ${fileName(source)}` : "Dependencies";
    const message =
      source && graph ? await this.#draw(graph, source, signal) : notice(this.#current.excuse);
    if (!signal.aborted) void this.#panel.webview.postMessage(message);
  }

  async #draw(graph: Graph, source: vscode.Uri, signal: AbortSignal): Promise<ToWebview> {
    const { dot, tightness, nodes, cycles } = graph;
    if (nodes.length === 0) return notice("This program has no predicates.");
    const timeout = AbortSignal.timeout(LAYOUT_SECONDS * 1000);
    try {
      const svg = await this.#layout.svg(dot, AbortSignal.any([signal, timeout]));
      return {
        type: "draw",
        drawing: { source: source.toString(), svg, tightness, nodes, cycles },
      };
    } catch (error) {
      const reason = timeout.aborted
        ? `it took more than ${LAYOUT_SECONDS} seconds`
        : String(error);
      return notice(
        `Graphviz could not draw these ${nodes.length} predicates: ${reason}. ` +
          'The command "gringo-ls graph" prints the graph for other tools.',
      );
    }
  }
}

function notice(text: string): ToWebview {
  return { type: "notice", text };
}
