/** Solvers that do not end, and workers that do. */

import assert from "node:assert/strict";
import { after, type TestContext, test } from "node:test";
import { eventually } from "../../vscode/test/eventually.ts";
import { ENDLESS } from "../../vscode/test/programs.ts";
import { linkTo, PLANTED, startSite } from "./site.ts";
import { shows, type Tab } from "./tab.ts";

const site = await startSite();
after(() => site.stop());

async function searching(t: TestContext): Promise<Tab> {
  const tab = await site.open(t, linkTo({ "hard.lp": `${ENDLESS}:- easy.\n` }));
  await tab.command("Time Limit…");
  await tab.answer("Time limit", "0");
  await tab.press("Solve");
  await shows(tab.result("Answer sets"), /^Solving: searching…/);
  return tab;
}

test("typing and hovers go on while a solver runs, and Stop ends it", async (t) => {
  const tab = await searching(t);
  await tab.append("late(X) :- in(X, 1).\n");
  await tab.hover(tab.token("late"), "late(X) ↔ in(X, 1)");
  await shows(tab.result("Answer sets"), /^Solving: searching…/);
  await tab.press("Stop", tab.panel);
  await shows(tab.result("Answer sets"), /^Cancelled/);
});

test("a crash costs the request, and no text or choice", async (t) => {
  const tab = await searching(t);
  await tab.append("#const k = 1. late(k).\n");
  await tab.setConstant("k", "7");
  await shows(tab.status, "k=7");
  const server = tab.page.workers().find((worker) => worker.url().endsWith("/server.js"));
  assert.ok(server);
  await server.evaluate((message) => {
    setTimeout(() => {
      throw new Error(message);
    });
  }, PLANTED);
  await shows(tab.messages, /The server stopped: .*planted by a test.*your text is safe/);
  await tab.append("easy.\n");
  await tab.hover(tab.token("late"), "late/1");
  await shows(tab.status, "k=7");
  await tab.press("Solve");
  await shows(tab.result("Answer sets"), /^Unsatisfiable/);
});

test("a server that cannot start is tried three times, and then waits for the user", async (t) => {
  const { context, open } = await site.profile(t);
  const tab = await open();
  let tries = 0;
  await context.route("**/runtime/server.js", (route) => {
    tries++;
    return route.abort();
  });
  await tab.page.reload();
  await shows(tab.messages, "The next edit starts the server again.");
  await shows(tab.result("Specification"), "The gringo-ls server is not running.");
  await eventually(() => assert.equal(tries, 3));
  await context.unrouteAll();
  await tab.append("late :- seat(_,_).");
  await shows(tab.lenses, "late");
});
