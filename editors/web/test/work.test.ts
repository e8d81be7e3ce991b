/** Stored work, and files to and from the disk. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { eventually } from "../../vscode/test/eventually.ts";
import { linkTo, startSite } from "./site.ts";
import { shows } from "./tab.ts";

const site = await startSite();
after(() => site.stop());

function holding(entries: Record<string, string>) {
  const localStorage = Object.entries(entries).map(([name, value]) => ({ name, value }));
  return {
    storageState: { cookies: [], origins: [{ origin: new URL(site.url).origin, localStorage }] },
  };
}

test("work and preferences that version 1 stored still open", async (t) => {
  const fixture = readFileSync(new URL("fixtures/storage-v1.json", import.meta.url), "utf8");
  const tab = await site.open(t, "", holding(JSON.parse(fixture) as Record<string, string>));
  await shows(tab.page.getByRole("banner"), "Rooms é");
  await shows(tab.lines, "{ book(T,1..n) } = 1 :- talk(T).");
  await shows(tab.status, "Instance: talks.lp, n=2");
  await shows(tab.lenses, "Every talk");
});

test("stored work that cannot be read is named, offered, and left alone", async (t) => {
  const newer = '{"version":2}';
  const tab = await site.open(
    t,
    "#work=a",
    holding({ "gringo-ls:work:a": '{"version":1,"fi', "gringo-ls:work:b": newer }),
  );
  await shows(tab.messages, "Some stored work is damaged or incomplete.");
  assert.equal((await tab.download(() => tab.press("Download it"))).text, '{"version":1,"fi');
  await tab.leave(() => tab.page.goto(`${site.url}#work=b`));
  await shows(tab.messages, "comes from a newer version");
  await tab.append("mine.");
  await shows(tab.status, "Stored");
  const all = await tab.stored();
  assert.ok(all.length === 3 && all.includes(newer));
});

test("two tabs share a project, and one that missed a change makes a copy", async (t) => {
  const { open } = await site.profile(t);
  const first = await open("#new");
  await first.append("one.\n");
  await shows(first.status, "Stored");
  const second = await open();
  await second.append("two.\n");
  await second.newFile("more.lp", "three.\n");
  await eventually(async () => assert.match((await first.stored()).join(), /three/));
  await shows(first.lines, "one.\ntwo.");
  await shows(first.files, "more.lp");
  await second.page.close();

  // A tab hears nothing of what it writes itself.
  await first.append("");
  await first.page.evaluate(() => {
    for (const [key, json] of Object.entries<string>(localStorage))
      localStorage.setItem(key, json.replace("three", "missed"));
  });
  await first.page.keyboard.insertText("four.");
  await shows(first.messages, "yours goes on as a copy");
  assert.deepEqual((await first.stored()).map((json) => /missed|four/.exec(json)?.[0]).sort(), [
    "four",
    "missed",
  ]);
});

test("full storage gets a word, and the work is stored once there is room", async (t) => {
  const tab = await site.open(t);
  await tab.page.evaluate(() => {
    let filler = "";
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // A smaller piece may fit.
      }
    }
  });
  await tab.append("one.");
  await shows(tab.messages, "storage is full");
  await shows(tab.status, "Not stored");
  await tab.page.evaluate(() => localStorage.clear());
  await tab.append(" two.");
  await tab.reload();
  await shows(tab.lines, "one. two.");
});

test("without storage the page works, and says what that means", async (t) => {
  const { context, open } = await site.profile(t);
  await context.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  const tab = await open();
  await tab.append("late :- seat(_,_).");
  await shows(tab.messages, /will not survive a reload: this browser denies/);
  await shows(tab.lenses, "late");
});

test("files are opened, dropped and downloaded, and none replaces another", async (t) => {
  const tab = await site.open(t, linkTo({ "a.lp": "mine.\n" }));
  await tab.openFiles({
    "a.lp": Buffer.from("% caf\xe9\r\nopened.\r\n", "latin1"),
    "b.png": Buffer.from([137, 0, 1]),
  });
  await shows(tab.messages, "b.png was not opened. It is not a text");
  const saved = await tab.download(() => tab.command("Download This File"));
  assert.deepEqual(saved, { name: "a-2.lp", text: "% café\nopened.\n" });

  const dataTransfer = await tab.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["dropped."], "c.lp"));
    return transfer;
  });
  await tab.lines.first().dispatchEvent("drop", { dataTransfer });
  await shows(tab.lines, /^dropped\.$/);
  await shows(tab.files, /^a.lp\na-2.lp\nc.lp$/);
  await tab.show("a.lp");
  await shows(tab.lines, /^mine\.\s*$/);
});

test("a renamed file keeps its instance, its encoding and its saved version", async (t) => {
  const tab = await site.open(t, "#example=allowed");
  await shows(tab.status, "Instance: party.lp");
  await tab.append(":- seat(ann,1).\n");
  await tab.rename("party.lp", "my guests é.lp");
  await shows(tab.status, "Program: seating.lp, my guests é.lp");
  await tab.rename("seating.lp", "plan.lp");
  await shows(tab.status, "Instance: my guests é.lp");
  await tab.command("Compare Meaning with Saved File");
  await shows(tab.result("Reasons"), /differ/i);
  await tab.reload();
  await shows(tab.status, "Instance: my guests é.lp");
});

test("a tab follows another's choice of instance, and says when it deletes the project", async (t) => {
  const { open } = await site.profile(t);
  const first = await open("#example=queens");
  await first.setConstant("n", "5");
  await shows(first.status, /n=5[^]*Stored/);
  const second = await open();
  await second.setConstant("n", "6");
  await shows(first.status, "n=6");
  await second.press("Queens on a board");
  await second.choose("Delete this project…");
  await second.leave(() => second.press("Delete", second.dialog));
  await shows(first.messages, "deleted elsewhere");
  assert.doesNotMatch(await first.status.innerText(), /Stored/);
});
