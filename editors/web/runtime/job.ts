/** One run of a solver, in a worker that takes one after another. */

import { joined } from "../../vscode/solvers/bytes.ts";

export interface Job {
  code: WebAssembly.Module;
  options: string[];
  input: Uint8Array;
  /** The limit in bytes. */
  memory: number;
}

export type Report = { stream: number; bytes: Uint8Array } | { status: number } | "ready";

/** It gives the exit status. */
export type Run = (job: Job, write: Write) => Promise<number> | number;
export type Write = (stream: number, bytes: Uint8Array) => void;

export const OUTPUT = 1;
export const ERRORS = 2;
/** The status after a fault, which leaves the worker unfit for another job. */
export const FAILED = 70;

/** Of whole lines, so many in a period are sent one by one, and the others in batches. */
const SINGLE_LINES = 100;
const PERIOD = 20;
const LINE_FEED = 10;

/** Makes this worker take jobs. `prepare` starts the solver, once. */
export function serve(prepare: (code: WebAssembly.Module) => Promise<Run> | Run): void {
  let run: Run | undefined;
  const report = (message: Report) => {
    postMessage(message);
  };
  let [held, lines, since]: [Uint8Array[], number, number] = [[], 0, 0];
  const flush = () => {
    if (held.length > 0) report({ stream: OUTPUT, bytes: joined(held) });
    held = [];
  };
  // A solver that ends a write in the middle of a line wants it seen, as after an answer set.
  const write: Write = (stream, bytes) => {
    if (stream !== OUTPUT) {
      report({ stream, bytes });
      return;
    }
    held.push(bytes);
    if (performance.now() - since > PERIOD) [lines, since] = [0, performance.now()];
    if (bytes.at(-1) !== LINE_FEED || lines++ < SINGLE_LINES) flush();
  };
  const work = async (job: Job) => {
    let status = FAILED;
    try {
      run ??= await prepare(job.code);
      report("ready");
      status = await run(job, write);
    } catch (error) {
      write(ERRORS, new TextEncoder().encode(`${String(error)}\n`));
    }
    flush();
    report({ status });
  };
  addEventListener("message", ({ data }: MessageEvent<Job>) => void work(data));
}
