/** z3's command line for SMT-LIB, around its WebAssembly build. */

import { createReadStream } from "node:fs";
import { createRequire } from "node:module";
import { init } from "z3-solver/build/low-level/index.js";
import { Commands } from "./commands.ts";

const BAD_ARGUMENT = 109;
/** The options that are another name for a parameter. */
const PARAMETERS: Record<string, string> = { t: "timeout", memory: "memory_max_size" };
/** The commands whose answer a caller may wait for, and which so end a batch. */
const ASKS = /^(?:\s|;.*\n)*\(\s*(check-sat|get-|echo|eval|exit)/;

/** What is used of the module that Emscripten built. */
interface Module {
  HEAPU32: Uint32Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  _async_Z3_eval_smtlib2_string(context: unknown, text: number): void;
  async_call(start: () => void): Promise<string>;
}

const print = (text: string) => new Promise((done) => process.stdout.write(text, done));

const load: unknown = createRequire(import.meta.url)("./z3-built.cjs");
const loaded = await init(load);
const { Z3 } = loaded;
const em = loaded.em as Module;

let file: string | undefined;
for (const word of process.argv.slice(2)) {
  const [, option, value = ""] = /^--?(\w+)(?::(.*))?$/.exec(word) ?? [];
  const [, parameter, setting = ""] = /^([\w.]+)=(.*)$/.exec(word) ?? [];
  if (option === undefined) {
    if (parameter === undefined) file = word;
    else Z3.global_param_set(parameter, setting);
  } else if (option === "version") {
    const { major, minor, build_number } = Z3.get_version();
    await print(`Z3 version ${major}.${minor}.${build_number} - 32 bit\n`);
    process.exit(0);
  } else if (option === "T") {
    setTimeout(() => void print("timeout\n").then(() => process.exit(0)), Number(value) * 1000);
  } else if (PARAMETERS[option]) {
    Z3.global_param_set(PARAMETERS[option], value);
  } else if (!["in", "smt2", "nw"].includes(option)) {
    process.stderr.write(`Error: invalid command line option: ${word}\n`);
    process.exit(BAD_ARGUMENT);
  }
}

const context = Z3.mk_context(Z3.mk_config());
let status = 0;

/**
 * The package's own function passes the text on the stack, which may be overwritten before z3's
 * thread has read it.
 */
async function evaluate(text: string): Promise<void> {
  const bytes = Buffer.from(`${text}\0`);
  const address = em._malloc(bytes.length);
  new Uint8Array(em.HEAPU32.buffer).set(bytes, address);
  const answer = await em.async_call(() => {
    em._async_Z3_eval_smtlib2_string(context, address);
  });
  em._free(address);
  if (answer.includes('(error "')) status = 1;
  await print(answer);
}

const commands = new Commands();
let batch = "";
for await (const piece of (file ? createReadStream(file) : process.stdin).setEncoding("utf8")) {
  for (const command of commands.take(String(piece))) {
    batch += command;
    const asks = ASKS.exec(command)?.[1];
    if (asks === undefined) continue;
    await evaluate(batch);
    batch = "";
    if (asks === "exit") process.exit(status);
  }
}
if (`${batch}${commands.rest}`.trim()) await evaluate(batch + commands.rest);
process.exit(status);
