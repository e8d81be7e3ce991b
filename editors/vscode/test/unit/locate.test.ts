import assert from "node:assert/strict";
import { homedir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { expand } from "../../src/executables.ts";
import { locateServer } from "../../src/server/locate.ts";
import { locateClingo } from "../../src/solve/locate.ts";
import { scratch } from "../scratch.ts";

const SUCCEEDS = "#!/bin/sh\n";
const FAILS = "#!/bin/sh\nexit 1\n";

const folder = scratch({
  "bundled/gringo-ls": SUCCEEDS,
  "own/gringo-ls": SUCCEEDS,
  "full/gringo-ls": SUCCEEDS,
  "full/clingo": SUCCEEDS,
  "full/python": SUCCEEDS,
  "pip/python3": FAILS,
  "pip/python": SUCCEEDS,
  "bare/python3": FAILS,
  "my tools/clingo": SUCCEEDS,
});
const at = (name: string) => path.join(folder, name);

async function server(onPath: string, bundled: string, setting = "", preferPath = false) {
  process.env.PATH = at(onPath);
  const found = await locateServer(
    { path: setting, preferPath },
    at(`${bundled}/gringo-ls`),
    folder,
  );
  return "problem" in found ? found.problem : path.relative(folder, found.executable);
}

async function clingo(onPath: string, setting: string | string[] = "") {
  process.env.PATH = at(onPath);
  const found = await locateClingo(setting, folder);
  return "problem" in found
    ? found.problem
    : [path.relative(folder, found.executable), ...found.args].join("|");
}

test("the server is the setting, then the bundled one, then the one on PATH", async () => {
  assert.equal(await server("full", "bundled", "own/gringo-ls"), "own/gringo-ls");
  assert.equal(await server("full", "bundled"), "bundled/gringo-ls");
  assert.equal(await server("full", "bare"), "full/gringo-ls");
});

test("PATH can be preferred", async () => {
  assert.equal(await server("full", "bundled", "", true), "full/gringo-ls");
  assert.equal(await server("bare", "bundled", "", true), "bundled/gringo-ls");
});

test("a missing server comes with advice", async () => {
  assert.match(await server("bare", "bare"), /cargo install/);
  assert.match(await server("full", "bundled", "typo"), /"typo", which is not an executable/);
});

test("without a trusted folder, a relative path names nothing", async () => {
  process.chdir(folder);
  assert.ok(
    "problem" in (await locateServer({ path: "own/gringo-ls", preferPath: false }, "", undefined)),
  );
});

test("paths may use the home and workspace folders", () => {
  assert.equal(expand("~/a/~", "/w"), `${homedir()}/a/~`);
  assert.equal(expand("${workspaceFolder}/a", "/$&"), "/$&/a");
});

test("clingo is the one on PATH, then a Python that has the module", async () => {
  assert.equal(await clingo("full"), "full/clingo");
  assert.equal(await clingo("pip"), "pip/python|-m|clingo");
  assert.match(await clingo("bare"), /pip install clingo/);
});

test("the clingo setting is a path, a command or a list of words", async () => {
  assert.equal(await clingo("full", "python -m clingo"), "full/python|-m|clingo");
  assert.equal(await clingo("full", at("my tools/clingo")), "my tools/clingo");
  assert.equal(await clingo("full", '"my tools/clingo" -t 2'), "my tools/clingo|-t|2");
  assert.equal(await clingo("full", ["clingo", "a b", "$HOME"]), "full/clingo|a b|$HOME");
  assert.match(await clingo("full", "clinog"), /"clinog".*pip install clingo/);
});
