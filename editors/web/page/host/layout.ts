import type { Layout } from "../../../vscode/src/host.ts";

/** Graphviz in a worker, which is fetched for the first graph and ended if one takes too long. */
export class WorkerLayout implements Layout {
  #worker: Worker | undefined;

  async svg(dot: string, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    const worker = (this.#worker ??= new Worker("graphviz.js", { type: "module" }));
    const { promise, resolve, reject } = Promise.withResolvers<string>();
    const abort = () => reject(signal.reason);
    worker.onmessage = ({ data }: MessageEvent<string | Error>) =>
      data instanceof Error ? reject(data) : resolve(data);
    worker.onerror = () => reject(new Error("it could not be loaded"));
    signal.addEventListener("abort", abort);
    worker.postMessage(dot);
    try {
      return await promise;
    } catch (error) {
      this.dispose();
      throw error;
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  dispose(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
