/** The worker in which the server runs. */

import { ConsoleStdout, WASI } from "@bjorn3/browser_wasi_shim";
import { Children } from "./children.ts";
import { Clock } from "./clock.ts";
import { Disk } from "./disk.ts";
import { compile } from "./download.ts";
import { Host } from "./host.ts";
import type { FromServer, ToServer } from "./messages.ts";
import { Input, unframing } from "./streams.ts";

const tell = (message: FromServer): void => {
  postMessage(message);
};

const [clock, disk, input] = [new Clock(), new Disk(), new Input()];
const children = new Children(clock, (solver, done) => tell({ kind: "loading", solver, done }));
/** Where a panic leaves its message. */
let complaints = "";
const host = new Host({
  children,
  wrote: (path) => {
    const change = disk.noteWritten(path);
    if (change) tell(change);
  },
  crashed,
});

const early: ToServer[] = [];
let take = (message: ToServer): void => void early.push(message);
addEventListener("message", ({ data }: MessageEvent<ToServer>) => {
  take(data);
});
start().catch(crashed);

async function start(): Promise<void> {
  const output = unframing((json) => {
    tell({ kind: "message", json });
  });
  const errors = ConsoleStdout.lineBuffered((line) => (complaints += `${line}\n`));
  const streams = [input, new ConsoleStdout(output), errors];
  const wasi = new WASI(["gringo-ls", "--stdio"], [], [...streams, disk.root], { debug: false });
  const instance = await WebAssembly.instantiate(await compile("gringo-ls"), {
    wasi_snapshot_preview1: { ...wasi.wasiImport, ...clock.imports(wasi) },
    host: host.imports(),
  });
  host.attach(instance);
  if (wasi.start(instance as Parameters<WASI["start"]>[0]) !== 0) throw new Error("it has ended");
  take = (message) => {
    if (message.kind === "file") disk.apply(message);
    else if (message.kind === "echo") tell(message);
    else host.deliver(input, message.json);
  };
  early.splice(0).forEach(take);
}

function crashed(error: unknown): void {
  children.killAll();
  const said = complaints.replace(/^note: .*$/m, "").trim();
  tell({ kind: "crashed", reason: said || (error instanceof Error ? error.message : "a fault") });
  close();
}
