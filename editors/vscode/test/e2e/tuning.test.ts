/** Finding and applying rewrites, with the bundled solvers alone. */

import { after, afterEach, test } from "node:test";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const SEATS = `{ seat(G, 1..20) } = 1 :- G = 1..20.
:- seat(G, S), seat(H, S), G != H.
#show seat/2.
`;
const COUNTED = "#count{ G : seat(G, S) } > 1";

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open({ "seats.lp": SEATS, "rows.lp": SEATS });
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

test("the code action on a statement tunes it", async () => {
  await code.open("rows.lp");
  await code.moveTo("rows.lp", "2:5");
  await code.command("Quick Fix...");
  await shows(code.page.locator(".action-widget .focused"), "Make this faster…");
  await code.page.keyboard.press("Enter");
  await shows(tuning.locator("ins"), COUNTED);
});
