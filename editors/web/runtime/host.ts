/** What the server imports beside WASI. server/src/doors/browser/host.rs says what each is for. */

import { WASIProcExit } from "@bjorn3/browser_wasi_shim";
import type { Children } from "./children.ts";
import type { Input } from "./streams.ts";
import { later } from "./timers.ts";

type Entry = (work?: number) => unknown;

/** JavaScript Promise Integration, which lets WebAssembly wait for a promise. */
const { Suspending, promising } = WebAssembly as {
  Suspending?: new (call: (...values: number[]) => Promise<void>) => Entry;
  promising?: (entry: Entry) => (work: number) => Promise<void>;
};

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  /** The browser keeps each fiber's calls apart, but not the stack that they have in memory. */
  __stack_pointer: { value: number };
}

interface Surroundings {
  children: Children;
  wrote: (path: string) => void;
  crashed: (error: unknown) => void;
}

export class Host {
  readonly #around: Surroundings;
  #exports!: Exports;
  /** The top of the stack for all that is no fiber. */
  #top = 0;
  #onMessage = 0;
  /** When the running fiber went on, if one runs. */
  #fiberSince: number | undefined;
  /** Where the stack of the fiber that is about to go on was. */
  #resumed = 0;
  #hasCrashed = false;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  attach(instance: WebAssembly.Instance): void {
    this.#exports = instance.exports as unknown as Exports;
    this.#top = this.#exports.__stack_pointer.value;
  }

  deliver(input: Input, json: string): void {
    input.put(json);
    this.#call(this.#onMessage);
  }

  imports(): WebAssembly.ModuleImports {
    const { children, wrote } = this.#around;
    const text = (at: number, length: number) => new TextDecoder().decode(this.#bytes(at, length));
    return {
      listen: (entry: number) => {
        this.#onMessage = entry;
        throw new WASIProcExit(0);
      },
      call_later: (entry: number, work: number, milliseconds: number) =>
        later(milliseconds, () => {
          this.#call(entry, work);
        }),
      call_as_fiber: (entry: number, work: number, top: number, release: number) =>
        later(0, () => void this.#runFiber(entry, work, top, release)),
      can_wait: () => this.#fiberSince !== undefined,
      busy_for: () => (this.#fiberSince === undefined ? 0 : performance.now() - this.#fiberSince),
      suspend: Suspending ? new Suspending(this.#suspend.bind(this)) : () => undefined,
      resume: () => {
        this.#exports.__stack_pointer.value = this.#resumed;
        this.#fiberSince = performance.now();
      },
      wrote: (at: number, length: number) => {
        wrote(text(at, length));
      },
      start: (command: number, length: number, input: number, size: number, memory: number) => {
        const words = JSON.parse(text(command, length)) as string[];
        return children.start(words, this.#bytes(input, size).slice(), memory);
      },
      unread: (child: number, stream: number) => children.get(child).pipe(stream).next,
      take: (child: number, stream: number, into: number) => {
        const bytes = children.get(child).pipe(stream).take();
        this.#bytes(into, bytes.length).set(bytes);
      },
      status: (child: number) => children.get(child).status,
      kill: (child: number) => {
        children.get(child).kill();
      },
      forget: (child: number) => {
        children.forget(child);
      },
    };
  }

  #bytes(at: number, length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.#exports.memory.buffer, at >>> 0, length >>> 0);
  }

  #entry(index: number): Entry {
    return this.#exports.__indirect_function_table.get(index) as Entry;
  }

  #call(entry: number, work?: number): void {
    if (this.#hasCrashed) return;
    this.#exports.__stack_pointer.value = this.#top;
    this.#fiberSince = undefined;
    try {
      this.#entry(entry)(work);
    } catch (error) {
      this.#crash(error);
    }
  }

  /** A browser that cannot suspend it runs it to its end. */
  async #runFiber(entry: number, work: number, top: number, release: number): Promise<void> {
    if (promising && !this.#hasCrashed) {
      this.#exports.__stack_pointer.value = top;
      this.#fiberSince = performance.now();
      await promising(this.#entry(entry))(work).catch(this.#crash.bind(this));
    } else {
      this.#call(entry, work);
    }
    this.#call(entry, release);
  }

  /** Each fiber goes on in a task of its own, so no other comes between this and `resume`. */
  #suspend(child: number, milliseconds: number): Promise<void> {
    const pointer = this.#exports.__stack_pointer.value;
    return new Promise((resolve) => {
      let isDue = true;
      const goOn = () => {
        if (!isDue || this.#hasCrashed) return;
        isDue = false;
        this.#resumed = pointer;
        resolve();
      };
      later(milliseconds, goOn);
      if (child === 0) return;
      this.#around.children.get(child).onNews = () => {
        later(0, goOn);
      };
    });
  }

  #crash(error: unknown): void {
    if (this.#hasCrashed) return;
    this.#hasCrashed = true;
    this.#around.crashed(error);
  }
}
