// Bundles the extension, its layout worker, its webviews and its solvers into dist/.

import { cp, rm, writeFile } from "node:fs/promises";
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
const script = { ...common, platform: "node", format: "esm", outExtension: { ".js": ".mjs" } };

// Emscripten's loaders are copied as they are: z3's starts itself as a thread, and the wrapper of
// clingo's knows its functions by name.
const VERBATIM = {
  "clingo.wasm": "node_modules/clingo-wasm/dist/clingo.wasm",
  "clingo-wasm.mjs": "node_modules/clingo-wasm/dist/clingo.js",
  "z3-built.wasm": "node_modules/z3-solver/build/z3-built.wasm",
  "z3-built.cjs": "node_modules/z3-solver/build/z3-built.js",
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
  build({ ...script, entryPoints: ["src/graph/worker.ts"] }),
  build({ ...script, entryPoints: ["solvers/clingo.ts", "solvers/z3.ts"], outdir: "dist/solvers" }),
  build({
    ...common,
    entryPoints: ["graph", "panel"].flatMap((page) => [
      `webview/${page}/${page}.ts`,
      `webview/${page}/${page}.css`,
    ]),
    entryNames: "[name]",
    // KaTeX has each font in three formats, of which the first will do. It goes into the style
    // sheet, because text is invisible while its font is fetched.
    loader: { ".woff2": "dataurl", ".woff": "empty", ".ttf": "empty" },
  }),
]);
for (const [to, from] of Object.entries(VERBATIM)) {
  await cp(path.join(root, from), path.join(root, "dist/solvers", to));
}
const inputs = [
  ...bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs)),
  ...Object.values(VERBATIM),
];
await writeFile(path.join(root, "dist/THIRD-PARTY.txt"), await notices(root, inputs));
