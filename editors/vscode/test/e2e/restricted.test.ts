import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { SCHUR } from "../programs.ts";
import { scratch } from "../scratch.ts";
import { startCodeServer } from "./code-server.ts";
import { shows } from "./workbench.ts";

const server = await startCodeServer({ trusted: false });
after(() => server.stop());

test("an untrusted workspace is analysed, but runs nothing and chooses no executable", async () => {
  const tool = path.join(scratch({ tool: '#!/bin/sh\n: >"$0.ran"\n' }), "tool");
  const settings = { "gringo-ls.server.path": tool, "gringo-ls.solve.command": tool };
  const code = await server.open({ "schur.lp": SCHUR }, settings);
  await code.open("schur.lp", "Tight");
  await shows(code.lenses, "covered(X) ↔");
  await code.command("Clingo: Solve");
  await shows(code.notifications, "Solve is off in Restricted Mode");
  await code.screenshot("restricted");
  assert.equal(await code.webviews.count(), 0);
  assert.equal(existsSync(`${tool}.ran`), false);
});
