/** Calls things back, each in a task of its own. */

const due: (() => void)[] = [];
// A browser stretches a chain of timers to 4 ms each, but not one of messages.
const { port1, port2 } = new MessageChannel();
port1.onmessage = () => due.shift()?.();

export function later(milliseconds: number, work: () => void): void {
  if (milliseconds >= 1) {
    setTimeout(work, milliseconds);
  } else {
    due.push(work);
    port2.postMessage(undefined);
  }
}
