// Bundles the extension, its layout worker and its webview into dist/.

import { rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath, URL } from "node:url";
import { build } from "esbuild";
import { notices } from "./notices.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const common = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
};

await rm(path.join(root, "dist"), { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/extension.ts"],
    platform: "node",
    external: ["vscode"],
    outExtension: { ".js": ".cjs" },
  }),
  build({
    ...common,
    entryPoints: ["src/graph/worker.ts"],
    platform: "node",
    format: "esm",
    outExtension: { ".js": ".mjs" },
  }),
  build({ ...common, entryPoints: ["webview/graph.ts", "webview/graph.css"] }),
]);
const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
await writeFile(path.join(root, "dist/THIRD-PARTY.txt"), await notices(root, inputs));
