/** Answer sets as pictures. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, afterEach, test } from "node:test";
import { eventually } from "../eventually.ts";
import { MARKUP } from "../programs.ts";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const program = (name: string) =>
  readFileSync(new URL(`../../../../tests/programs/pictures/${name}`, import.meta.url), "utf8");

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({
  ...Object.fromEntries(["maze.lp", "tour.lp"].map((name) => [name, program(name)])),
  "rooks.lp":
    "{ rook(R,1..3) } = 1 :- R = 1..3.\n:- rook(R,C), rook(R+1..3,C).\n:- rook(1,C), C+1 != 2.\n",
  "says.lp": `says(-a,"${MARKUP}"; b,1).\nheard :- says(_,_), not quiet.\n#show says/2.\n`,
  "large.lp": "cell(R,C,R+C) :- R = 1..300, C = 1..200.\nowns(p(N),N\\7) :- N = 1..40000.\n",
});
afterEach(({ name }) => code.finish(name));

const answers = code.tab("Answer sets");
const atom = (name: string | RegExp) => answers.getByRole("link", { name, exact: true });
const press = (name: string) => answers.getByRole("button", { name }).first().click();

async function solve(name: string, command = "Clingo: Solve"): Promise<void> {
  await code.open(name);
  await code.command(command);
  await shows(answers, /^Satisfiable/);
}

async function exported(format: string, name: string): Promise<string> {
  const file = path.join(code.folder, name);
  await press(format);
  await code.answer("OK", file);
  return eventually(() => readFileSync(file, "utf8") || assert.fail("it is empty"));
}

test("a grid marks what changed, sums up all answer sets, and explains a cell", async () => {
  await solve("rooks.lp", "Clingo: Solve for All Answer Sets");
  await press("Next answer set");
  await shows(answers, /Answer set 2[^]*Since answer set 1: 2 new, 2 gone/);
  assert.equal(await answers.locator("g.is-new").count(), 2);
  await code.screenshot("changes");
  await press("In all or some");
  await shows(answers, /All 2 answer sets[^]*1 in all of them, 4 only in some/);
  assert.equal(await answers.locator("g.is-sometimes").count(), 4);
  await code.screenshot("all or some");
  await press("In all or some");
  await shows(answers, "Answer set 2");
  await atom("rook(1,1)").click({ modifiers: ["Control"] });
  await code.page.keyboard.press("ArrowRight");
  await code.page.keyboard.press("Space");
  await shows(answers.locator(".selection"), /rook\(1,1\), not rook\(1,2\)\s*Why is this allowed/);
  await code.screenshot("selection");
  await atom("rook(1,1)").click();
  await shows(code.tab("Reasons"), "rook(1,1)");
});

test("one slider moves a grid and its timeline", async () => {
  await solve("maze.lp");
  await atom("at(ada,(1,1),0)").waitFor();
  await answers.getByRole("slider", { name: "Step" }).fill("10");
  await atom("at(ada,(4,1),10)").waitFor();
  await shows(answers.locator('[aria-current="step"]'), /^10/);
});

test("a graph has the instance beneath it, and its edges lead to Explain", async () => {
  await solve("tour.lp");
  await atom("road(oslo,riga,5)").waitFor({ state: "attached" });
  assert.equal(await atom(/^go\(/).count(), 6);
  await code.setTheme("dark");
  await code.screenshot("dark graph");
  await code.setTheme("light");
  await atom(/^go\(oslo,/).press("Enter");
  await shows(code.tab("Reasons"), "go(oslo,");
});

test("a view is changed, exported with its atoms as text, and remembered", async () => {
  await solve("says.lp");
  await shows(answers.getByRole("table"), "<img");
  assert.match(await exported("CSV", "says.csv"), /^#1,#2\r\nb,1\r\n'-a,""".*<img/);
  await press("Change view");
  await answers.getByRole("combobox", { name: "View" }).selectOption("grid");
  await answers.getByRole("combobox", { name: "#1" }).selectOption("column");
  await shows(answers, "%@ view says(Column,Row) as grid.");
  await code.screenshot("settings");
  const svg = await exported("SVG", "says.svg");
  assert.match(svg, /<title>says\(-a,".*&lt;img/);
  assert.doesNotMatch(svg, /<img|var\(/);
  assert.equal(await answers.locator("img, b").count(), 0);
  await code.command("Clingo: Restart Server");
  await solve("says.lp");
  await answers.getByRole("figure", { name: "grid of says/2" }).waitFor();
});

test("100,000 atoms are all within reach", async () => {
  await solve("large.lp");
  await shows(answers, /Rows 1 to 50 of 300[^]*40,000 atoms[^]*and 39,800 more/);
  await answers.getByRole("slider", { name: "Rows" }).fill("250");
  await answers.locator('[data-atom="cell(300,1,301)"]').waitFor({ state: "attached" });
  await answers.getByRole("searchbox").fill("p(3999");
  await shows(answers, "11 of 40,000 atoms");
  await answers.locator("th button").first().click();
  await answers.locator("[aria-sort=ascending] button").click();
  await shows(answers.locator("tbody tr").first(), "p(39999)");
});
