/** Takes the pictures of docs/images from the packaged extension. Start it with `test/run pictures`. */

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { startCodeServer } from "./e2e/code-server.ts";
import { shows } from "./e2e/workbench.ts";

const SIZE = { width: 1130, height: 600 };

const EXAMS = readFileSync(new URL("../walkthrough/exams.lp", import.meta.url), "utf8");
const MAZE = readFileSync(
  new URL("../../../tests/programs/pictures/maze.lp", import.meta.url),
  "utf8",
).replace(/^%.*\n/, "");
const GUESTS = `table(1..2).
guest(ada; bo; cy).
friends(ada, bo). friends(bo, cy).
rivals(ada, cy).

% Everyone sits at one table.
1 { at(G, T) : table(T) } 1 :- guest(G).

% Friends sit together.
:- friends(G, H), at(G, T), not at(H, T).

% Rivals sit apart.
:- rivals(G, H), at(G, T), at(H, T).
`;
const SEATS = `table(1..2).
1 { at(G, T) : table(T) } 1 :- guest(G).
:- friends(G, H), at(G, T), not at(H, T).

%@ claim seated:
%@   guest(G) -> exists T at(G, T).

%@ claim shared:
%@   at(G, T) and at(H, T) -> G = H.
`;
const TABLES = `%@ reads at(G, T): "G sits at table T".
%@ reads rivals(G, H): "G dislikes H".

{ at(G, T) : table(T) } = 1 :- guest(G).

:- rivals(G, H), at(G, T), at(H, T).

:- table(T), 5 { at(G, T) : guest(G) }.
`;

process.env.SCREENSHOT_SCALE = "1.5";
const server = await startCodeServer({ trusted: true });
const code = await server.open(
  {
    "exams.lp": EXAMS,
    "maze.lp": MAZE,
    "guests.lp": GUESTS,
    "seats.lp": SEATS,
    "tables.lp": TABLES,
  },
  {
    "editor.renderLineHighlight": "none",
    "editor.lightbulb.enabled": "off",
    "editor.glyphMargin": false,
  },
);
await code.page.setViewportSize(SIZE);

/** Opens `file`, lets `act` set the scene without the side bar, and takes the picture. */
async function take(name: string, file: string, act: () => Promise<void>): Promise<void> {
  await code.open(file);
  await code.page.keyboard.press("Control+b");
  await act();
  await code.page.mouse.move(0, 0);
  const path = fileURLToPath(new URL(`../../../docs/images/${name}.png`, import.meta.url));
  await code.page.locator(".part.editor").screenshot({ path, animations: "disabled" });
  await code.page.keyboard.press("Escape");
  await code.command("View: Close All Editors");
  await code.page.keyboard.press("Control+b");
}

await take("hover", "exams.lp", async () => {
  await code.verdict("proved");
  await code.moveTo("exams.lp", "17:5");
  await code.command("Show or Focus Hover");
  await shows(code.popup, "↔");
});
await take("panel", "exams.lp", async () => {
  await code.moveTo("exams.lp", "14:5");
  await code.command("Clingo: Show Panel");
  await shows(code.tab("At the cursor"), "proved");
  await code.tab("At the cursor").evaluate(() => document.fonts.ready.then(() => undefined));
});
await take("picture", "maze.lp", async () => {
  await code.page.setViewportSize({ ...SIZE, height: 760 });
  await code.command("Clingo: Solve");
  await code.tab("Answer sets").getByRole("slider", { name: "Step" }).fill("3");
});
await code.page.setViewportSize(SIZE);
await take("explain", "guests.lp", async () => {
  await code.command("Clingo: Explain the Outcome");
  await shows(code.tab("Reasons"), "No answer set");
  await code.editor("guests.lp").locator(".squiggly-error, .squiggly-warning").first().waitFor();
});
await take("prove", "seats.lp", async () => {
  await code.verdict("proved");
  await code.lenses.filter({ hasText: "refuted" }).click();
  await shows(code.tab("Reasons"), "guest(");
});
await take("english", "tables.lp", async () => {
  await code.command("Clingo: Show Specification");
  await code.tab("Specification").getByRole("switch", { name: "English" }).click();
  await shows(code.tab("Specification"), "Every guest G");
  await code.editor("tables.lp").click();
  await shows(code.lenses, "does not sit");
});
await server.stop();
