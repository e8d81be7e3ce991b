/** The typeset formulas of the panel, the graph, and the walkthrough. */

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import type { Locator } from "playwright-core";
import { eventually } from "../eventually.ts";
import { chain, CYCLES, SCHUR } from "../programs.ts";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({
  "schur.lp": SCHUR,
  "cycles.lp": CYCLES,
  "long.lp": `${chain(360)}last :- p360.\n`,
  "ring.lp": `${chain(20)}p0 :- p20.\n{ p0 }.\ntop :- p3.\n`,
});
afterEach(({ name }) => code.finish(name));

const cursor = code.tab("At the cursor");
const paper = code.tab("Specification");
const node = (name: string) =>
  code.webview.getByRole("link", { name, exact: true }).and(code.webview.locator(".node"));

/** Checks in each theme that `property` of `text` is a colour that stands out. */
async function isLegible(text: Locator, property: "color" | "fill", name: string): Promise<void> {
  for (const theme of ["dark", "contrast", "light"] as const) {
    await code.setTheme(theme);
    await eventually(async () => {
      const colour = await text.evaluate(
        (element, key) => getComputedStyle(element)[key],
        property,
      );
      assert.equal(Number(/\d+/.exec(colour)) > 128, theme !== "light");
    });
    await code.screenshot(`${name} ${theme}`);
  }
}

test("the panel typesets what is at the cursor, and its predicates lead on", async () => {
  await code.open("schur.lp");
  await code.moveTo("schur.lp", "5:2");
  await code.command("Clingo: Show Panel");
  await shows(cursor, /covered\/1[^]*Constraints that mention it[^]*Every number is in a set/);
  await isLegible(cursor.locator(".katex").first(), "color", "panel");
  await eventually(async () => {
    const fonts = await cursor.evaluate(() =>
      [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family),
    );
    assert.ok(fonts.includes("KaTeX_Math"));
  });

  await cursor.locator(".formula").getByRole("link", { name: "in", exact: true }).first().click();
  await shows(cursor, /^in\/2[^]*sum-free/);
  await shows(code.cursorLine("schur.lp"), /^4$/);
  await code.moveTo("schur.lp", "5:2");
  await shows(cursor, /^covered\/1/);
});

test("the panel shows a predicate's cycle, and works by keyboard", async () => {
  const { keyboard } = code.page;
  await code.open("cycles.lp");
  await code.moveTo("cycles.lp", "3:2");
  await code.command("Clingo: Show Panel");
  await shows(cursor, /^reach\/1[^]*Cycle/);
  await code.screenshot("panel cycle");
  await code.command("Clingo: Show Panel");
  await code.webview.locator("[role=tab]:focus").waitFor();
  await keyboard.press("ArrowRight");
  await shows(paper, /cycles\.lp[^]*Inputs[^]*node\/1[^]*Definitions/);
  await paper.getByRole("link", { name: "holds/1" }).press("Enter");
  await shows(code.statusBar, "Ln 4, Col 1");
});

test("a lens opens the specification at its entry, which follows typing", async () => {
  await code.open("long.lp");
  await code.append("long.lp", "");
  await code.lenses.filter({ hasText: "last ↔" }).click();
  const marked = paper.locator("article[aria-current]");
  await shows(marked, /^last\/0/);
  await eventually(async () => {
    assert.ok(await marked.evaluate((entry) => entry.getBoundingClientRect().top < innerHeight));
  });
  await code.append("long.lp", "last :- late.");
  await marked
    .getByRole("link", { name: "late", exact: true })
    .or(marked.getByRole("link", { name: "late/0" }))
    .first()
    .waitFor();
  await code.open("schur.lp");
  await shows(paper, /^schur\.lp[^]*Constraints/);
});

test("the graph marks cycles, zooms, jumps, and follows the theme and edits", async () => {
  const graph = code.webview;
  await code.open("cycles.lp", "Not tight");
  await code.tightness.click();
  for (const kind of ["harmless", "least", "unresolved"]) {
    await graph.locator(`.cluster.${kind}`).waitFor();
    await graph.locator(`#cycles .${kind}`).waitFor();
  }
  await graph.locator(".node.input").filter({ hasText: "node/1" }).waitFor();
  await isLegible(node("holds/1").locator("text").first(), "fill", "graph");

  const width = async () => (await node("holds/1").boundingBox())?.width ?? 0;
  const fitted = await width();
  await graph.getByRole("button", { name: "Zoom out" }).click();
  await eventually(async () => assert.ok((await width()) < fitted));
  await node("holds/1").click();
  await shows(code.cursorLine("cycles.lp"), /^4$/);
  await code.append("cycles.lp", "fresh :- holds(3).");
  await node("fresh/0").waitFor();
});

test("a large graph starts at the cursor, and can be searched", async () => {
  const graph = code.webview;
  await code.open("long.lp");
  await code.moveTo("long.lp", "7:1");
  await code.command("Clingo: Show Dependency Graph");
  await node("p8/0").waitFor();
  assert.equal(await graph.locator(".node").count(), 3);
  await graph.getByLabel("Steps from the centre").selectOption("2 steps");
  await node("p9/0").waitFor();
  await graph.getByLabel("Find a predicate").fill("p250");
  await graph.getByRole("option", { name: "p250/0" }).waitFor();
  await graph.getByLabel("Find a predicate").press("Enter");
  await node("p252/0").waitFor();
  await shows(code.cursorLine("long.lp"), /^250$/);
});

test("a folded cycle opens", async () => {
  await code.open("ring.lp");
  await code.moveTo("ring.lp", "23:1");
  await code.command("Clingo: Show Dependency Graph");
  await code.webview.locator(".node.collapsed").click();
  await node("p3/0").waitFor();
  await code.webview.locator(".cluster.cycle").waitFor();
});

test("the walkthrough has its pictures, and opens an example that can be solved", async () => {
  await code.command("Welcome: Open Walkthrough...");
  await code.choices.filter({ hasText: "Get started with clingo" }).click();
  const picture = code.page.locator(".getting-started-media img");
  await eventually(async () =>
    assert.ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0)),
  );
  await code.screenshot("walkthrough");
  await code.page.getByRole("button", { name: "Open the Example" }).click();
  await code.verdict("proved");
  await code.command("Clingo: Solve");
  await shows(code.tab("Answer sets"), /Satisfiable[^]*at\(E,T\)[^]*logic/);
  await code.append("Untitled-1", "");
  await code.command("View: Revert and Close Editor");
});

test("one switch turns formulas into English and back", async () => {
  await code.open("schur.lp");
  await code.moveTo("schur.lp", "5:2");
  await code.command("Clingo: Show Panel");
  await cursor.getByRole("switch", { name: "English" }).click();
  await shows(cursor, /^covered\/1[^]*X is covered exactly when in\(X, _\)\./);
  await isLegible(cursor.locator(".sentence").first(), "color", "english");
  await cursor.locator(".sentence").getByRole("link", { name: "in", exact: true }).first().click();
  await shows(cursor, /^in\/2[^]*If in\(/);
  await code.open("schur.lp");
  await shows(code.lenses, "X is covered exactly when");
  await code.command("Clingo: Switch Between Formulas and English");
  await cursor.locator(".katex").first().waitFor();
  assert.equal(await cursor.getByRole("switch", { name: "English" }).isChecked(), false);
});
