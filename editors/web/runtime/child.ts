/** One run of a solver, as the server sees it. */

import { joined } from "../../vscode/solvers/bytes.ts";
import { ERRORS, FAILED, OUTPUT, type Report } from "./job.ts";

const RUNNING = -1;
const KILLED = -2;
/** The server reads so much between two looks at its other work. */
const CHUNK = 2 ** 16;
/** Nothing can make a solver wait for its reader. After a stop, more than this is left unread. */
const LAST_BYTES = 2 ** 20;

/** What was written and not yet taken, in chunks. */
class Pipe {
  readonly #chunks: { pieces: Uint8Array[]; size: number }[] = [];

  get next(): number {
    return this.#chunks[0]?.size ?? 0;
  }

  put(bytes: Uint8Array): void {
    const last = this.#chunks.at(-1);
    if (last && last.size < CHUNK) {
      last.pieces.push(bytes);
      last.size += bytes.length;
    } else if (bytes.length > 0) {
      this.#chunks.push({ pieces: [bytes], size: bytes.length });
    }
  }

  take(): Uint8Array {
    return joined(this.#chunks.shift()?.pieces ?? []);
  }

  cut(): void {
    this.#chunks.splice(LAST_BYTES / CHUNK);
  }
}

export class Child {
  onNews: (() => void) | undefined;
  worker: Worker | undefined;
  #isPrepared!: () => void;
  /** It settles once the solver is at work, or never will be. */
  readonly prepared = new Promise<void>((resolve) => (this.#isPrepared = resolve));
  readonly #output = new Pipe();
  readonly #errors = new Pipe();
  #status = RUNNING;

  /** It counts as running until its output is read, so that it can be stopped until then. */
  get status(): number {
    return this.#status !== KILLED && this.#output.next > 0 ? RUNNING : this.#status;
  }

  get hasEnded(): boolean {
    return this.#status !== RUNNING;
  }

  pipe(stream: number): Pipe {
    return stream === OUTPUT ? this.#output : this.#errors;
  }

  hear(report: Report): void {
    this.#isPrepared();
    if (this.hasEnded || report === "ready") return;
    if ("status" in report) this.#status = report.status;
    else this.pipe(report.stream).put(report.bytes);
    this.onNews?.();
    this.onNews = undefined;
  }

  fail(why: string): void {
    this.hear({ stream: ERRORS, bytes: new TextEncoder().encode(`${why}\n`) });
    this.hear({ status: FAILED });
  }

  kill(): void {
    if (this.status === RUNNING) {
      this.hear({ status: KILLED });
      this.#status = KILLED;
      this.#output.cut();
    }
    this.worker?.terminate();
    this.worker = undefined;
  }
}
