import { type ChildProcess, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import type { Invocation } from "./invocation.ts";
import type { Transcript } from "./transcript.ts";

export type Ending =
  | { reason: "finished" | "cancelled" }
  | { reason: "time limit"; seconds: number }
  | { reason: "failed"; detail: string };

/** clingo's exit status adds 10 for a model, 20 for a finished search and 1 for an interruption. */
const ORDINARY_STATUS = new Set([0, 1, 10, 11, 20, 30]);
const LONGEST_TIMER = 2 ** 31 - 1;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

/** Runs clingo, without a shell, and feeds `transcript` until it has ended. */
export function runClingo(
  run: Invocation,
  transcript: Transcript,
  signal: AbortSignal,
): Promise<Ending> {
  if (signal.aborted) return Promise.resolve({ reason: "cancelled" });
  return new Promise<Ending>((resolve) => {
    const child = spawn(run.executable, run.args, {
      cwd: run.directory,
      env: { ...process.env, ...run.env },
      detached: HAS_PROCESS_GROUPS,
      windowsHide: true,
    });
    let ending: Ending | undefined;
    const end = (early: Ending) => {
      ending ??= early;
      kill(child);
    };
    const cancel = () => end({ reason: "cancelled" });
    const expire = () => end({ reason: "time limit", seconds: run.timeLimit });
    const timer =
      run.timeLimit > 0
        ? setTimeout(expire, Math.min(run.timeLimit * 1000, LONGEST_TIMER))
        : undefined;
    signal.addEventListener("abort", cancel);
    process.on("exit", cancel);

    readLines(child.stdout, (line) => transcript.stdout(line));
    readLines(child.stderr, (line) => transcript.stderr(line));
    // clingo may exit without reading its input, and then says why itself.
    child.stdin.on("error", () => undefined).end(run.input);

    child.on("error", ({ message }) => (ending ??= { reason: "failed", detail: message }));
    child.on("close", (status, killedBy) => {
      clearTimeout(timer);
      signal.removeEventListener("abort", cancel);
      process.off("exit", cancel);
      resolve(ending ?? judge(transcript, status, killedBy));
    });
  }).catch((error: unknown) => ({ reason: "failed", detail: String(error) }));
}

function judge(transcript: Transcript, status: number | null, killedBy: string | null): Ending {
  const failed = (detail: string): Ending => ({ reason: "failed", detail });
  if (transcript.failed) return failed("it reported an error");
  if (status === null) return failed(`it was killed by ${killedBy ?? "a signal"}`);
  if (!ORDINARY_STATUS.has(status)) return failed(`it exited with status ${status}`);
  return transcript.result ? { reason: "finished" } : failed("it gave no result");
}

/** Kills the whole group, since the command may be a wrapper such as `conda run clingo`. */
function kill(child: ChildProcess): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    else child.kill();
  } catch {
    // It has just ended.
  }
}

/** Unlike `readline`, drops an unfinished last line: half an answer set would be a wrong one. */
function readLines(stream: Readable, take: (line: string) => void): void {
  let pending = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => {
    const pieces = chunk.split("\n");
    const rest = pieces.pop() ?? "";
    for (const piece of pieces) {
      take((pending + piece).replace(/\r$/, ""));
      pending = "";
    }
    pending += rest;
  });
}
