// Bundles the workers, and puts the server and the solvers beside them.

import { cp, mkdir, readFile, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { xz } from "@napi-rs/lzma";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const solvers = path.join(root, "../vscode/node_modules");
const target = path.resolve(root, "../..", process.env.CARGO_TARGET_DIR ?? "target");

/** Where scripts/server leaves it. */
export const SERVER = path.join(target, "wasm32-wasip1/web/gringo-ls.wasm");

const MODULES = {
  "gringo-ls": SERVER,
  clingo: path.join(solvers, "clingo-wasm/dist/clingo.wasm"),
  z3: path.join(solvers, "z3-solver/build/z3-built.wasm"),
};

/** Writes `outdir`/runtime, and gives the files that went into it. */
export async function buildRuntime(outdir) {
  const folder = path.resolve(outdir, "runtime");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["server", "clingo", "z3"].map((name) => `runtime/${name}.ts`),
    outdir: folder,
    bundle: true,
    minify: true,
    metafile: true,
    format: "esm",
    target: "es2022",
    alias: { "z3-built": path.join(solvers, "z3-solver/build/z3-built.js") },
    // z3's loader asks for these only in Node.
    external: ["crypto", "fs", "os", "path", "perf_hooks", "util", "worker_threads"],
    logOverride: { "commonjs-variable-in-esm": "silent" },
  });
  // clingo's loader is not bundled, since its functions are known by their names.
  const loader = path.join(solvers, "clingo-wasm/dist/clingo.js");
  await cp(loader, path.join(folder, "clingo-wasm.mjs"));
  const pack = async ([name, file]) =>
    cp(await packed(name, file), path.join(folder, `${name}.wasm.xz`));
  await Promise.all(Object.entries(MODULES).map(pack));
  return [...Object.keys(metafile.inputs).map((input) => path.resolve(root, input)), loader];
}

/** Packing z3 takes seconds, so the result is kept until the file changes. */
async function packed(name, file) {
  const kept = path.join(root, "node_modules/.cache", `${name}.wasm.xz`);
  const changed = async (it) => (await stat(it)).ctimeMs;
  if ((await changed(file)) > (await changed(kept).catch(() => 0))) {
    await mkdir(path.dirname(kept), { recursive: true });
    await writeFile(kept, await xz.compress(await readFile(file)));
  }
  return kept;
}
