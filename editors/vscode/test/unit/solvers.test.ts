/** The bundled solvers, as scripts/build.js leaves them. */

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Commands } from "../../solvers/commands.ts";
import { DEADLINE } from "../eventually.ts";
import { ENDLESS, ENDLESS_ARGUMENTS } from "../programs.ts";

const script = (name: string) =>
  fileURLToPath(new URL(`../../dist/solvers/${name}.mjs`, import.meta.url));

function run(name: string, args: string[], input: string) {
  return spawnSync(process.execPath, [script(name), ...args], { input, encoding: "utf8" });
}

test("clingo takes its options, and exits as the native one does", () => {
  const all = run("clingo", ["-V0", "0", "-c", "n=2"], 'p("é", n).');
  assert.deepEqual([all.stdout, all.status], ['p("é",2)\nSATISFIABLE\n', 30]);
  assert.equal(run("clingo", [], "a. :- a.").status, 20);
  const unsafe = run("clingo", [], "\np(X).");
  assert.match(unsafe.stderr, /^-:2:1-6: error: unsafe variables/);
  assert.equal(unsafe.status, 65);
});

test("clingo reads a program that is larger than its stack", () => {
  const program = `first. %${"x".repeat(20_000_000)}\nlast.`;
  assert.match(run("clingo", ["-V0"], program).stdout, /^first last\n/);
});

test("clingo prints a whole answer set while it searches for the next", async () => {
  const child = spawn(process.execPath, [script("clingo"), "--outf=2", "0", ...ENDLESS_ARGUMENTS], {
    timeout: DEADLINE,
  });
  child.stdin.end(ENDLESS);
  const whole = /"easy"\s*\]\s*\}/;
  let output = "";
  for await (const piece of child.stdout) {
    output += String(piece);
    if (whole.test(output)) break;
  }
  assert.ok(child.kill("SIGKILL"));
  assert.match(output, whole);
});

test("z3 answers each question, and fails after an error", () => {
  const problem =
    "(declare-const x Int)(assert (= (* 2 x) 6))(check-sat)(eval x)(assert (< x 0))(check-sat)";
  const good = run("z3", ["-in", "-smt2"], problem);
  assert.deepEqual([good.stdout, good.status], ["sat\n3\nunsat\n", 0]);
  const bad = run("z3", ["-in"], "(assert y)(check-sat)");
  assert.match(bad.stdout, /^\(error .*unknown constant y.*\nsat\n$/);
  assert.equal(bad.status, 1);
});

test("z3 gives up at its time-out", () => {
  const cubes = ["x", "y", "z"].map((name) => `(declare-const ${name} Int)`).join("");
  const problem = `${cubes}(assert (= (+ (* x x x) (* y y y) (* z z z)) 33))(check-sat)`;
  assert.equal(run("z3", ["-in"], `(set-option :timeout 100)${problem}`).stdout, "unknown\n");
});

test("commands end at their parenthesis, but not at one in a string, a symbol or a comment", () => {
  const commands = new Commands();
  assert.deepEqual(commands.take('(a ")"")" |)'), []);
  assert.deepEqual(commands.take("| ; )\n(b))(c"), ['(a ")"")" |)| ; )\n(b))']);
  assert.equal(commands.rest, "(c");
});
