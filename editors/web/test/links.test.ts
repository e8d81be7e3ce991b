/** Links, which anyone may have written. */

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { MARKUP } from "../../vscode/test/programs.ts";
import { host } from "../scripts/host.js";
import { DIST, fragmentOf, linkTo, startSite } from "./site.ts";
import { shows, Tab } from "./tab.ts";

const FIXTURE = readFileSync(new URL("fixtures/link-v1.txt", import.meta.url), "utf8").trim();

const site = await startSite();
const elsewhere = await host(DIST);
after(async () => {
  elsewhere.close();
  await site.stop();
});

test("a link of version 1 still opens, and leaves stored work as it is", async (t) => {
  const tab = await site.open(t, linkTo({ "rooms.lp": "" }, { title: "Rooms é" }));
  await tab.append("mine.");
  await shows(tab.status, "Stored");
  const [mine] = await tab.stored();
  await tab.leave(() => tab.page.goto(site.url + FIXTURE));
  await shows(tab.lines, "{ book(T,1..n) } = 1 :- talk(T).");
  await shows(tab.status, "Instance: talks.lp, n=2");
  assert.deepEqual(await tab.stored(), [mine]);
  await tab.append("theirs.");
  await shows(tab.status, "Stored");
  assert.ok((await tab.stored()).includes(mine ?? ""));
  await tab.press("Rooms é");
  await tab.leave(() => tab.dialog.getByRole("option", { name: "Rooms é" }).nth(1).click());
  await shows(tab.lines, /^mine\.$/);
});

test("a link that cannot be opened says why, and the last work opens instead", async (t) => {
  const tab = await site.open(t, "#new");
  await tab.append("mine.");
  await shows(tab.status, "Stored");
  const file = { name: "a.lp", text: "" };
  const cases: [string, string][] = [
    [FIXTURE.slice(0, -4), "This link is damaged or incomplete"],
    [FIXTURE.replace("v1", "v2"), "This link comes from a newer version"],
    [`#v1=${"A".repeat(200_000)}`, "This link is too large"],
    [linkTo({ "a.lp": " ".repeat(20_000_000) }), "This link is too large"],
    [linkTo({ "../a.lp": "" }), "a file whose name is not allowed"],
    [fragmentOf({ version: 1, files: [file, file] }), "This link is damaged"],
    ["#work=0", "not stored in this browser"],
  ];
  for (const [fragment, message] of cases) {
    await tab.leave(() => tab.page.goto(site.url + fragment));
    await shows(tab.messages, message);
    await shows(tab.lines, /^mine\.$/);
  }
});

test("Share refuses what no link can hold", async (t) => {
  const tab = await site.open(t, "#new");
  const text = `% ${randomBytes(200_000).toString("base64").replace(/.{80}/g, "$&\n% ")}`;
  await tab.openFiles({ "noise.lp": Buffer.from(text) });
  await shows(tab.files, "noise.lp");
  await tab.press("Share");
  await shows(tab.messages, "too large for a link");
});

test("a link's text stays text, and its script does not run", async (t) => {
  const address = `${elsewhere.url}icon.svg`;
  const text = `${MARKUP} ![i](${address}) <img src="${address}"> <${address}> [l](${address})`;
  const name = "<img src=x onerror=alert(1)>[a](b)#%.lp";
  const program = `% ${text}\nsays(${JSON.stringify(text)}).\n#include "${address}".\n`;
  const files = {
    [name]: program,
    "script.lp": "#script (lua)\nfunction f() return 42 end\n#end.\np(@f()).\n",
  };
  const memory = { instances: [{ rubbish: 1 }, 2], views: { a: 1 } };
  const tab = await site.open(t, linkTo(files, { title: "<b>title</b>", memory }));
  await shows(tab.files, name);
  await shows(tab.page.getByRole("banner"), "<b>title</b>");
  await shows(tab.result("Specification"), "<img src=x>");
  await tab.hover(tab.token("says"), text);
  const links = await tab.popup.getByRole("link").allInnerTexts();
  assert.deepEqual(
    links.filter((it) => !/^(Specification|Graph|Claim this|line \d|.*\.lp:\d)$/.test(it)),
    [],
  );
  for (const root of [tab.page, tab.panel]) {
    assert.equal(await root.locator("a, b, img[src]:not([src='icon.svg'])").count(), 0);
  }
  await tab.show("script.lp");
  await tab.press("Solve");
  await shows(tab.result("Answer sets"), "the program has a #script");
  assert.deepEqual(elsewhere.served, []);
});

test("the page's policy refuses another origin and inline code", async () => {
  const page = await site.browser.newPage();
  await page.goto(site.url);
  await new Tab(page).result("Specification").waitFor();
  assert.equal(page.frames().length, 2);
  for (const frame of page.frames()) {
    const outcome = await frame.evaluate(async (address) => {
      const script = Object.assign(document.createElement("script"), {
        text: "document.title = 'ran'",
      });
      document.head.append(script);
      await Object.assign(new Image(), { src: address })
        .decode()
        .catch(() => undefined);
      return document.title;
    }, `${elsewhere.url}icon.svg`);
    assert.notEqual(outcome, "ran");
  }
  assert.deepEqual(elsewhere.served, []);
});
