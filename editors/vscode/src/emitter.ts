import type { Disposable } from "./owner.ts";

/** Adds a listener. */
export type Event<T = void> = (listener: (value: T) => unknown) => Disposable;

export class Emitter<T = void> {
  readonly #listeners = new Set<{ listener: (value: T) => unknown }>();

  readonly event: Event<T> = (listener) => {
    const entry = { listener };
    this.#listeners.add(entry);
    return { dispose: () => this.#listeners.delete(entry) };
  };

  fire(value: T): void {
    for (const { listener } of [...this.#listeners]) listener(value);
  }
}
