/** Prints the browser's table of docs/performance.md, and fails if a figure is past its target. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { unframing } from "../runtime/streams.ts";
import { bareSite } from "../test/bare.ts";
import { type Heard, Wire } from "../test/wire.ts";

const TARGET = 4;
const ROUNDS = 21;

const rule = (n: number) => `p${n}(X,Y) :- p${n >> 1}(X,Z), q${n}(Z,Y), not r${n}(X), X < Y+1.\n`;
const RULES = Array.from({ length: 1000 }, (_, index) => rule(index + 1)).join("");

type Times = Record<"idle" | "first open" | "later open" | "keystroke", number>;

const median = (all: number[]) => all.toSorted((a, b) => a - b)[all.length >> 1] ?? NaN;

/** It is also sent to the page as text, so it uses nothing around it but a new server's `wire`. */
async function measure(text: string): Promise<Times> {
  // The browser's clock is coarse, so short things are timed together.
  const mean = async (count: number, work: (index: number) => Promise<unknown>) => {
    const started = performance.now();
    for (let index = 0; index < count; index++) await work(index);
    return (performance.now() - started) / count;
  };
  const first = await mean(1, () => wire.open("a.lp", text));
  const start = { line: 500, character: text.split("\n")[500]?.lastIndexOf(".") ?? 0 };
  const edge = ", p3(X,Y)";
  let version = 1;
  const type = (index: number) => {
    const end = { ...start, character: start.character + (index % 2) * edge.length };
    return wire.edit("a.lp", ++version, { range: { start, end }, text: index % 2 ? "" : edge });
  };
  const keystrokes = [];
  for (let batch = 0; batch < 9; batch++) keystrokes.push(await mean(10, type));
  const keystroke = keystrokes.sort((a, b) => a - b)[4] ?? NaN;
  const echo = () => {
    const back = wire.next((it) => it.kind === "echo");
    wire.post({ kind: "echo" });
    return back;
  };
  const idle = "post" in wire ? await mean(40, echo) : 0;
  const later = await mean(1, () => wire.open("b.lp", text.replaceAll("(X", "b(X")));
  return { "first open": first, "later open": later, keystroke, idle };
}

async function natively(): Promise<Times> {
  assert.ok(process.env.GRINGO_LS, "start the benchmark with bench/run");
  const server = spawn(process.env.GRINGO_LS, ["--stdio"]);
  const client = new Wire((json) => {
    server.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  });
  server.stdout.on(
    "data",
    unframing((json) => client.hear(JSON.parse(json) as Heard)),
  );
  Object.assign(globalThis, { wire: await client.initialize() });
  return measure(RULES).finally(() => server.kill());
}

const site = await bareSite();
const [native, browser]: [Times[], Times[]] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  native.push(await natively());
  const page = await site.open();
  browser.push(await page.evaluate(measure, RULES));
  await page.close();
}
await site.close();

const idle = median(browser.map((it) => it.idle));
console.log(`An idle round trip to the worker took ${idle.toFixed(2)} ms.\n`);
console.log("| 1,000 rules | native | browser, less the round trip |\n| --- | --- | --- |");
for (const row of ["first open", "later open", "keystroke"] as const) {
  const baseline = median(native.map((it) => it[row]));
  const ratio = (median(browser.map((it) => it[row])) - idle) / baseline;
  const verdict = ratio <= TARGET ? "≤" : "missed";
  console.log(
    `| ${row} | ${baseline.toFixed(1)} ms | ${ratio.toFixed(1)} × (${verdict} ${TARGET}) |`,
  );
  if (ratio > TARGET) process.exitCode = 1;
}
