import { setTimeout as sleep } from "node:timers/promises";

/** In milliseconds, and ample for a busy machine. TEST_DEADLINE lets a failure show sooner. */
export const DEADLINE = Number(process.env.TEST_DEADLINE ?? 120_000);

/** Retries `attempt` until it stops throwing, and throws its last error at the deadline. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const end = Date.now() + DEADLINE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
      await sleep(50);
    }
  }
}
