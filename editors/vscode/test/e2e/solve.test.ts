/** Solve and instances. Unless a test names another, clingo is the bundled one. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, afterEach, test } from "node:test";
import which from "which";
import { eventually } from "../eventually.ts";
import { ENDLESS, ENDLESS_ARGUMENTS, MARKUP, SCHUR } from "../programs.ts";
import { startCodeServer } from "./code-server.ts";
import { BRIEFLY, shows } from "./workbench.ts";

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open(
  {
    "schur.lp": SCHUR,
    "-dash.lp": `say("${MARKUP}").\nheard :- say(_).\n`,
    "costs.lp": "1 { pick(3..5) } 1.\n#minimize { X : pick(X) }.\n",
    "flood.lp": "{ bit(1..10) }.\n",
    "wide.lp": "p(1..250).\nq :- p(1).\n",
    "endless.lp": ENDLESS,
    "hard.lp": `${ENDLESS}:- easy.\n`,
    "tour.lp": "{ visit(C) } :- city(C).\n:- #count { C : visit(C) } != stops.\n",
    "north.lp": "% Up north.\ncity(oslo).\ncity(riga).\n",
    "unsafe.lp": "{ a }.\n\np(X) :- a.\n",
    "encoding.lp": "p(1..n) :- go.\n",
    "instance.lp": "go.\n",
    "gringo-ls.toml":
      '[[program]]\nfiles = ["encoding.lp", "instance.lp"]\nconstants = { n = 3 }\n',
  },
  { "gringo-ls.solve.arguments": ENDLESS_ARGUMENTS, "gringo-ls.solve.timeLimit": 0 },
);
afterEach(({ name }) => code.finish(name));

const answers = code.tab("Answer sets");

test("F5 shows one answer set, and says which clingo ran", async () => {
  await code.open("schur.lp");
  await code.append("schur.lp", "");
  await code.page.keyboard.press("F5");
  await shows(answers, /^Satisfiable[^]*covered\(1\) covered\(2\)[^]*bundled/);
  await code.command("Clingo: Solve for All Answer Sets");
  await shows(answers, /^Satisfiable: 2 answer sets[^]*Answer set 1\s+of 2/);
});

test("Solve puts the optimum first, and says what it pays for", async () => {
  await code.open("costs.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /^Optimum found: cost 3[^]*pick\(3\)/);
  await code.command("Clingo: Why This Cost?");
  await shows(code.tab("Reasons"), /cost[^]*#minimize[^]*pick\(3\)/i);
});

test("many answer sets come in pages, and many atoms in parts", async () => {
  await code.open("flood.lp");
  await code.command("Clingo: Solve for All Answer Sets");
  await answers.getByRole("button", { name: "Atoms" }).click();
  await shows(answers, /^Satisfiable: 1,024 answer sets[^]*1 to 20 of 1,024/);
  await answers.getByRole("button", { name: "Next" }).click();
  await shows(answers, /21 to 40 of 1,024[^]*Answer set 21/);
  assert.equal(await answers.locator(".answer").count(), 20);
  await code.screenshot("pages");

  await code.open("wide.lp");
  await code.command("Clingo: Solve");
  await answers.getByRole("link", { name: /and \d+ more/ }).click();
  await shows(answers, "p(249) p(250)");
  assert.equal(await answers.locator(".atom").count(), 251);
  await answers.getByRole("button", { name: "Picture" }).click();
});

test("Solve takes the files and constants of the configuration", async () => {
  await code.open("encoding.lp");
  await code.command("Clingo: Solve");
  await shows(answers, "p(1) p(2) p(3)");
});

test("Solve takes unsaved changes, and atoms stay text", async () => {
  await code.open("-dash.lp");
  await code.append("-dash.lp", "unsaved.");
  await code.command("Clingo: Solve");
  await shows(answers, /<img[^]*unsaved|unsaved[^]*<img/);
  assert.equal(await answers.locator("img, b").count(), 0);
});

test("Solve shows answer sets during the search, and keeps them when it is stopped", async () => {
  await code.open("endless.lp");
  await code.command("Clingo: Solve for All Answer Sets");
  await shows(answers, /^Solving[^]*easy/);
  await code.screenshot("solving");
  await answers.getByRole("button", { name: "Stop" }).click();
  await shows(answers, /^Cancelled: 1 answer set[^]*easy/);
});

test("Solve shows errors, linked to the source", async () => {
  await code.open("unsafe.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /unsafe/);
  await answers.getByRole("link", { name: "unsafe.lp:3" }).first().click();
  await shows(code.statusBar, "Ln 3, Col");
});

test("an instance is chosen, reached, renamed with its encoding, remembered and saved", async () => {
  const { keyboard } = code.page;
  const read = (name: string) => readFileSync(path.join(code.folder, name), "utf8");
  await code.open("tour.lp");
  await shows(code.instance, "no instance");
  await code.command("Clingo: Solve");
  await shows(answers, /city\/1/);
  await code.screenshot("missing instance");
  await answers.getByRole("button", { name: /instance/ }).click();
  await shows(code.choices.first(), /north\.lp[^]*city\/1/);
  await code.screenshot("chooser");
  await code.choices.first().click();
  await code.answer("Value of stops", "2");
  await shows(code.instance, "north.lp, stops=2");
  await shows(answers, "visit(oslo) visit(riga)");

  await code.moveTo("tour.lp", "1:18");
  await keyboard.press("F12");
  await shows(code.cursorLine("north.lp"), /^2$/);

  await code.show("tour.lp");
  await code.moveTo("tour.lp", "1:18");
  await keyboard.press("F2");
  await code.page.locator(".rename-box input").fill("town");
  await keyboard.press("Enter");
  await shows(code.editor("tour.lp"), "town(C).");
  await code.command("File: Save All Files");
  await eventually(() => {
    assert.match(read("tour.lp"), /:- town\(C\)/);
    assert.equal(read("north.lp"), "% Up north.\ntown(oslo).\ntown(riga).\n");
  });

  await code.command("Clingo: Restart Server");
  await code.instance.click();
  await code.choices.filter({ hasText: "Save in gringo-ls.toml" }).click();
  await eventually(() => assert.match(read("gringo-ls.toml"), /north\.lp[^]*stops = 2/));
});

test("Solve takes the configured command and time limit, and no other clingo in its place", async () => {
  // Nothing shows when new settings have arrived.
  const solvesTo = (expected: RegExp) =>
    eventually(async () => {
      await code.command("Clingo: Solve");
      await answers.filter({ hasText: expected }).waitFor(BRIEFLY);
    });
  await code.open("hard.lp");
  await code.configure({ "gringo-ls.solve.command": "absent-clingo" });
  await solvesTo(/absent-clingo/);
  await code.screenshot("missing clingo");
  await code.configure({ "gringo-ls.solve.timeLimit": 1 });
  await solvesTo(/time limit of 1 s/);
  await code.open("schur.lp");
  await code.configure({ "gringo-ls.solve.command": `"${which.sync("python3")}" -m clingo` });
  await solvesTo(/Satisfiable[^]*Python module/);
});
