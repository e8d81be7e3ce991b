/** Hovers, lenses, warnings and the views. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, afterEach, test } from "node:test";
import { eventually } from "../eventually.ts";
import { chain, MARKUP, SCHUR } from "../programs.ts";
import { startCodeServer } from "./code-server.ts";
import { shows, textOf } from "./workbench.ts";

const COVERED = "covered(X) ↔ in(X, _)";

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({
  "schur.lp": SCHUR,
  "bin/server": `#!/bin/sh\necho started >>"$0.starts"\nexec '${server.bundled}' "$@"\n`,
  "page.asp": '<% Response.Write("Hi.") %>\n',
  "schur.asp": SCHUR,
  "claimed.lp": SCHUR,
  "large.lp": chain(5000),
  "growing.lp": "{ edge(1..2, 1..2) }.\nreach(1).\n",
  "live.clingo": "{ a }.\n",
  "main.lp": '#include "part.lp".\n{ a; b }.\n',
  "part.lp": "\n% Not both.\n:- a, b.\n",
  "markup.lp": `% ${MARKUP}\nsay("${MARKUP}").\n% ${MARKUP}\n:- say(X), X != "${MARKUP}".\nsay(X) :- say(Y), next(Y, X, "${MARKUP}").\n`,
});
afterEach(({ name }) => code.finish(name));

// First, so that an .asp file is what wakes the extension.
test("an .asp file is served if it is a logic program", async () => {
  await code.show("page.asp");
  // The server answers in order, so it has judged the page once it serves the program.
  await code.open("schur.asp", "Tight");
  await shows(code.lenses, COVERED);
  await code.show("page.asp");
  await shows(code.statusBar, "HTML");
});

test("a hover shows the completed definition, highlighted", async () => {
  await code.open("schur.lp", "Tight");
  await code.hover(code.token("schur.lp", "covered"), COVERED);
  await eventually(async () => {
    const tokens = code.popup.locator(".monaco-tokenized-source span");
    const colours = await tokens.evaluateAll((spans) =>
      spans.map((span) => getComputedStyle(span).color),
    );
    assert.ok(new Set(colours).size >= 3);
  });
});

test("a hover links to the rules", async () => {
  await code.open("schur.lp");
  await code.hover(code.token("schur.lp", "covered"), COVERED);
  await code.popup.getByText("schur.lp:5").click();
  await shows(code.statusBar, "Ln 5, Col 1");
});

test("a file that another extension claims as asp is served", async () => {
  await code.open("claimed.lp", "Tight");
  await shows(code.statusBar, "Rival ASP");
  await shows(code.lenses, COVERED);
});

test("a heading of the specification leads back to the source", async () => {
  await code.open("schur.lp");
  await code.command("Clingo: Show Specification as Text");
  await code.follow(code.specification, "covered/1");
  await shows(code.statusBar, "Ln 5, Col 1");
  await shows(code.specification, "covered(X) ↔");
});

test("the specification follows typing and the active program", async () => {
  await code.open("live.clingo");
  await code.command("Clingo: Show Specification as Text");
  await shows(code.specification, "Specification of live.clingo");
  await code.append("live.clingo", "b :- not a.");
  await shows(code.specification, "b ↔ ¬a");
  await code.open("schur.lp");
  await shows(code.specification, COVERED);
});

test("typing in a large program never empties the specification", async () => {
  await code.open("large.lp");
  await code.command("Clingo: Show Specification as Text");
  await shows(code.specification, "p1 ↔ p0");
  await code.append("large.lp", "");
  for (const key of "p1 :- late, not early.") {
    await code.page.keyboard.type(key);
    assert.match(await textOf(code.specification), /Specification of large\.lp/);
  }
  await shows(code.specification, "p1 ↔ p0 ∨ late ∧ ¬early");
});

test("closing a cycle warns, and undoing it ends the warning", async () => {
  const rule = "reach(Y) :- reach(X), edge(X, Y).";
  await code.open("growing.lp", "Tight");
  await code.append("growing.lp", rule);
  await shows(code.tightness, "Not tight");
  await code.command("Problems: Focus on Problems View");
  await shows(code.problems, "reach/1 → reach/1");
  await code.screenshot("cycle warning");
  await code.append("growing.lp", "");
  await code.page.keyboard.press("Shift+Home");
  await code.page.keyboard.press("Delete");
  await shows(code.tightness, "Tight");
  await shows(code.problems, "No problems");
});

test("a fault in gringo-ls.toml is shown, and the file is not read as a program", async () => {
  const window = await server.open({ "a.lp": "{ a }.\n", "gringo-ls.toml": "" });
  await window.open("a.lp");
  await window.show("gringo-ls.toml");
  await window.append("gringo-ls.toml", "nonsense = 1");
  await window.command("File: Save All Files");
  await window.command("Problems: Focus on Problems View");
  await shows(window.problems, /gringo-ls\.toml[^]*nonsense/);
  assert.doesNotMatch(await textOf(window.problems), /syntax/);
  await window.screenshot("configuration");
  await window.page.close();
});

test("the Constraints view lists comments and formulas, and jumps across files", async () => {
  await code.open("schur.lp");
  await code.command("Clingo: Show Constraints");
  await shows(code.constraints, /Every number is in a set\.[^]*→ covered\(X\)[^]*sum-free/);
  await code.screenshot("constraints");
  await code.open("main.lp");
  await code.constraints.filter({ hasText: "Not both." }).click();
  await code.editor("part.lp").waitFor();
  await shows(code.statusBar, "Ln 3, Col 1");
});

test("a formula is copied in the chosen notation", async () => {
  await code.open("schur.lp");
  await code.token("schur.lp", "covered").click();
  await code.command("Clingo: Copy Formula");
  await shows(code.choices, COVERED);
  await code.screenshot("copy formula");
  await code.choices.filter({ hasText: "LaTeX" }).click();
  await eventually(async () => assert.match(await code.clipboard(), /\\forall.*covered/));

  await code.command("Clingo: Show Constraints");
  const row = code.constraints.filter({ hasText: "sum-free" });
  await row.hover();
  await row.getByRole("button", { name: "Copy Formula" }).click();
  await code.choices.filter({ hasText: "Unicode" }).click();
  await eventually(async () => assert.match(await code.clipboard(), /¬in\(X \+ Y, S\)/));
});

test("markup in strings and comments stays plain text", async () => {
  const elements = "img, b, .codicon-zap, a[data-href*='gringo.solve'], a[href*='gringo.solve']";
  await code.open("markup.lp");
  await shows(code.lenses, MARKUP);
  assert.equal(await code.lenses.locator(elements).count(), 0);

  await code.hover(code.token("markup.lp", "say"), MARKUP);
  assert.equal(await code.popup.locator(elements).count(), 0);
  await code.screenshot("markup hover");
  await code.page.keyboard.press("Escape");

  await code.command("Clingo: Show Constraints");
  await shows(code.constraints.nth(0), MARKUP);
  await shows(code.constraints.nth(1), MARKUP);
  assert.equal(await code.constraints.locator(elements).count(), 0);
  await code.hover(code.constraints.first(), `markup.lp:4: ${MARKUP}`);
  assert.equal(await code.popup.locator(elements).count(), 0);

  await code.command("Clingo: Show Specification");
  await shows(code.tab("Specification"), MARKUP);
  assert.equal(await code.webview.locator(elements).count(), 0);
  await code.command("Clingo: Show Dependency Graph");
  await shows(code.webview.locator("#cycles"), "say/1");
  assert.equal(await code.webview.locator(elements).count(), 0);
  await code.command("Clingo: Show Specification as Text");
  await shows(code.specification, "<img");
});

test("settings take effect at once, and the server can be replaced and restarted", async () => {
  await code.open("schur.lp");
  await code.command("Clingo: Show Specification as Text");
  await code.configure({ "gringo-ls.notation": "ascii" });
  await shows(code.specification, "covered(X) <-> in(X, _)");
  // VS Code drops a pending update of the lenses when the editor loses the focus.
  await code.open("schur.lp");
  await shows(code.lenses, "covered(X) <-> in(X, _)");

  await code.configure({ "gringo-ls.server.path": "[here](command:gringo.solve)" });
  await shows(code.notifications, "which is not an executable");
  assert.equal(await code.notifications.locator(".notification-list-item-message a").count(), 0);
  await shows(code.specification, "not running");
  await code.screenshot("missing server");

  const starts = () => readFileSync(path.join(code.folder, "bin/server.starts"), "utf8");
  await code.configure({ "gringo-ls.server.path": "${workspaceFolder}/bin/server" });
  await shows(code.specification, COVERED);
  assert.equal(starts(), "started\n");
  await code.command("Clingo: Restart Server");
  await eventually(() => assert.equal(starts(), "started\nstarted\n"));
  await code.open("schur.lp", "Tight");
  await shows(code.lenses, COVERED);
});
