/** Runs clingo's WebAssembly build as its command line would, in Node or in a browser. */

import { joined } from "./bytes.ts";

type SystemCall = (...values: number[]) => unknown;
type Imports = Record<string, Record<string, SystemCall>>;
type Load = (options: {
  instantiateWasm(imports: Imports, done: (instance: WebAssembly.Instance) => void): void;
}) => Promise<{
  ccall(name: "run", result: "number", types: string[], values: [number, string]): number;
}>;

export interface Run {
  code: WebAssembly.Module;
  options: string[];
  program: Uint8Array;
  /** In bytes. */
  memory?: number;
  /** It must not wait, since clingo never yields to the event loop. */
  write: (descriptor: number, bytes: Uint8Array) => void;
}

const OUT_OF_MEMORY = 33;
export const ERROR = 65;
const MEGABYTE = 2 ** 20;

/** Gives the exit status. Emscripten's loader must be beside the bundle. */
export async function runClingo(run: Run): Promise<number> {
  const { code, options, program, write } = run;
  const machine = new Machine(run);
  const loader = new URL("clingo-wasm.mjs", import.meta.url).href;
  const { default: load } = (await import(loader)) as { default: Load };
  const clingo = await load({
    instantiateWasm(imports, done) {
      done(machine.instantiate(code, imports));
    },
  });
  try {
    const values: [number, string] = [machine.place(program), options.join(" ")];
    return clingo.ccall("run", "number", ["number", "string"], values);
  } catch (error) {
    if (error instanceof Object && "status" in error) return Number(error.status);
    write(2, new TextEncoder().encode(`*** ERROR: (clingo): ${String(error)}\n`));
    return error instanceof RangeError ? OUT_OF_MEMORY : ERROR;
  }
}

/** clingo's memory, and the system calls that are answered here. */
class Machine {
  readonly #run: Run;
  #memory: WebAssembly.Memory | undefined;
  #grow: SystemCall | undefined;

  constructor(run: Run) {
    this.#run = run;
  }

  instantiate(code: WebAssembly.Module, imports: Imports): WebAssembly.Instance {
    const { memory: limit = Infinity } = this.#run;
    // The keys are minified, so a call is known by the name of its function.
    for (const table of Object.values(imports)) {
      for (const [key, call] of Object.entries(table)) {
        if (call.name === "_emscripten_resize_heap") {
          table[key] = this.#grow = (size) => size >>> 0 <= limit && call(size);
        }
        if (call.name === "_fd_write") table[key] = this.#unbuffered(call);
      }
    }
    const instance = new WebAssembly.Instance(code, imports);
    this.#memory = Object.values(instance.exports).find((it) => it instanceof WebAssembly.Memory);
    return instance;
  }

  /**
   * Puts `text` into clingo's memory, and gives its address. The stack is too small for it and
   * `malloc` is not exported, so it goes beyond the room that clingo's own copies of it will take.
   */
  place(text: Uint8Array): number {
    const address = this.#heap().length + 4 * text.length + MEGABYTE;
    if (!this.#grow?.(address + text.length + 1)) throw new RangeError("the program is too large");
    this.#heap().set(text, address);
    return address;
  }

  #heap(): Uint8Array {
    if (!this.#memory) throw new Error("this build of clingo does not show its memory");
    return new Uint8Array(this.#memory.buffer);
  }

  /** The loader holds back an unfinished line, and the end of each answer set in JSON is one. */
  #unbuffered(writeVector: SystemCall): SystemCall {
    return (descriptor, vector, count, written) => {
      if (descriptor > 2) return writeVector(descriptor, vector, count, written);
      const heap = this.#heap();
      const words = new DataView(heap.buffer);
      const pieces = Array.from({ length: count }, (_, index) => {
        const start = words.getUint32(vector + 8 * index, true);
        return heap.subarray(start, start + words.getUint32(vector + 8 * index + 4, true));
      });
      const text = joined(pieces);
      this.#run.write(descriptor, text);
      words.setUint32(written, text.length, true);
      return 0;
    };
  }
}
