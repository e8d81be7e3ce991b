import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { ThreadLayout } from "../../src/graph/layout.ts";

const layout = new ThreadLayout(
  fileURLToPath(new URL("../../src/graph/worker.ts", import.meta.url)),
);
const patient = new AbortController().signal;
after(() => layout.dispose());

test("ids and classes reach the SVG, and labels stay text", async () => {
  const svg = await layout.svg('digraph { a [id=n0, class=input, label="<b>"] }', patient);
  assert.match(svg, /<g id="n0" class="node input">/);
  assert.match(svg, /&lt;b&gt;/);
});

test("a layout works again after an error and after being given up", async () => {
  await assert.rejects(layout.svg("digraph {", patient), /syntax error/);
  const controller = new AbortController();
  const abandoned = layout.svg("digraph { old }", controller.signal);
  controller.abort();
  await assert.rejects(abandoned, { name: "AbortError" });
  assert.match(await layout.svg("digraph { fresh }", patient), />fresh</);
});
