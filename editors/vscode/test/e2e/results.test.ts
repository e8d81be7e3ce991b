/** Every result says what it is about, and whether it is current. */

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import which from "which";
import { eventually } from "../eventually.ts";
import { startCodeServer } from "./code-server.ts";
import { BRIEFLY, shows } from "./workbench.ts";

const WIDE = `{ departure(T, S, M) : minute(M) } = 1 :- train(T), station(S).
connection(First, Second, Station) :- departure(First, Station, Early),
    departure(Second, Station, Late), minimum_changing_time_at(Station, Gap),
    Early + Gap <= Late, not cancelled_because_of_engineering_works(First, Station, Early).
`;

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({
  "seats.lp": "1 { seat(G, 1..n) } 1 :- guest(G).\n",
  "few.lp": "guest(ann).\n",
  "gringo-ls.toml": '[[program]]\nfiles = ["seats.lp", "few.lp"]\nconstants = { n = 2 }\n',
  "a.lp": '#include "shared.lp".\nfirst :- both.\n',
  "b.lp": '#include "shared.lp".\nsecond :- both.\n',
  "shared.lp": "{ both } = 1.\n",
  "pick.lp": "pick(X) :- item(X).\n%@ claim :- pick(X).\n",
  "order.lp": "{ go } = 1.\n&diff { 0 - start(a) } <= -3 :- go.\nlate(1/0).\n",
  "wide.lp": WIDE,
});
afterEach(({ name }) => code.finish(name));

const answers = code.tab("Answer sets");
const reasons = code.tab("Reasons");
const heading = code.webview.locator(".heading:visible");

test("a result names its program, goes stale with an edit, and runs again", async () => {
  await code.open("seats.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /^Satisfiable/);
  await shows(heading, /^seats\.lp \+ few\.lp with n=2$/);
  await code.append("seats.lp", ":- seat(_,_).");
  await shows(heading, "Out of date: seats.lp has changed.");
  assert.equal(await answers.evaluate((it) => it.classList.contains("is-stale")), true);
  await code.screenshot("stale");
  await heading.getByRole("button", { name: "Run again" }).click();
  await shows(answers, /^Unsatisfiable/);
  await shows(heading, /^seats\.lp/);
});

test("a result in a shared file is about the program that the user works on", async () => {
  await code.open("b.lp");
  await code.command("View: Close All Editors");
  await code.open("shared.lp");
  await shows(code.instance, "in b.lp");
  await code.command("Clingo: Solve");
  await shows(answers, "second");
  await shows(heading, /^b\.lp/);
  await heading.getByRole("link", { name: "Switch program" }).click();
  await code.choices.filter({ hasText: "a.lp" }).click();
  await shows(answers, "first");
  await shows(heading, /^a\.lp/);
});

test("a result of a claim follows its lens, and its counterexample runs with the encoding", async () => {
  await code.open("pick.lp");
  await (await code.verdict("refuted")).click();
  await reasons.getByRole("button", { name: "Open the counterexample" }).click();
  await shows(code.instance, "in pick.lp, Untitled-1");
  await code.command("Clingo: Solve");
  await shows(answers, /^Satisfiable[^]*pick/);
  await shows(heading, /^pick\.lp with Untitled-1$/);
  await code.command("View: Revert and Close Editor");

  await (await code.verdict("refuted")).click();
  await shows(reasons, /refuted/);
  await code.append("pick.lp", ":- item(_).");
  await code.command("File: Save");
  await code.verdict("proved");
  await shows(heading, "pick.lp has changed. The claim is proved now.");
  await heading.getByRole("button", { name: "Run again" }).click();
  await shows(reasons, /^The claim is proved/);
});

test("the panel of results keeps its column when a file opens", async () => {
  await code.open("seats.lp");
  await code.command("Clingo: Solve");
  await answers.getByRole("status").click();
  await code.show("a.lp");
  assert.equal(await answers.isVisible(), true);
  assert.equal(await code.page.locator(".editor-group-container").count(), 2);
  await code.command("View: Close All Editors");
  await code.page.locator(".editor-group-container.locked").waitFor({ state: "detached" });
  await code.show("a.lp");
  assert.equal(await code.page.locator(".editor-group-container").count(), 1);
});

test("the panel of results wraps formulas in a window of 820 pixels", async () => {
  const size = code.page.viewportSize();
  await code.open("wide.lp");
  await code.command("Clingo: Show Specification");
  await code.page.setViewportSize({ width: 820, height: 800 });
  const paper = code.tab("Specification");
  await shows(paper, "connection");
  try {
    await eventually(async () => {
      const parts = paper.locator(".formula").or(paper);
      const excess = await parts.evaluateAll((all) =>
        all.map((it) => it.scrollWidth - it.clientWidth),
      );
      assert.ok(excess.length > 2 && Math.max(...excess) <= 1, String(excess));
    });
  } finally {
    await code.screenshot("narrow");
    if (size) await code.page.setViewportSize(size);
  }
});

test("clingo-dl is named if it is absent, and else gives its assignment before its messages", async () => {
  await code.open("order.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /^Not solved[^]*pip install clingo-dl/);
  await code.configure({ "gringo-ls.solve.command": `"${which.sync("python3")}" -m clingo` });
  // Nothing shows when new settings have arrived.
  await eventually(async () => {
    await code.command("Clingo: Solve");
    await answers.filter({ hasText: "start(a)=3" }).waitFor(BRIEFLY);
  });
  await shows(answers, /^Satisfiable[^]*start\(a\)=3[^]*message/);
});
