/** Explaining, proving and comparing, with the bundled solvers alone. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, afterEach, test } from "node:test";
import type { Locator } from "playwright-core";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const PAINT = `colour(red; blue).
1 { paint(N, C) : colour(C) } 1 :- node(N).
`;
const PROPER = ":- edge(X, Y), paint(X, C), paint(Y, C).";
const REACH = `edge(1, 2). edge(2, 3). edge(4, 1).
reach(1).
reach(Y) :- reach(X), edge(X, Y).
#show reach/1.
`;

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({
  "loop.lp": `node(1..2). edge(1, 2). edge(2, 2).\n${PAINT}${PROPER}\n`,
  "reach.lp": REACH,
  "rota.lp": `nurse(ann). away(ann,2,1).
1 { shift(N,2,1) } 1 :- nurse(N).
:- shift(N,D,H), away(N,H,D).
#show shift/3.
`,
  "cycle.lp": "{ start }.\na :- start.\na :- b.\nb :- a.\n",
  "paint.lp": `${PAINT}#defined edge/2.\n`,
  "proper.lp": `${PAINT}${PROPER}\n`,
  "both.lp": "both(X) :- p(X), q(X).\n",
  "either.lp": "c :- d.\na ; b.",
  "swapped.lp": "both(Y) :- q(Y), p(Y).\n",
});
afterEach(({ name }) => code.finish(name));

const { keyboard } = code.page;
const answers = code.tab("Answer sets");
const reasons = code.tab("Reasons");
const row = (text: string) => reasons.locator(".row:visible").filter({ hasText: text }).first();

/** In a tree of a whole answer set, unfolds the one atom of `predicate`, and gives its group. */
async function unfoldAtomOf(predicate: string): Promise<Locator> {
  const group = reasons.getByRole("treeitem").filter({ hasText: predicate });
  await group.press("ArrowRight");
  await group.getByRole("treeitem", { expanded: false }).locator(".twistie").click();
  return group;
}

test("one click leads from an unsatisfiable Solve to the conflict and its marked line", async () => {
  await code.open("loop.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /^Unsatisfiable/);
  await answers.getByRole("button", { name: "Why is there no answer set?" }).click();
  await shows(reasons, /^No answer set[^]*edge\(2,2\)/);
  await row(":- edge(X, Y)").click();
  await shows(code.cursorLine("loop.lp"), /^4$/);
  await code.command("Problems: Focus on Problems View");
  await shows(code.problems, /conflict[^]*Ln 4/);
  await code.screenshot("conflict");
  await code.append("loop.lp", " ");
  await shows(code.problems, "No problems");
});

test("an atom's reasons unfold, by keyboard too, and jump to the source", async () => {
  await code.open("reach.lp");
  await code.command("Clingo: Solve");
  await answers.getByRole("link", { name: "reach(3)" }).click();
  await shows(reasons, /reach\(3\)[^]*edge\(2,3\)/);
  await row("reach(2)").click();
  await shows(reasons, "edge(1,2)");
  await row("reach(Y) :-").click();
  await shows(code.cursorLine("reach.lp"), /^3$/);
  await code.screenshot("why");
  await keyboard.press("Home");
  await keyboard.press("ArrowLeft");
  await row("edge(2,3)").waitFor({ state: "hidden" });
  await keyboard.press("ArrowRight");
  await row("edge(2,3)").waitFor();
});

test("why not names the literal that fails, and a malformed atom gets a message", async () => {
  await code.open("reach.lp");
  await code.command("Clingo: Solve");
  await answers.getByRole("link", { name: "Why not…" }).click();
  await code.answer("Why, or why not?", "reach(4)");
  await shows(reasons.locator(".is-false"), /reach\(4\)[^]*edge\(/);
  await code.screenshot("why not");
  await code.command("Clingo: Why or Why Not…");
  await code.answer("Why, or why not?", "reach(");
  await shows(reasons.locator(".notice"), "reach(");
});

test("an answer set is found with what is expected, and its atoms unfold", async () => {
  await code.open("cycle.lp");
  await code.command("Clingo: Find an Answer Set With…");
  await code.answer("with …", "b");
  await code.answer("with b, …", "");
  await shows(await unfoldAtomOf("a/0"), "a :- start.");
});

test("what is allowed leads to the nearest constraint, and is kept as a claim", async () => {
  await code.open("rota.lp");
  await code.command("Clingo: Solve");
  const atom = answers.getByRole("link", { name: "shift(ann,2,1)" }).first();
  await atom.click({ modifiers: ["Control"] });
  await answers.getByRole("button", { name: "Why is this allowed?" }).click();
  await shows(reasons, /is allowed[^]*not away\(ann,1,2\) this lets it pass/);
  await row(":- shift(N,D,H)").click();
  await shows(code.cursorLine("rota.lp"), /^3$/);
  await code.screenshot("allowed");
  await reasons.getByRole("button", { name: "Keep as a claim" }).click();
  await shows(code.editor("rota.lp"), /claim\s:-\sshift\(N,D,H\)\./);
});

test("a cycle's action shows a model of the completion that is not stable", async () => {
  await code.open("cycle.lp", "Not tight");
  await code.moveTo("cycle.lp", "3:1");
  await code.command("Clingo: Show Panel");
  await code.tab("At the cursor").getByRole("button").first().click();
  await shows(reasons, /not stable[^]*a :- b\./);
});

test("a false claim gets a counterexample, and is proved once the program is mended", async () => {
  await code.open("paint.lp");
  await code.append(
    "paint.lp",
    "%@ claim proper: edge(X, Y) and paint(X, C) -> not paint(Y, C).\n",
  );
  await keyboard.press("Control+s");
  await (await code.verdict("refuted")).click();
  await shows(reasons, /edge\([^]*paint\(/);
  await code.screenshot("counterexample");

  await reasons.getByRole("button", { name: /^Open/ }).click();
  await shows(code.editor("Untitled-1"), /edge\(/);
  await code.command("View: Revert and Close Editor");
  await reasons.getByRole("button", { name: /^Explain/ }).click();
  await unfoldAtomOf("paint/2");
  await shows(reasons, "1 { paint(N, C)");

  await code.append("paint.lp", PROPER);
  await keyboard.press("Control+s");
  await (await code.verdict("proved")).click();
  await shows(reasons, PROPER);
});

test("Claim This writes a constraint as a claim, which is then checked", async () => {
  await code.open("proper.lp");
  await code.moveTo("proper.lp", "3:1");
  await code.command("Clingo: Claim This");
  await shows(code.editor("proper.lp"), "%@ claim");
  await code.command("Clingo: Check Claims");
  await shows(code.notifications, /1 (proved|unknown)/);
  await code.verdict("proved");
});

test("a program is compared with another file, the saved one and git's HEAD", async () => {
  const git = (...words: string[]) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...words], {
      cwd: code.folder,
      env: { PATH: process.env.PATH },
      stdio: "pipe",
    });
  git("init");
  git("add", "both.lp");
  git("commit", "--message=First");
  const verdict = reasons.getByRole("status");

  await code.open("both.lp");
  await code.command("Clingo: Compare Meaning with File…");
  await code.choices.filter({ hasText: "swapped.lp" }).click();
  await shows(verdict, /are equivalent/);
  await code.append("both.lp", "both(X) :- p(X).");
  await code.command("Clingo: Compare Meaning with Saved File");
  await shows(verdict, /differ/);
  assert.match(await reasons.innerText(), /p\(/);
  await code.screenshot("different");
  await code.append("both.lp", "");
  await keyboard.press("ArrowLeft");
  await keyboard.type(", q(X)");
  await code.command("Clingo: Compare Meaning with Git HEAD");
  await shows(verdict, /are equivalent/);
});

test("a selection is compared with its saved version, for any program", async () => {
  await code.open("either.lp");
  await code.moveTo("either.lp", "2:1");
  await keyboard.press("Shift+End");
  await keyboard.insertText("a :- not b. b :- not a.");
  await keyboard.press("Shift+Home");
  await code.command("Refactor...");
  await shows(code.page.locator(".action-widget"), /Compare the selection/);
  await keyboard.press("ArrowUp");
  await keyboard.press("Enter");
  await shows(reasons, /are different[^]*a :- b\.[^]*The old rules[^]*a ; b\./);
  await code.screenshot("selection");
});
