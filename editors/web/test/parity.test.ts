/** The WebAssembly server says what the native one says. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, globSync, openSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { WASI } from "node:wasi";
import { scratch } from "../../vscode/test/scratch.ts";
import { SERVER } from "../scripts/runtime.js";

const PROGRAMS = fileURLToPath(new URL("../../../tests/programs", import.meta.url));
const code = await WebAssembly.compile(readFileSync(SERVER));
const output = path.join(scratch(), "output");
const stderr = openSync(devNull, "w");

/** These commands use nothing of the worker's but WASI. */
const host = Object.fromEntries(
  WebAssembly.Module.imports(code)
    .filter((it) => it.module === "host")
    .map(({ name }) => [name, () => assert.fail(`the command called ${name}`)]),
);

function embedded(words: string[]) {
  const stdout = openSync(output, "w");
  const args = ["gringo-ls", ...words];
  const wasi = new WASI({ version: "preview1", args, preopens: { "/": PROGRAMS }, stdout, stderr });
  const status = wasi.start(new WebAssembly.Instance(code, { ...wasi.getImportObject(), host }));
  closeSync(stdout);
  return { status, json: JSON.parse(readFileSync(output, "utf8")) as unknown };
}

function native(words: string[]) {
  assert.ok(process.env.GRINGO_LS, "start these tests with test/run");
  const { status, stdout } = spawnSync(process.env.GRINGO_LS, words, { cwd: PROGRAMS });
  return { status, json: JSON.parse(String(stdout)) as unknown };
}

for (const command of ["complete", "check"]) {
  test(`${command} gives the same JSON on all of tests/programs`, () => {
    const files = globSync("**/*.lp", { cwd: PROGRAMS });
    assert.ok(files.length > 100);
    for (const file of files) {
      const words = [command, "--format", "json", file];
      assert.deepEqual(embedded(words), native(words), file);
    }
  });
}
