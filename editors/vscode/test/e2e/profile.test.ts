/** Profile, and Solve's word on where its time goes. clingo is the bundled one. */

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { eventually } from "../eventually.ts";
import { ENDLESS, ENDLESS_ARGUMENTS } from "../programs.ts";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const WIDE = `#const n = 400.
{ pick(1..n) }.
pair(A, B) :- pick(A), pick(B), B = 2*A.
:- pick(A), pick(B), pick(C), pick(D), A*B + C*D = 1.
`;

const server = await startCodeServer({ trusted: true });
after(() => server.stop());
const code = await server.open(
  { "wide.lp": WIDE, "stuck.lp": WIDE, "hard.lp": `${ENDLESS}:- easy.\n` },
  { "gringo-ls.solve.arguments": ENDLESS_ARGUMENTS, "gringo-ls.solve.timeLimit": 0 },
);
afterEach(({ name }) => code.finish(name));

const answers = code.tab("Answer sets");
const profile = code.webview.getByRole("tabpanel", { name: "Profile" });

/** The texts that stand beside the lines of a file. */
function marks(name: string): Promise<string> {
  const spans = code.editor(name).locator(".view-line span");
  return spans.evaluateAll((all) =>
    all.map((it) => getComputedStyle(it, "::after").content).join(),
  );
}

test("Profile lists the costs, and they stand beside the statements until an edit", async () => {
  await code.open("wide.lp");
  await code.command("Clingo: Profile the Grounding");
  await shows(
    profile,
    /wide.lp:4 causes nearly all[^]*each take 400 values[^]*pair\/2 200 possible/,
  );
  await eventually(async () => assert.match(await marks("wide.lp"), /"200 instances, /));
  await code.screenshot("profile");
  await code.hover(code.token("wide.lp", "pair"), "In the profile: 200 possible atoms.");
  await profile.getByRole("link", { name: "wide.lp:4" }).click();
  await shows(code.statusBar, "Ln 4, Col");
  await code.append("wide.lp", "more.");
  await eventually(async () => assert.doesNotMatch(await marks("wide.lp"), /instances/));
});

test("Solve names the costly statement when it is stopped while grounding", async () => {
  await code.open("stuck.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /^Solving: grounding…/);
  await answers.getByRole("button", { name: "Stop" }).click();
  await shows(answers, /^Cancelled, while still grounding[^]*costliest statement is stuck.lp:4/);
  await code.screenshot("stopped-grounding");
  await answers.getByRole("button", { name: "Profile the grounding" }).click();
  await shows(profile, /stuck.lp:4 causes nearly all/);
});

test("Solve says when the bundled clingo is searching, before a profile could help", async () => {
  await code.open("hard.lp");
  await code.command("Clingo: Solve");
  await shows(answers, /^Solving: searching…/);
  await answers.getByRole("button", { name: "Stop" }).click();
  await shows(answers, /^Cancelled: no answer set so far/);
});
