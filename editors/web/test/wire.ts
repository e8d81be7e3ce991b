/** A bare client of the protocol, for the server's worker or for a native process. */

import { FOLDER, type FromServer, OPTIONS, type ToServer } from "../runtime/messages.ts";

type Fields = Record<string, unknown>;

/** A message of the protocol, or another of the worker's. */
export interface Heard extends Fields {
  params?: { uri?: string; version?: number; diagnostics?: Fields[]; page?: { total: number } };
  result?: Fields;
  error?: { message: string };
}

export const uriOf = (name: string) => `file://${FOLDER}/${name}`;

export class Wire {
  readonly #send: (json: string) => void;
  readonly #listeners = new Set<(message: Heard) => void>();
  #id = 0;

  constructor(send: (json: string) => void) {
    this.#send = send;
  }

  hear(message: Heard): void {
    for (const listener of [...this.#listeners]) listener(message);
  }

  /** The next message that is wanted. */
  next(wants: (message: Heard) => boolean): Promise<Heard> {
    return new Promise((resolve, reject) => {
      const listener = (message: Heard) => {
        if (message.kind === "crashed") reject(new Error(`crashed: ${String(message.reason)}`));
        else if (wants(message)) resolve(message);
        else return;
        this.#listeners.delete(listener);
      };
      this.#listeners.add(listener);
    });
  }

  notify(method: string, params: Fields): void {
    this.#send(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  async request(method: string, params: Fields): Promise<Fields> {
    const id = ++this.#id;
    const answer = this.next((it) => it.id === id && !it.method);
    this.#send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    const { result, error } = await answer;
    if (error) throw new Error(error.message);
    return result ?? {};
  }

  ask(method: string, name: string, more: Fields = {}): Promise<Fields> {
    return this.request(method, { textDocument: { uri: uriOf(name) }, ...more });
  }

  async initialize(): Promise<this> {
    const initializationOptions = { ...OPTIONS, checkClaims: false };
    await this.request("initialize", {
      capabilities: {},
      rootUri: uriOf(""),
      initializationOptions,
    });
    return this;
  }

  /** Answers with the diagnostics. */
  open(name: string, text: string): Promise<Fields[]> {
    const textDocument = { uri: uriOf(name), languageId: "clingo", version: 1, text };
    return this.#diagnosed("textDocument/didOpen", { textDocument });
  }

  edit(name: string, version: number, change: Fields): Promise<Fields[]> {
    const textDocument = { uri: uriOf(name), version };
    return this.#diagnosed("textDocument/didChange", { textDocument, contentChanges: [change] });
  }

  async #diagnosed(method: string, params: Fields & { textDocument: Fields }): Promise<Fields[]> {
    const { uri, version } = params.textDocument;
    const told = this.next((it) => it.params?.uri === uri && it.params?.version === version);
    this.notify(method, params);
    return (await told).params?.diagnostics ?? [];
  }
}

export class WorkerWire extends Wire {
  readonly post: (message: ToServer) => void;

  constructor(script = "runtime/server.js") {
    const worker = new Worker(script, { type: "module" });
    super((json) => worker.postMessage({ kind: "message", json }));
    this.post = (message) => worker.postMessage(message);
    worker.onmessage = ({ data }: MessageEvent<FromServer>) =>
      this.hear(data.kind === "message" ? (JSON.parse(data.json) as Heard) : { ...data });
  }
}
