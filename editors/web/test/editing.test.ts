/** The editor, and the page's looks and weight. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST, linkTo, startSite } from "./site.ts";
import { shows } from "./tab.ts";

const site = await startSite();
after(() => site.stop());

test("the first hover takes at most 3 MB, and a solver comes at its first use", async (t) => {
  const start = site.served.length;
  const fetched = () => [...new Set(site.served.slice(start))];
  const solvers = () => fetched().filter((name) => /clingo|z3|graphviz/.test(name));
  const tab = await site.open(t, "#example=prove");
  await tab.hover(tab.token("seat"), "∃!T");
  await shows(tab.lenses, "not checked");
  await shows(tab.result("Specification"), "seat/2");
  const sizes = fetched().map((name) => gzipSync(readFileSync(path.join(DIST, name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(
    `${total} bytes: ${fetched()
      .map((name, at) => `${name} ${sizes[at]}`)
      .join(", ")}`,
  );
  assert.ok(fetched().some((name) => name.includes(".wasm")));
  assert.ok(total <= 3_000_000);
  assert.deepEqual(solvers(), []);
  await tab.press("Solve");
  await shows(tab.result("Answer sets"), /^Satisfiable/);
  assert.match(solvers().join(), /clingo/);
  assert.doesNotMatch(solvers().join(), /z3/);
});

test("a slip is underlined, and its tooltip mends it", async (t) => {
  const tab = await site.open(
    t,
    linkTo({ "a.lp": 'colour("😀").\npaint(C) :- C != "😀", colur(C).\n' }),
  );
  await shows(tab.status, "1 warning");
  await tab.hover(tab.underlines, "colour");
  await tab.screenshot("fix");
  await tab.press(/colour/, tab.popup);
  await shows(tab.lines, 'paint(C) :- C != "😀", colour(C).');
  await shows(tab.status, "No problems");
  await tab.page.keyboard.press("Control+z");
  await shows(tab.underlines, "colur");
});

test("suggestions, and the keys that format, hover, rename in all files and solve", async (t) => {
  const files = { "main.lp": '#include "my facts é.lp".\n', "my facts é.lp": "edge(1,2).\n" };
  const tab = await site.open(t, linkTo(files));
  const { keyboard } = tab.page;
  await tab.append("");
  await keyboard.type("to(B):-ed");
  await shows(tab.popup.getByRole("option", { selected: true }), "edge/2");
  // The list ignores Enter just after it has opened.
  await tab.popup.getByRole("option").first().click();
  await shows(tab.lines, "edge(");
  await keyboard.type("_");
  await keyboard.press("Tab");
  await keyboard.type("B");
  await keyboard.press("End");
  await keyboard.type(".");
  await keyboard.press("Control+Shift+F");
  await shows(tab.lines, /to\(B\) :- edge\(_, ?B\)\./);
  await keyboard.press("Control+Home");
  await keyboard.press("ArrowDown");
  for (let column = 0; column < 10; column++) await keyboard.press("ArrowRight");
  await keyboard.press("Control+i");
  await shows(tab.popup, "edge/2");
  await keyboard.press("F2");
  await tab.answer("Rename edge", "arc");
  await shows(tab.lines, ":- arc(");
  await keyboard.press("F12");
  await shows(tab.lines, /^arc\(1,2\)\./);
  await keyboard.press("F1");
  await keyboard.type("solve all");
  await keyboard.press("Enter");
  await shows(tab.result("Answer sets"), /^Satisfiable: 1 answer set/);
});

test("the server's changes to gringo-ls.toml are a file, and edits to it count", async (t) => {
  const tab = await site.open(t, "#example=tour");
  await tab.command("Save Instance in gringo-ls.toml");
  await tab.press("Open", tab.messages);
  await shows(tab.lines, /\[\[program\]\][^]*towns.lp/);
  await tab.append("nonsense = [");
  await shows(tab.status, "2 warnings");
});

test("a comparison is with the version that was last marked as saved", async (t) => {
  const tab = await site.open(t, linkTo({ "a.lp": "{ a; b }.\n", "b.lp": "" }));
  await tab.append(":- a, b.\n");
  // Leaving a file is no such mark.
  await tab.show("b.lp");
  await tab.show("a.lp");
  await tab.command("Compare Meaning with Saved File");
  await shows(tab.result("Reasons"), /differ/i);
  await tab.page.keyboard.press("Control+s");
  await tab.press("Run again", tab.panel);
  await shows(tab.result("Reasons"), "are equivalent");
});

test("it fits a phone, and takes the system's theme or the chosen one", async (t) => {
  const phone = {
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    colorScheme: "dark",
  } as const;
  const tab = await site.open(t, "#example=queens", phone);
  await tab.press("Solve");
  await tab.result("Answer sets").getByRole("figure").waitFor();
  await tab.screenshot("phone-dark");
  for (const part of await tab.page.locator("header button, footer button:visible, iframe").all()) {
    const box = await part.boundingBox();
    assert.ok(box && box.x >= 0 && box.x + box.width <= 360 && box.y + box.height <= 740);
  }
  const bodies = [tab.page.locator("body"), tab.panel.locator("body")];
  const grounds = () =>
    Promise.all(bodies.map((body) => body.evaluate((it) => getComputedStyle(it).backgroundColor)));
  assert.deepEqual(await grounds(), ["rgb(27, 30, 36)", "rgb(27, 30, 36)"]);
  await tab.command("Theme…");
  await tab.choose("Light");
  await tab.reload();
  await shows(tab.result("Specification"), "queen/2");
  assert.deepEqual(await grounds(), ["rgb(255, 255, 255)", "rgb(255, 255, 255)"]);
});

test("a choice made in the panel solves the panel's program, not the one in view", async (t) => {
  const files = { "a.lp": "p(X) :- q(X).\n", "facts.lp": "q(7).\n", "b.lp": "other.\n" };
  const tab = await site.open(t, linkTo(files));
  const answers = tab.result("Answer sets");
  await tab.press("Solve");
  await shows(answers, /^Satisfiable/);
  await tab.show("b.lp");
  await tab.press("Choose an instance", answers);
  await tab.choose("facts.lp");
  await shows(tab.panel.locator(".about:visible"), "a.lp with facts.lp");
});

test("a timeline marks the current step in the rows that it adds later", async (t) => {
  const program = "time(0..210).\n{ occurs(tick,T) } = 1 :- time(T).\nholds(on,0).\n";
  const inertia = "holds(F,T+1) :- holds(F,T), occurs(tick,T), time(T+1).\n";
  const shown = "#show occurs/2. #show holds/2.\n";
  const tab = await site.open(t, linkTo({ "a.lp": program + inertia + shown }));
  const answers = tab.result("Answer sets");
  await tab.press("Solve");
  await shows(answers, /^Satisfiable/);
  await answers.getByRole("slider", { name: "Step" }).fill("205");
  await answers.getByRole("link", { name: "… and 11 more" }).click();
  await shows(answers.locator('[aria-current="step"]'), /^205/);
});
