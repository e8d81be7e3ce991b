/** The server's child processes: runs of a solver, each in a worker that can be ended. */

import { Child } from "./child.ts";
import type { Clock } from "./clock.ts";
import { compile } from "./download.ts";
import { FAILED, type Job, type Report } from "./job.ts";

/** How long a worker waits for another job before its memory is given back. */
const IDLE = 20_000;

/** It is told when the download of a solver begins, and when it is done. */
type Watch = (solver: string, done: boolean) => void;

/** A solver's code, and the workers that wait for a job. */
class Solver {
  readonly #name: string;
  readonly #watch: Watch;
  #code: Promise<WebAssembly.Module> | undefined;
  readonly #idle = new Map<Worker, number>();

  constructor(name: string, watch: Watch) {
    [this.#name, this.#watch] = [name, watch];
  }

  async run(child: Child, job: Omit<Job, "code">): Promise<void> {
    let code: WebAssembly.Module;
    try {
      code = await (this.#code ??= this.#download());
    } catch (error) {
      this.#code = undefined;
      child.fail(error instanceof Error ? error.message : String(error));
      return;
    }
    if (child.hasEnded) return;
    const worker = (child.worker = this.#hire());
    worker.onerror = (event) => {
      // Else it would count as a crash of the server's worker.
      event.preventDefault();
      child.fail(event.message || `the worker of ${this.#name} could not start`);
    };
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data !== "ready" && "status" in data && data.status !== FAILED && child.worker) {
        child.worker = undefined;
        this.#rest(worker);
      }
      child.hear(data);
    };
    worker.postMessage({ ...job, code } satisfies Job, [job.input.buffer]);
  }

  #download(): Promise<WebAssembly.Module> {
    this.#watch(this.#name, false);
    return compile(this.#name).finally(() => this.#watch(this.#name, true));
  }

  #hire(): Worker {
    const [worker] = this.#idle.keys();
    if (!worker)
      return new Worker(new URL(`${this.#name}.js`, import.meta.url), { type: "module" });
    clearTimeout(this.#idle.get(worker));
    this.#idle.delete(worker);
    return worker;
  }

  #rest(worker: Worker): void {
    const dismiss = () => {
      this.#idle.delete(worker);
      worker.terminate();
    };
    this.#idle.set(worker, setTimeout(dismiss, IDLE));
  }
}

export class Children {
  readonly #solvers: Map<string, Solver>;
  readonly #children = new Map<number, Child>();
  readonly #clock: Clock;
  #count = 0;

  constructor(clock: Clock, watch: Watch) {
    this.#clock = clock;
    const solver = (name: string) => [`/solvers/${name}`, new Solver(name, watch)] as const;
    this.#solvers = new Map([solver("clingo"), solver("z3")]);
  }

  start([program = "", ...options]: string[], input: Uint8Array, memory: number): number {
    const [child, solver] = [new Child(), this.#solvers.get(program)];
    void this.#clock.stopFor(child.prepared);
    if (solver) void solver.run(child, { options, input, memory });
    else child.fail(`there is no ${program} in a browser`);
    this.#children.set(++this.#count, child);
    return this.#count;
  }

  get(id: number): Child {
    const child = this.#children.get(id);
    if (!child) throw new Error(`there is no child ${id}`);
    return child;
  }

  forget(id: number): void {
    this.get(id).kill();
    this.#children.delete(id);
  }

  killAll(): void {
    for (const child of this.#children.values()) child.kill();
  }
}
