import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The webview's HTML. It holds nothing of the user's; that arrives in messages. */
export function page(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (name: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
  <link rel="stylesheet" href="${asset("graph.css")}">
  <title>Dependency graph</title>
</head>
<body>
  <header>
    <p id="summary" role="status"></p>
    <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
    <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
    <button id="fit" title="Fit the graph (0)">Fit</button>
  </header>
  <svg id="canvas" aria-label="Dependency graph"><g id="drawing"></g></svg>
  <footer>
    <ul id="cycles"></ul>
    <p id="legend">An arrow leads from a predicate to one it depends on positively. Inputs are dashed.</p>
  </footer>
  <script nonce="${nonce}" src="${asset("graph.js")}"></script>
</body>
</html>`;
}
