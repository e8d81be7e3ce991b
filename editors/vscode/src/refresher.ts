/** Runs a task one at a time, with a pause between runs, folding the requests made meanwhile. */
export class Refresher {
  readonly #task: () => Promise<void> | void;
  readonly #pause: number;
  #idle: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;

  constructor(task: () => Promise<void> | void, pause = 100) {
    this.#task = task;
    this.#pause = pause;
  }

  /** Settles with a run that began after this call. */
  request(): Promise<void> {
    if (!this.#next) {
      this.#next = this.#idle.then(() => {
        this.#next = undefined;
        return this.#task();
      });
      const rest = () => new Promise((resolve) => setTimeout(resolve, this.#pause));
      this.#idle = this.#next.then(rest, rest);
    }
    return this.#next;
  }
}
