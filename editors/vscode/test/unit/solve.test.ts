/** Runs the real clingo, and checks the text that the user would read. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { invocation, type SolveSettings } from "../../src/solve/invocation.ts";
import { locateClingo } from "../../src/solve/locate.ts";
import { runClingo } from "../../src/solve/process.ts";
import { report } from "../../src/solve/report.ts";
import { Transcript } from "../../src/solve/transcript.ts";
import { eventually } from "../eventually.ts";
import { ENDLESS, ENDLESS_ARGUMENTS, MARKUP } from "../programs.ts";
import { scratch } from "../scratch.ts";

interface Options extends Partial<SolveSettings> {
  constants?: Record<string, string>;
}

/** Starts clingo on the `.lp` files among `files`, or on a text that has no file. */
async function start(files: string | Record<string, string>, options: Options = {}) {
  const onDisk = typeof files === "string" ? {} : files;
  const directory = scratch(onDisk);
  const settings = { command: "", arguments: [], models: null, timeLimit: 0, ...options };
  const clingo = await locateClingo(settings.command, directory);
  assert.ok("executable" in clingo);
  const paths = Object.keys(onDisk)
    .filter((name) => name.endsWith(".lp"))
    .map((name) => path.join(directory, name));
  const program = { directory, files: paths, constants: options.constants ?? {}, uris: [] };
  const text = () => (typeof files === "string" ? files : "");
  const transcript = new Transcript();
  const controller = new AbortController();
  const run = invocation(clingo, program, settings, { directory, text });
  const result = runClingo(run, transcript, controller.signal).then((ending) =>
    report("clingo", transcript, ending),
  );
  return { directory, transcript, controller, result };
}

async function solve(files: string | Record<string, string>, options: Options = {}) {
  return (await start(files, options)).result;
}

test("an answer set is sorted, with a line per predicate", async () => {
  assert.equal(
    await solve('q(10;9). p("b a"). -r. p("\\" x").'),
    '% Satisfiable: 1 answer set; there may be more.\n% clingo\n\n% Answer 1\n-r\np("\\" x") p("b a")\nq(9) q(10)\n',
  );
});

test("the number of models is a setting, which an argument overrides", async () => {
  assert.match(
    await solve("{a;b}.", { models: 0 }),
    /^% Satisfiable: 4 answer sets\.\n[^]*% \(empty\)/,
  );
  assert.match(
    await solve("{a;b}.", { models: 0, arguments: ["-n", "2"] }),
    /2 answer sets; there may be more/,
  );
});

test("costs, optimum and unsatisfiability", async () => {
  const best = await solve("{a;b}. :~ not a. [1@1] :~ b. [2@2] :~ . [5@2,x]");
  assert.match(best, /^% Optimum found: .*, best cost 5 0\./);
  assert.match(best, /, cost 5 0\na\n$/);
  assert.match(await solve("a. :- a."), /^% Unsatisfiable: no answer sets\./);
});

test("file names and constants reach clingo as they are", async () => {
  const files = { "--version.lp": "a.", "-x $(b); é.lp": "p(n)." };
  const text = await solve(files, { constants: { n: `"${MARKUP}"` } });
  assert.ok(text.endsWith(`\na\np("${MARKUP}")\n`), text);
});

test("a clingo.py beside the program does not stand in for clingo", async () => {
  assert.match(await solve({ "a.lp": "a.", "clingo.py": "print('mine')" }), /^% Satisfiable/);
});

test("a script runs, and its own error is shown", async () => {
  const script = (code: string) => `#script (python)\n${code}\n#end.\np(@f()).`;
  assert.match(await solve(script("import clingo\nf = lambda: clingo.Number(7)")), /\np\(7\)\n/);
  assert.match(await solve(script("raise ValueError('no good')")), /^% clingo failed[^]*no good/);
});

test("errors are shown without Python's traceback", async () => {
  const text = await solve({ "a.lp": "p(X)." });
  assert.match(text, /^% clingo failed[^]*% \.\/a\.lp:1:1-6: error: unsafe variables/);
  assert.doesNotMatch(text, /Traceback|\.py|RuntimeError/);
  assert.match(
    await solve("a.", { arguments: ["--nonsense"] }),
    /^% clingo failed[^]*unknown option/,
  );
});

test("a command that is not clingo fails", async () => {
  assert.match(await solve("a.", { command: "true" }), /gave no result/);
  assert.match(await solve("a.", { command: ["sh", "-c", "exit 65"] }), /status 65/);
  assert.match(
    await solve({ broken: "#!/no/such/interpreter" }, { command: "./broken" }),
    /^% clingo failed: .*ENOENT/,
  );
});

test("answer sets arrive during the search, and outlast cancelling", async () => {
  const run = await start(ENDLESS, { models: 0, arguments: ENDLESS_ARGUMENTS });
  await eventually(() =>
    assert.match(report("", run.transcript), /^% Solving: 1 answer set so far/),
  );
  run.controller.abort();
  assert.match(await run.result, /^% Cancelled: 1 answer set\.[^]*\neasy\n$/);
});

test("the time limit also ends grounding", async () => {
  assert.match(
    await solve("p(0). p(X+1) :- p(X).", { timeLimit: 0.5 }),
    /^% Stopped at the time limit of 0.5 s: no answer sets/,
  );
});

test("cancelling ends a wrapper's child, and shows no half of an answer set", async () => {
  const wrapper = "#!/bin/sh\nprintf 'Answer: 1\\nhalf'\nsleep 600 &\necho >started\nwait\n";
  const run = await start({ wrapper }, { command: "./wrapper" });
  await eventually(() => readFileSync(path.join(run.directory, "started")));
  run.controller.abort();
  // The child holds the pipes, so the run ends only if it does.
  assert.match(await run.result, /^% Cancelled: no answer sets/);
});

test("a flood of answer sets is counted, and the last one kept", async () => {
  const text = await solve("{ p(1..16) }.", { models: 0 });
  assert.match(text, /^% Satisfiable: 65,536 answer sets\./);
  assert.match(text, /to 65535 are left out\.\n\n% Answer 65536\n/);
  assert.ok(text.length < 1_200_000);
});

test("what an extension of clingo prints stays with its answer set", () => {
  const transcript = new Transcript();
  const lines = [
    "Solving...",
    "Answer: 1",
    "a",
    "Assignment:",
    "x=1",
    "Solving...",
    "Answer: 1",
    "b",
  ];
  for (const line of lines) transcript.stdout(line);
  assert.match(report("", transcript), /% Answer 1\na\nAssignment:\nx=1\n\n% Answer 2\nb\n$/);
});
