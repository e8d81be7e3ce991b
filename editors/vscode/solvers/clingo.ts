/** clingo's command line around its WebAssembly build, for a program on standard input. */

import { readFileSync, writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ERROR, runClingo } from "./embedded-clingo.ts";

const options = process.argv.slice(2);
const program = options.includes("--version") ? Buffer.alloc(0) : await buffer(process.stdin);
const code = new WebAssembly.Module(readFileSync(new URL("clingo.wasm", import.meta.url)));
process.exit(await runClingo({ code, options, program, write }));

function write(descriptor: number, text: Uint8Array): void {
  for (let done = 0; done < text.length;) {
    try {
      done += writeSync(descriptor, text, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") process.exit(ERROR);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
