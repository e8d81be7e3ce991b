import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { ENDLESS, ENDLESS_ARGUMENTS, MARKUP, SCHUR } from "../programs.ts";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open(
  {
    "schur.lp": SCHUR,
    "-dash.lp": `say("${MARKUP}").\n`,
    "costs.lp": "1 { pick(3..5) } 1.\n#minimize { X : pick(X) }.\n",
    "endless.lp": ENDLESS,
    "unsafe.lp": "a.\n\np(X) :- a.\n",
    "encoding.lp": "p(1..n) :- go.\n",
    "instance.lp": "go.\n",
    "gringo-ls.toml":
      '[[program]]\nfiles = ["encoding.lp", "instance.lp"]\nconstants = { n = 3 }\n',
  },
  { "gringo-ls.solve.arguments": ENDLESS_ARGUMENTS, "gringo-ls.solve.timeLimit": 0 },
);
afterEach(({ name }) => code.finish(name));

test("Solve shows one answer set, or all", async () => {
  await code.open("schur.lp");
  await code.command("Clingo: Solve");
  await shows(code.answers, /1 answer set; there may be more[^]*covered\(1\) covered\(2\)/);
  await code.command("Clingo: Solve for All Answer Sets");
  await shows(code.answers, /Satisfiable: 2 answer sets\.[^]*Answer 2/);
});

test("Solve shows costs", async () => {
  await code.open("costs.lp");
  await code.command("Clingo: Solve");
  await shows(code.answers, /Optimum found[^]*cost 3\s+pick\(3\)/);
});

test("Solve takes the files and constants of the configuration", async () => {
  await code.open("encoding.lp");
  await code.command("Clingo: Solve");
  await shows(code.answers, "p(1) p(2) p(3)");
});

test("Solve saves a changed file, whose name may start with a dash", async () => {
  await code.open("-dash.lp");
  await code.append("-dash.lp", "unsaved.");
  await code.command("Clingo: Solve");
  await shows(code.answers, /<img[^]*unsaved/);
});

test("Solve shows answer sets during the search, and can be cancelled", async () => {
  await code.open("endless.lp");
  await code.command("Clingo: Solve for All Answer Sets");
  await shows(code.answers, /Solving: 1 answer set so far[^]*easy/);
  await shows(code.notifications, "1 answer set so far");
  await code.screenshot("solving");
  await code.notifications.getByRole("button", { name: "Cancel" }).click();
  await shows(code.answers, /Cancelled: 1 answer set[^]*easy/);
});

test("Solve shows clingo's errors, linked to the source", async () => {
  await code.open("unsafe.lp");
  await code.command("Clingo: Solve");
  await shows(code.answers, /clingo failed[^]*unsafe variables/);
  await code.follow(code.answers, "unsafe.lp:3");
  await shows(code.statusBar, "Ln 3, Col 1");
  await shows(code.answers, "unsafe variables");
});

test("Solve takes a program that has no file", async () => {
  await code.command("File: New Untitled Text File");
  await code.command("Change Language Mode");
  await code.page.keyboard.type("clingo");
  await code.choices.filter({ hasText: "(clingo)" }).click();
  await code.append("Untitled-1", "fresh(1..2).");
  await code.command("Clingo: Solve");
  await shows(code.answers, "fresh(1) fresh(2)");
  await code.command("View: Revert and Close Editor");
});

test("Solve stops at the time limit, with the configured command", async () => {
  const window = await server.open(
    { "endless.lp": `${ENDLESS}:- easy.\n` },
    { "gringo-ls.solve.timeLimit": 1, "gringo-ls.solve.command": "python3 -u -m clingo" },
  );
  await window.open("endless.lp");
  await window.command("Clingo: Solve");
  await shows(window.answers, /time limit of 1 s[^]*python3 -u -m clingo/);
  await window.page.close();
});

test("Solve says how to install a missing clingo", async () => {
  const window = await server.open(
    { "schur.lp": SCHUR },
    { "gringo-ls.solve.command": "absent-clingo" },
  );
  await window.open("schur.lp");
  await window.command("Clingo: Solve");
  await shows(window.notifications, "pip install clingo");
  assert.equal(await window.answers.count(), 0);
  await window.screenshot("missing clingo");
  await window.page.close();
});
