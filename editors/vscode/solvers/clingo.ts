/** clingo's command line around its WebAssembly build, for a program on standard input. */

import { readFileSync, writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";

type SystemCall = (...values: number[]) => unknown;
type Imports = Record<string, Record<string, SystemCall>>;
type Load = (options: {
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
let grow: SystemCall | undefined;
const loader = new URL("clingo-wasm.mjs", import.meta.url).href;
const { default: load } = (await import(loader)) as { default: Load };
const clingo = await load({
  instantiateWasm(imports, done) {
    // The keys are minified, so a call is known by the name of its function.
    for (const table of Object.values(imports)) {
      for (const [key, call] of Object.entries(table)) {
        if (call.name === "_emscripten_resize_heap") grow = call;
        if (call.name === "_fd_write") table[key] = unbuffered(call);
      }
    }
    const code = new WebAssembly.Module(readFileSync(new URL("clingo.wasm", import.meta.url)));
    const instance = new WebAssembly.Instance(code, imports);
    memory = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory);
    done(instance);
  },
});

try {
  const values: [number, string] = [place(program), options.join(" ")];
  process.exit(clingo.ccall("run", "number", ["number", "string"], values));
} catch (error) {
  if (error instanceof Object && "status" in error) process.exit(Number(error.status));
  write(2, Buffer.from(`*** ERROR: (clingo): ${String(error)}\n`));
  process.exit(error instanceof RangeError ? OUT_OF_MEMORY : ERROR);
}

function heap(): Buffer {
  if (!memory) throw new Error("this build of clingo does not show its memory");
  return Buffer.from(memory.buffer);
}

/**
 * Puts `text` into clingo's memory, and gives its address. The stack is too small for it and
 * `malloc` is not exported, so it goes beyond the room that clingo's own copies of it will take.
 */
function place(text: Buffer): number {
  const address = heap().length + 4 * text.length + MEGABYTE;
  if (!grow?.(address + text.length + 1)) throw new RangeError("the program is too large");
  heap().set(text, address);
  return address;
}

/** The loader holds back an unfinished line, and the end of each answer set in JSON is one. */
function unbuffered(writeVector: SystemCall): SystemCall {
  return (descriptor, vector, count, written) => {
    if (descriptor > 2) return writeVector(descriptor, vector, count, written);
    const bytes = heap();
    const pieces = Array.from({ length: count }, (_, index) => {
      const start = bytes.readUInt32LE(vector + 8 * index);
      return bytes.subarray(start, start + bytes.readUInt32LE(vector + 8 * index + 4));
    });
    const text = Buffer.concat(pieces);
    write(descriptor, text);
    bytes.writeUInt32LE(text.length, written);
    return 0;
  };
}

/** Writes at once, since clingo never yields to the event loop. */
function write(descriptor: number, text: Buffer): void {
  for (let done = 0; done < text.length;) {
    try {
      done += writeSync(descriptor, text, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") process.exit(ERROR);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
