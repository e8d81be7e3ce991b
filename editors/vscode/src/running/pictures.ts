import * as vscode from "vscode";
import { Layout } from "../graph/layout.ts";
import { Owner } from "../owner.ts";
import type { FromPanel } from "../panel/messages.ts";
import type { Panel } from "../panel/panel.ts";
import { reasonOf, withoutLinks } from "../plain-text.ts";
import type { Server } from "../server/client.ts";

const MEMORY = "views";
const LAYOUT_MILLISECONDS = 20_000;

type Asked<Type> = Extract<FromPanel, { type: Type }>;

/** Serves the panel's pictures, and remembers the views that the user chose for each program. */
export class Pictures extends Owner {
  readonly #server: Server;
  readonly #panel: Panel;
  readonly #storage: vscode.Memento;
  readonly #layout: Layout;
  /** Graphviz takes one graph at a time. */
  #lastLayout: Promise<unknown> = Promise.resolve();

  constructor(server: Server, panel: Panel, context: vscode.ExtensionContext) {
    super();
    this.#server = server;
    this.#panel = panel;
    this.#storage = context.workspaceState;
    const worker = vscode.Uri.joinPath(context.extensionUri, "dist/worker.mjs");
    this.#layout = this.own(new Layout(worker.fsPath));
    this.own(panel.onDidReceive((message) => this.#receive(message).catch(complain)));
  }

  async #receive(message: FromPanel): Promise<void> {
    if (message.type === "picture") await this.#picture(message);
    else if (message.type === "layout") await this.#layOut(message);
    else if (message.type === "save") await save(message);
  }

  async #picture({ ticket, run, program, wanted, choice }: Asked<"picture">): Promise<void> {
    const memory = () => this.#storage.get<Record<string, string[] | undefined>>(MEMORY, {});
    const choices = [...(memory()[program] ?? []), ...(choice ? [choice] : [])];
    const picture = await this.#server.request("gringo/picture", undefined, {
      ...wanted,
      run,
      choices,
    });
    if (picture && choice)
      await this.#storage.update(MEMORY, { ...memory(), [program]: picture.choices });
    this.#panel.post({ type: "picture", ticket, picture: picture ?? null });
  }

  async #layOut({ ticket, dot }: Asked<"layout">): Promise<void> {
    const start = () => this.#layout.svg(dot, AbortSignal.timeout(LAYOUT_MILLISECONDS));
    const svg = this.#lastLayout.then(start).catch(() => null);
    this.#lastLayout = svg;
    this.#panel.post({ type: "layout", ticket, svg: await svg });
  }
}

async function save({ beside, name, text }: Asked<"save">): Promise<void> {
  const source = vscode.Uri.parse(beside);
  const folder =
    source.scheme === "untitled"
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(source, "..");
  const file = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
  if (file) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
}

function complain(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(reasonOf(error)));
}
