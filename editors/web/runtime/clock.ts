/** The server's clock. It stands still while a solver is fetched or started, so no limit is spent. */

import { type WASI, wasi } from "@bjorn3/browser_wasi_shim";

export class Clock {
  #waits = 0;
  #stoppedAt = 0;
  #lost = 0;

  async stopFor(wait: Promise<void>): Promise<void> {
    if (this.#waits++ === 0) this.#stoppedAt = performance.now();
    await wait;
    if (--this.#waits === 0) this.#lost += performance.now() - this.#stoppedAt;
  }

  imports(system: WASI): WebAssembly.ModuleImports {
    return {
      clock_time_get: (id: number, _precision: bigint, into: number) => {
        const steady = (this.#waits > 0 ? this.#stoppedAt : performance.now()) - this.#lost;
        const milliseconds = id === wasi.CLOCKID_REALTIME ? Date.now() : steady;
        const memory = new DataView(system.inst.exports.memory.buffer);
        memory.setBigUint64(into >>> 0, BigInt(Math.round(milliseconds * 1e6)), true);
        return wasi.ERRNO_SUCCESS;
      },
    };
  }
}
