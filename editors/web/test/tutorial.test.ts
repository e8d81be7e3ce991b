/** docs/tutorial.md on the page, with the programs that stand there, and the page's examples. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { eventually } from "../../vscode/test/eventually.ts";
import { startSite } from "./site.ts";
import { shows, type Tab } from "./tab.ts";

const TUTORIAL = readFileSync(new URL("../../../docs/tutorial.md", import.meta.url), "utf8");
const COUNTED = "#count{ G : seat(G,T) } > 2";

const site = await startSite();
after(() => site.stop());

/** The tutorial's block number `index` for a file. */
function block(name: string, index: number): string {
  const blocks = [...TUTORIAL.matchAll(/^```clingo (\S+)\n([^]*?)^```/gm)];
  return blocks.filter(([, file]) => file === name)[index]?.[2] ?? assert.fail(name);
}

async function chooseInstance(tab: Tab, name: string): Promise<void> {
  await tab.press(/^Instance: /);
  await tab.choose(name);
  await shows(tab.status, `Instance: ${name}`);
}

test("the tutorial, a reload, and its link in a new profile", async (t) => {
  const tab = await site.open(t, "#new");
  const [answers, reasons] = [tab.result("Answer sets"), tab.result("Reasons")];

  await t.test("read what a program means", async () => {
    await tab.command("Rename This File…");
    await tab.answer("Rename program.lp", "seating.lp");
    await shows(tab.files, "seating.lp");
    await tab.append(block("seating.lp", 0));
    await shows(tab.lenses, "rival(G, H) ∧ seat(G, T) → ¬seat(H, T)");
    await tab.hover(tab.token("seat"), "∃!T (seat(G, T) ∧ table(T))");
    await tab.panel.getByRole("switch", { name: "English" }).click();
    await shows(tab.result("Specification"), "Every guest G has exactly one table T");
    await shows(tab.lenses, "Every guest G");
    await tab.panel.getByRole("switch", { name: "English" }).click();
    await shows(tab.lenses, "∀G");
  });

  await t.test("solve it, and ask why not", async () => {
    await tab.newFile("party.lp", block("party.lp", 0));
    await tab.show("seating.lp");
    await chooseInstance(tab, "party.lp");
    await tab.press("Solve");
    await shows(answers, /^Unsatisfiable/);
    await tab.press("Why is there no answer set?", answers);
    await shows(reasons, /^No answer set[^]*:- rival\(G,H\)/);
    await shows(tab.underlines, /guest[^]*rival/);
    await tab.show("party.lp");
    await tab.append(block("party.lp", 1));
    await shows(tab.panel.getByRole("alert"), "Out of date: party.lp has changed.");
    await tab.panel.getByRole("tab", { name: "Answer sets" }).click();
    await tab.press("Run again", tab.panel);
    await shows(answers, /^Satisfiable/);
    const picture = await tab.download(() => tab.press("SVG", answers));
    assert.match(picture.text, /<svg[^]*dan/);
    await answers.locator('[data-atom^="seat(dan"]:not(.vacancy)').first().click();
    await shows(reasons, /seat\(dan,\d\)[^]*guest\(dan\)/);
  });

  await t.test("ask why something is allowed", async () => {
    await tab.show("seating.lp");
    await tab.press("Explain");
    await tab.choose("Why Is This Allowed");
    await tab.answer("allowed: …", "seat(ann,1)");
    await tab.answer("seat(ann,1), …", "seat(dan,1)");
    await tab.answer("seat(dan,1), …", "");
    await shows(reasons, /not rival\(ann,dan\)[^]*lets it pass/);
  });

  await t.test("prove it for every instance", async () => {
    await tab.append(block("seating.lp", 1));
    await (await tab.prove("refuted")).click();
    await shows(reasons, /rival\(/);
    await tab.press("Open the counterexample", reasons);
    await shows(tab.files, "counterexample.lp");
    await tab.press("Solve");
    await shows(answers, /^Satisfiable/);
    await shows(tab.panel.locator(".about:visible"), "seating.lp with counterexample.lp");
    await tab.command("Delete This File…");
    await tab.press("Delete", tab.dialog);
    await tab.append(block("seating.lp", 2));
    await (await tab.prove("proved")).waitFor();
  });

  await t.test("make it fast", async () => {
    // Tune leaves the files of an instance alone, so this one includes the encoding.
    await tab.newFile("banquet.lp", block("banquet.lp", 0));
    await tab.press("Profile");
    await shows(tab.result("Profile"), /banquet.lp:3 (costs most|causes)/);
    await tab.result("Profile").getByRole("link", { name: "banquet.lp:3" }).first().click();
    await shows(tab.costs, /instances/);
    await tab.press("Tune");
    await shows(tab.result("Rewrites"), COUNTED);
    await tab.press(/^Apply/, tab.result("Rewrites"));
    await shows(tab.lines, COUNTED);
    await eventually(async () => assert.equal(await tab.costs.count(), 0));
  });

  await t.test("all of it is there after a reload, and behind the link", async (last) => {
    await tab.reload();
    for (const again of [tab, await site.open(last, await tab.share())]) {
      await shows(again.files, /^seating.lp\nparty.lp\nbanquet.lp$/);
      await shows(again.lines, COUNTED);
      await again.show("party.lp");
      await shows(again.status, "Program: seating.lp, party.lp");
      await again.show("seating.lp");
      await shows(again.lines, "%@ assume");
    }
  });
});

test("each example does what its guide says", async (t) => {
  const tab = await site.open(t);
  const answers = tab.result("Answer sets");
  const next = () => tab.leave(() => tab.press("Next"));
  const solve = async (expected: RegExp) => {
    await tab.press("Solve");
    await shows(answers, expected);
  };
  await solve(/^Unsatisfiable/);
  await next();
  await solve(/^Satisfiable[^]*dan/);
  await next();
  await shows(tab.lines, block("seating.lp", 1).trim());
  await next();
  await tab.press("Profile");
  await shows(tab.result("Profile"), /banquet.lp:7 (costs most|causes)/);
  await next();
  await solve(/^Satisfiable/);
  await answers.getByRole("figure", { name: "grid of queen/2" }).waitFor();
  await tab.press(/^Instance: /);
  await tab.choose("Set n…");
  await tab.answer("Value of n", "3");
  await shows(answers, /^Unsatisfiable/);
  await next();
  await solve(/^Optimum found: cost 14/);
  await answers.locator('svg [data-atom="drive(ash,elm)"]').waitFor();
  await tab.screenshot("tour");
  await answers.getByRole("link", { name: "Why this cost?" }).click();
  await shows(tab.result("Reasons"), /14[^]*#minimize/);
  await tab.press(/tight/i);
  await tab.graph.getByRole("link", { name: "drive/2" }).first().waitFor();
  await tab.screenshot("graph");
  await tab.press(/Back to the panel/);
  await tab.result("Reasons").waitFor();
  assert.equal((await tab.stored()).length, 1, "only the example that was changed is stored");
});
