/** The server's standard streams, on which each message has a header with its length. */

import { File, OpenFile } from "@bjorn3/browser_wasi_shim";
import { joined } from "../../vscode/solvers/bytes.ts";

const LINE_FEED = 10;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** It holds one message, which the server reads before the next is put. */
export class Input extends OpenFile {
  constructor() {
    super(new File([]));
  }

  put(json: string): void {
    const body = encoder.encode(json);
    this.file.data = joined([encoder.encode(`Content-Length: ${body.length}\r\n\r\n`), body]);
    this.file_pos = 0n;
  }
}

/** Takes the server's output in any pieces, and hands on each whole message. */
export function unframing(take: (json: string) => void): (piece: Uint8Array) => void {
  let pending: Uint8Array = new Uint8Array();
  return (piece) => {
    pending = joined([pending, piece]);
    for (;;) {
      // The server's header has one line, and then an empty one.
      const end = pending.indexOf(LINE_FEED);
      if (end < 0) return;
      const start = end + "\n\r\n".length;
      const stop = start + Number(decoder.decode(pending.subarray(0, end)).split(":")[1]);
      if (pending.length < stop) return;
      take(decoder.decode(pending.subarray(start, stop)));
      pending = pending.subarray(stop);
    }
  };
}
