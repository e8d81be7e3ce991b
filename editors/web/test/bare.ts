/** The server's worker in Chromium, on an empty page in which `wire` is its client. */

import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { scratch } from "../../vscode/test/scratch.ts";
import { host } from "../scripts/host.js";
import { buildRuntime } from "../scripts/runtime.js";
import { launchChromium } from "./chromium.ts";
import type { WorkerWire } from "./wire.ts";

declare global {
  var wire: WorkerWire;
}

/** As in a browser that cannot suspend WebAssembly. */
const OLD = {
  "old.js": `import "./lacking.js"; import "./runtime/server.js";`,
  "lacking.js": "delete WebAssembly.Suspending; delete WebAssembly.promising;",
};

export async function bareSite() {
  const folder = scratch({ "index.html": "<!doctype html>", ...OLD });
  const entry = fileURLToPath(new URL("wire.ts", import.meta.url));
  await buildRuntime(folder);
  await build({ entryPoints: [entry], outdir: folder, bundle: true, format: "esm" });
  const [site, browser] = await Promise.all([host(folder), launchChromium()]);
  return {
    async open(script?: "old.js") {
      const page = await browser.newPage();
      await page.goto(site.url);
      await page.evaluate(
        async ([url, script]) => {
          const { WorkerWire } = (await import(`${url}wire.js`)) as typeof import("./wire.ts");
          globalThis.wire = await new WorkerWire(script).initialize();
        },
        [site.url, script] as const,
      );
      return page;
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
