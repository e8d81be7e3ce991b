/** The server's clock. It stands still during a download, so that no time limit is spent on one. */

import { type WASI, wasi } from "@bjorn3/browser_wasi_shim";

export class Clock {
  #downloads = 0;
  #stoppedAt = 0;
  #lost = 0;

  async stoppedFor<T>(download: Promise<T>): Promise<T> {
    if (this.#downloads++ === 0) this.#stoppedAt = performance.now();
    try {
      return await download;
    } finally {
      if (--this.#downloads === 0) this.#lost += performance.now() - this.#stoppedAt;
    }
  }

  imports(system: WASI): WebAssembly.ModuleImports {
    return {
      clock_time_get: (id: number, _precision: bigint, into: number) => {
        const steady = (this.#downloads > 0 ? this.#stoppedAt : performance.now()) - this.#lost;
        const milliseconds = id === wasi.CLOCKID_REALTIME ? Date.now() : steady;
        const memory = new DataView(system.inst.exports.memory.buffer);
        memory.setBigUint64(into >>> 0, BigInt(Math.round(milliseconds * 1e6)), true);
        return wasi.ERRNO_SUCCESS;
      },
    };
  }
}
