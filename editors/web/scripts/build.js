// Bundles the page into dist/. scripts/server must have run.

import { cp, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath, URL } from "node:url";
import { build } from "esbuild";
import { notices } from "../../vscode/scripts/notices.js";
import { buildRuntime } from "./runtime.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = path.join(root, "dist");

// A static host sets no headers, so the policy is in the page. CodeMirror makes its own style sheet.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "frame-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const START = `<div id="page"><p>Loading gringo-ls… It needs JavaScript and a recent browser.</p></div>`;

function html(name, body = "") {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta name="description" content="Read, solve, explain and prove clingo programs in the browser.">
<title>gringo-ls</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="${name}.css">
<script type="module" src="${name}.js"></script>
</head>
<body>${body}</body>
</html>
`;
}

await rm(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [
    ...["main", "frames/panel", "frames/graph"].flatMap((it) => [
      `page/${it}.ts`,
      `page/${it}.css`,
    ]),
    "page/host/graphviz.ts",
  ],
  entryNames: "[name]",
  assetNames: "fonts/[name]",
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  format: "esm",
  target: "es2023",
  // KaTeX has each font in three formats, of which the first will do.
  loader: { ".lp": "text", ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
});
const inputs = [...Object.keys(metafile.inputs), ...(await buildRuntime(outdir))];
const written = {
  "index.html": html("main", START),
  "panel.html": html("panel"),
  "graph.html": html("graph"),
  "THIRD-PARTY.txt": await notices(root, inputs),
};
for (const [name, text] of Object.entries(written)) await writeFile(path.join(outdir, name), text);
await cp(path.join(root, "../vscode/icons/icon.svg"), path.join(outdir, "icon.svg"));
