/** The server's child processes: runs of a solver, each in a worker that can be ended. */

import { joined } from "../../vscode/solvers/bytes.ts";
import { compile } from "./download.ts";
import { ERRORS, FAILED, type Job, type Report } from "./job.ts";

const RUNNING = -1;
const KILLED = -2;
/** How long a worker waits for another job before its memory is given back. */
const IDLE = 20_000;

type Watch = (solver: string, download: Promise<WebAssembly.Module>) => Promise<WebAssembly.Module>;

class Child {
  status = RUNNING;
  onNews: (() => void) | undefined;
  worker: Worker | undefined;
  readonly #unread: Uint8Array[][] = [[], [], []];

  unread(stream: number): number {
    return this.#unread[stream]?.reduce((sum, piece) => sum + piece.length, 0) ?? 0;
  }

  take(stream: number): Uint8Array {
    return joined(this.#unread[stream]?.splice(0) ?? []);
  }

  hear(report: Report): void {
    if (this.status !== RUNNING) return;
    if ("status" in report) this.status = report.status;
    else this.#unread[report.stream]?.push(report.bytes);
    this.onNews?.();
    this.onNews = undefined;
  }

  fail(why: string): void {
    this.hear({ stream: ERRORS, bytes: new TextEncoder().encode(`${why}\n`) });
    this.hear({ status: FAILED });
    this.kill();
  }

  kill(): void {
    this.hear({ status: KILLED });
    this.worker?.terminate();
    this.worker = undefined;
  }
}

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
      code = await (this.#code ??= this.#watch(this.#name, compile(this.#name)));
    } catch (error) {
      this.#code = undefined;
      child.fail(error instanceof Error ? error.message : String(error));
      return;
    }
    if (child.status !== RUNNING) return;
    const worker = (child.worker = this.#hire());
    worker.onerror = (event) => {
      // Else it would count as a crash of the server's worker.
      event.preventDefault();
      child.fail(event.message || `the worker of ${this.#name} could not start`);
    };
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("status" in data && data.status !== FAILED && child.worker) {
        child.worker = undefined;
        this.#rest(worker);
      }
      child.hear(data);
    };
    worker.postMessage({ ...job, code } satisfies Job, [job.input.buffer]);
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
  #count = 0;

  /** `watch` is told of each download. */
  constructor(watch: Watch) {
    const solver = (name: string) => [`/solvers/${name}`, new Solver(name, watch)] as const;
    this.#solvers = new Map([solver("clingo"), solver("z3")]);
  }

  start([program = "", ...options]: string[], input: Uint8Array, memory: number): number {
    const [child, solver] = [new Child(), this.#solvers.get(program)];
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
