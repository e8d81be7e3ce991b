export interface Disposable {
  dispose(): unknown;
}

/** Something that holds listeners and the like, and lets them go with itself. */
export class Owner implements Disposable {
  readonly #owned: Disposable[] = [];

  protected own<T extends Disposable>(disposable: T): T {
    this.#owned.push(disposable);
    return disposable;
  }

  dispose(): void {
    for (const disposable of this.#owned.splice(0).reverse()) disposable.dispose();
  }
}
