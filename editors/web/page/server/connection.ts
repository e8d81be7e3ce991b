import type { FromServer, ToServer } from "../../runtime/messages.ts";

interface Incoming {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string };
}

export interface Listener {
  /** A notification or a request. What it returns answers the latter. */
  called(method: string, parameters: unknown): unknown;
  wrote(name: string, text: string | null): void;
  loading(solver: string, done: boolean): void;
  crashed(reason: string): void;
}

/** JSON-RPC with one worker, for as long as that lives. */
export class Connection {
  readonly #worker = new Worker("runtime/server.js", { type: "module" });
  readonly #listener: Listener;
  readonly #pending = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  #sent = 0;
  #end: Error | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
    this.#worker.onmessage = ({ data }: MessageEvent<FromServer>) => this.#receive(data);
    // The event for a script that could not be fetched has no message.
    this.#worker.onerror = ({ message }) => listener.crashed(message || "it could not be loaded");
  }

  async request(method: string, params: unknown, signal?: AbortSignal): Promise<unknown> {
    if (this.#end) throw this.#end;
    signal?.throwIfAborted();
    const id = ++this.#sent;
    const cancel = () => {
      this.notify("$/cancelRequest", { id });
      this.#pending.get(id)?.reject(new Error("Stopped."));
    };
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending.set(id, { resolve, reject });
        this.#send({ id, method, params });
      });
    } finally {
      this.#pending.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  notify(method: string, params: unknown): void {
    this.#send({ method, params });
  }

  /** Changes the server's disk. */
  write(name: string, text: string | null): void {
    this.#post({ kind: "file", name, text });
  }

  /** Ends the worker, and fails all that waits for it with `message`. */
  end(message: string): void {
    this.#end = new Error(message);
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    for (const request of this.#pending.values()) request.reject(this.#end);
  }

  /** Half of a surrogate pair would make the server refuse the whole message. */
  #send(message: object): void {
    const mend = (_: string, value: unknown) =>
      typeof value === "string" ? value.toWellFormed() : value;
    this.#post({ kind: "message", json: JSON.stringify({ jsonrpc: "2.0", ...message }, mend) });
  }

  #post(message: ToServer): void {
    this.#worker.postMessage(message);
  }

  #receive(message: FromServer): void {
    if (message.kind === "message") this.#read(JSON.parse(message.json) as Incoming);
    else if (message.kind === "file") this.#listener.wrote(message.name, message.text);
    else if (message.kind === "loading") this.#listener.loading(message.solver, message.done);
    else if (message.kind === "crashed") this.#listener.crashed(message.reason);
  }

  #read({ id, method, params, result, error }: Incoming): void {
    if (method !== undefined) {
      const answer = this.#listener.called(method, params) ?? null;
      if (id !== undefined) this.#send({ id, result: answer });
      return;
    }
    const request = id === undefined ? undefined : this.#pending.get(id);
    if (error) request?.reject(Object.assign(new Error(error.message), { code: error.code }));
    else request?.resolve(result);
  }
}
