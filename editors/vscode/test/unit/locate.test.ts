import assert from "node:assert/strict";
import { homedir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { commandWords, expand } from "../../src/executables.ts";
import { locateServer } from "../../src/server/locate.ts";
import { scratch } from "../scratch.ts";

const SUCCEEDS = "#!/bin/sh\n";

const folder = scratch({
  "bundled/gringo-ls": SUCCEEDS,
  "own/gringo-ls": SUCCEEDS,
  "full/gringo-ls": SUCCEEDS,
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

test("a solver's setting is a path, a command or a list of words", () => {
  const words = (setting: string | string[]) => commandWords(setting, folder);
  assert.equal(words(""), undefined);
  assert.deepEqual(words("python -m clingo"), ["python", "-m", "clingo"]);
  assert.deepEqual(words("my tools/clingo"), [at("my tools/clingo")]);
  assert.deepEqual(words("${workspaceFolder}/my tools/clingo"), [at("my tools/clingo")]);
  assert.deepEqual(words('"my tools/clingo" -t 2'), [at("my tools/clingo"), "-t", "2"]);
  assert.deepEqual(words(["clingo", "a b", "$HOME"]), ["clingo", "a b", "$HOME"]);
});
