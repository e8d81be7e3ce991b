import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { View } from "../host.ts";
import { columnBeside, columnOf } from "../navigation.ts";
import { Owner } from "../owner.ts";

/**
 * A tab beside the source that shows the page `name` of dist/. Its HTML holds nothing of the
 * user's: that arrives in messages.
 */
export class Webview<Sent, Received> extends Owner implements View<Sent, Received> {
  readonly #name: string;
  readonly #extension: vscode.Uri;
  readonly #received = this.own(new vscode.EventEmitter<Received>());
  readonly #changed = this.own(new vscode.EventEmitter<void>());
  #title: string;
  #panel: vscode.WebviewPanel | undefined;
  #wasShown = false;

  readonly onDidReceive = this.#received.event;
  /** Fires when the tab comes to the front, is hidden or is closed. */
  readonly onDidChangeVisibility = this.#changed.event;

  constructor(name: string, title: string, extension: vscode.Uri) {
    super();
    this.#name = name;
    this.#title = title;
    this.#extension = extension;
    this.own(
      vscode.window.registerWebviewPanelSerializer(`gringo.${name}`, {
        deserializeWebviewPanel: (panel) => {
          this.#adopt(panel);
          return Promise.resolve();
        },
      }),
    );
    const { tabGroups } = vscode.window;
    this.own(tabGroups.onDidChangeTabs(() => this.#unlock()));
    this.own(tabGroups.onDidChangeTabGroups(() => this.#unlock()));
  }

  /** The tab locks its group. Left as the last one, that would stay empty beside every file. */
  #unlock(): void {
    const [only, ...others] = vscode.window.tabGroups.all;
    if (this.#wasShown && only?.tabs.length === 0 && others.length === 0) {
      this.#wasShown = false;
      void vscode.commands.executeCommand("workbench.action.unlockEditorGroup");
    }
  }

  get visible(): boolean {
    return this.#panel?.visible ?? false;
  }

  setTitle(title: string): void {
    this.#title = title;
    if (this.#panel) this.#panel.title = title;
  }

  /** Brings the tab to the front, but never over `source`. */
  show(source: string | undefined, preserveFocus = true): void {
    const viewColumn = columnBeside(source);
    if (this.#panel) {
      const covers = this.#panel.viewColumn === columnOf(source);
      if (covers) this.#panel.reveal(viewColumn, preserveFocus);
      else if (!this.visible || !preserveFocus) this.#panel.reveal(undefined, preserveFocus);
      return;
    }
    const place = { viewColumn, preserveFocus };
    const options = { enableFindWidget: true, retainContextWhenHidden: true };
    this.#adopt(
      vscode.window.createWebviewPanel(`gringo.${this.#name}`, this.#title, place, options),
    );
  }

  post(message: Sent): void {
    void this.#panel?.webview.postMessage(message);
  }

  #adopt(panel: vscode.WebviewPanel): void {
    this.#panel?.dispose();
    this.#panel = panel;
    this.#wasShown = true;
    const assets = vscode.Uri.joinPath(this.#extension, "dist");
    panel.iconPath = vscode.Uri.joinPath(this.#extension, "icons/file.svg");
    panel.webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [assets],
    };
    panel.webview.onDidReceiveMessage((message: Received) => this.#received.fire(message));
    let { visible } = panel;
    panel.onDidChangeViewState(() => {
      if (visible === panel.visible) return;
      visible = panel.visible;
      this.#changed.fire();
    });
    panel.onDidDispose(() => {
      this.#panel = undefined;
      this.#changed.fire();
    });
    panel.webview.html = this.#html(panel.webview, assets);
  }

  #html(webview: vscode.Webview, assets: vscode.Uri): string {
    const nonce = randomUUID();
    const asset = (type: string) =>
      webview.asWebviewUri(vscode.Uri.joinPath(assets, `${this.#name}.${type}`)).toString();
    const policy = [
      "default-src 'none'",
      "base-uri 'none'",
      "form-action 'none'",
      `style-src ${webview.cspSource}`,
      "font-src data:",
      `script-src 'nonce-${nonce}'`,
    ];
    return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
  <link rel="stylesheet" href="${asset("css")}">
  <title>${this.#name}</title>
</head>
<body><script nonce="${nonce}" src="${asset("js")}"></script></body>
</html>`;
  }
}
