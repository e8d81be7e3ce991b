/** clingo's command line around its WebAssembly build, for a program on standard input. */

import { readFileSync, writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";

type Imports = Record<string, Record<string, (size: number) => unknown>>;
type Load = (options: {
  print(line: string): void;
  printErr(line: string): void;
  instantiateWasm(imports: Imports, done: (instance: WebAssembly.Instance) => void): void;
}) => Promise<{
  ccall(name: "run", result: "number", types: string[], values: [number, string]): number;
}>;

const OUT_OF_MEMORY = 33;
const ERROR = 65;
const MEGABYTE = 2 ** 20;

const options = process.argv.slice(2);
const program = options.includes("--version") ? Buffer.alloc(0) : await buffer(process.stdin);

let memory: WebAssembly.Memory | undefined;
let grow: ((size: number) => unknown) | undefined;
const loader = new URL("clingo-wasm.mjs", import.meta.url).href;
const { default: load } = (await import(loader)) as { default: Load };
const clingo = await load({
  print: (line) => write(1, line),
  printErr: (line) => write(2, line),
  instantiateWasm(imports, done) {
    const code = new WebAssembly.Module(readFileSync(new URL("clingo.wasm", import.meta.url)));
    const instance = new WebAssembly.Instance(code, imports);
    memory = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory);
    grow = Object.values(imports)
      .flatMap((table) => Object.values(table))
      .find(({ name }) => name === "_emscripten_resize_heap");
    done(instance);
  },
});

try {
  const values: [number, string] = [place(program), options.join(" ")];
  process.exit(clingo.ccall("run", "number", ["number", "string"], values));
} catch (error) {
  if (error instanceof Object && "status" in error) process.exit(Number(error.status));
  write(2, `*** ERROR: (clingo): ${String(error)}`);
  process.exit(error instanceof RangeError ? OUT_OF_MEMORY : ERROR);
}

/**
 * Puts `text` into clingo's memory, and gives its address. The stack is too small for it and
 * `malloc` is not exported, so it goes beyond the room that clingo's own copies of it will take.
 */
function place(text: Buffer): number {
  if (!memory || !grow) throw new Error("this build of clingo does not show its memory");
  const address = memory.buffer.byteLength + 4 * text.length + MEGABYTE;
  if (!grow(address + text.length + 1)) throw new RangeError("the program is too large");
  new Uint8Array(memory.buffer).set(text, address);
  return address;
}

/** Writes at once, since clingo never yields to the event loop. */
function write(descriptor: number, line: string): void {
  let rest = Buffer.from(`${line}\n`);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") process.exit(ERROR);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
