/** The server's doors in a browser, without the page. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, type TestContext, test } from "node:test";
import { DEADLINE } from "../../vscode/test/eventually.ts";
import { ENDLESS, ENDLESS_ARGUMENTS, SCHUR } from "../../vscode/test/programs.ts";
import { bareSite } from "./bare.ts";

const site = await bareSite();
after(() => site.close());

const START = { position: { line: 0, character: 2 } };

/** Opens `text` as a.lp in a new worker, and gives a way to ask about it. */
async function opened(context: TestContext, text: string, script?: "old.js") {
  const page = await site.open(script);
  context.after(() => page.close());
  const diagnostics = await page.evaluate((text) => wire.open("a.lp", text), text);
  const ask = (method: string, more = {}) =>
    page.evaluate(([method, more]) => wire.ask(method, "a.lp", more), [method, more] as const);
  return { page, ask, diagnostics };
}

const PATIENT = { timeout: DEADLINE };

test(
  "a hover is answered while clingo searches, and Stop keeps what it found",
  PATIENT,
  async (t) => {
    const { page, ask } = await opened(t, ENDLESS);
    const [solving, hover] = await page.evaluate(
      async ([more, start]) => {
        const found = wire.next(
          (it) => it.method === "gringo/solveProgress" && !!it.params?.page?.total,
        );
        const solving = wire.ask("gringo/solve", "a.lp", more);
        await found;
        const hover = await wire.ask("textDocument/hover", "a.lp", start);
        await wire.request("gringo/stopSolve", {});
        return [await solving, hover] as const;
      },
      [{ models: 0, arguments: ENDLESS_ARGUMENTS }, START] as const,
    );
    assert.match(JSON.stringify(hover), /easy/);
    assert.equal(solving.result, "satisfiable");
    assert.match(String(solving.headline), /^Cancelled: 1 answer set/);
    assert.equal(
      (await ask("gringo/solve", { arguments: ENDLESS_ARGUMENTS })).result,
      "satisfiable",
    );
  },
);

test("a solver that runs out of memory costs its request", PATIENT, async (t) => {
  const { ask } = await opened(t, "{ p(1..n, 1..n) }.\n#const n = 30000.\n");
  const full = await ask("gringo/solve", { memoryLimit: 100 });
  assert.match(JSON.stringify([full.headline, full.notes]), /memory limit of 100 MB/);
  assert.equal((await ask("gringo/solve", { arguments: ["-c", "n=2"] })).result, "satisfiable");
});

test("a conflict is explained, with the constant that would help", PATIENT, async (t) => {
  const { ask } = await opened(t, SCHUR.replace("n = 4", "n = 5"));
  const explained = await ask("gringo/explain", { timeLimit: 100 });
  assert.equal(explained.result, "unsatisfiable");
  assert.match(JSON.stringify(explained), /n = 4|r = 3/);
});

test("z3 proves and clingo refutes, one program after another", PATIENT, async (t) => {
  const { page } = await opened(t, "");
  const expected = {
    coloring: "2 proved, 1 refuted",
    weights: "2 proved, 1 refuted",
    invariant: "1 proved",
  };
  for (const [name, summary] of Object.entries(expected)) {
    const file = new URL(`../../../tests/programs/prove/${name}.lp`, import.meta.url);
    const checked = await page.evaluate(
      async ([name, text]) => {
        await wire.open(name, text);
        return wire.ask("gringo/checkClaims", name, { timeLimit: 100 });
      },
      [`${name}.lp`, readFileSync(file, "utf8")] as const,
    );
    assert.equal(checked.summary, summary, name);
  }
});

test(
  "the server reads the page's files, notices a change, and hands back its own",
  PATIENT,
  async (t) => {
    const { page } = await opened(t, "");
    const [before, after, written] = await page.evaluate(async () => {
      const put = (text: string) => wire.post({ kind: "file", name: "é 1.lp", text });
      const atoms = async () => JSON.stringify((await wire.ask("gringo/solve", "b.lp")).page);
      put("q(1).");
      await wire.open("b.lp", '#include "é 1.lp".\np(X, n) :- q(X).');
      const before = await atoms();
      put("q(2).");
      wire.notify("workspace/didChangeWatchedFiles", { changes: [] });
      const after = await atoms();
      wire.post({ kind: "file", name: "b.lp", text: "" });
      await wire.ask("gringo/chooseInstance", "b.lp", { files: [], constants: { n: "8" } });
      const written = wire.next((it) => it.kind === "file");
      await wire.ask("gringo/saveInstance", "b.lp");
      return [before, after, await written] as const;
    });
    assert.match(before, /p\(1,n\)/);
    assert.match(after, /p\(2,n\)/);
    assert.equal(written.name, "gringo-ls.toml");
    assert.match(String(written.text), /n = "?8/);
  },
);

test(
  "the deepest term fits the worker's stack, and a deeper one is an error",
  PATIENT,
  async (t) => {
    const nested = (depth: number) =>
      `{ p(${"f(".repeat(depth)}X${")".repeat(depth)}) } :- X = 1..2.`;
    const { ask, diagnostics } = await opened(t, nested(990));
    assert.deepEqual(diagnostics, []);
    assert.match(JSON.stringify(await ask("textDocument/hover", START)), /p\/1/);
    assert.equal((await ask("gringo/solve")).result, "satisfiable");
    for (const method of ["explain", "profile", "tune"]) {
      assert.ok(Object.keys(await ask(`gringo/${method}`, { timeLimit: 5 })).length > 0, method);
    }
    assert.match(JSON.stringify((await opened(t, nested(5000))).diagnostics), /nest/);
  },
);

test(
  "a browser that cannot suspend has hovers, and is told why it has no solver",
  PATIENT,
  async (t) => {
    const { ask } = await opened(t, "{ a }.", "old.js");
    assert.match(JSON.stringify(await ask("gringo/solve")), /lacks JavaScript Promise Integration/);
    assert.match(JSON.stringify(await ask("textDocument/hover", START)), /a\/0/);
  },
);

test("Stop ends a flood of answer sets", PATIENT, async (t) => {
  const { page } = await opened(t, "{ a(1..40) }.");
  const { headline } = await page.evaluate(async () => {
    const many = wire.next((it) => (it.params?.page?.total ?? 0) > 500);
    const solving = wire.ask("gringo/solve", "a.lp", { models: 0 });
    await many;
    await wire.request("gringo/stopSolve", {});
    return solving;
  });
  assert.match(String(headline), /^Cancelled/);
});

test("the stack of a request that has ended is used again", PATIENT, async (t) => {
  const { page } = await opened(t, "a.");
  // Each takes 16 MB, so 300 that were kept would be more than WebAssembly can address.
  const summaries = await page.evaluate(async () => {
    const check = () => wire.ask("gringo/checkClaims", "a.lp").catch(() => ({ summary: "late" }));
    const all = new Set();
    for (let round = 0; round < 100; round++) {
      const answers = await Promise.all([check(), check(), check()]);
      all.add(answers.at(-1)?.summary);
    }
    return [...all];
  });
  assert.deepEqual(summaries, ["The program has no claims."]);
});
