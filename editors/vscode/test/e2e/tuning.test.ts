/** Finding and applying rewrites, with the bundled solvers alone. */

import { after, afterEach, test } from "node:test";
import { eventually } from "../eventually.ts";
import { startCodeServer } from "./code-server.ts";
import { BRIEFLY, shows } from "./workbench.ts";

const SEATS = `{ seat(G, 1..20) } = 1 :- G = 1..20.
:- seat(G, S), seat(H, S), G != H.
#show seat/2.
`;
const COUNTED = "#count{ G : seat(G, S) } > 1";

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({ "seats.lp": SEATS, "one.lp": SEATS });
afterEach(({ name }) => code.finish(name));

const tuning = code.webview.getByRole("tabpanel", { name: "Rewrites" });

test("Tune shows a rewrite with its gain and warrant, and applies it", async () => {
  await code.open("seats.lp");
  await code.command("Clingo: Tune");
  await shows(tuning, /^1 rewrite makes[^]*ground size[^]*(proved|by rule)/);
  await shows(tuning.locator("ins"), COUNTED);
  await code.screenshot("tuning");
  await tuning.getByRole("button", { name: "Apply" }).click();
  await shows(code.editor("seats.lp"), COUNTED);
  await shows(tuning, "Applied 1 rewrite.");
});

test("a statement offers to be tuned, and then offers its rewrite", async () => {
  const choose = (title: string) =>
    eventually(async () => {
      await code.moveTo("one.lp", "2:5");
      await code.page.keyboard.press("Control+Shift+r");
      await code.page.locator(".action-widget").getByText(title).waitFor(BRIEFLY);
      await code.page.locator(".action-widget").getByText(title).click({ force: true });
    });
  await code.open("one.lp");
  await choose("Make this faster");
  await shows(tuning, /^1 rewrite makes/);
  await choose("times smaller");
  await shows(code.editor("one.lp"), COUNTED);
});
