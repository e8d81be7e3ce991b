import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Layout } from "../host.ts";

/** Lays out one graph at a time in a thread, since a large one can take Graphviz minutes. */
export class ThreadLayout implements Layout {
  readonly #script: string;
  #worker: Worker | undefined;
  #last: { dot: string; svg: string } | undefined;

  constructor(script: string) {
    this.#script = script;
  }

  async svg(dot: string, signal: AbortSignal): Promise<string> {
    if (this.#last?.dot === dot) return this.#last.svg;
    this.#worker ??= new Worker(this.#script);
    this.#worker.postMessage(dot);
    try {
      const [svg] = (await once(this.#worker, "message", { signal })) as [string];
      this.#last = { dot, svg };
      return svg;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  dispose(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }
}
