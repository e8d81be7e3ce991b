/** Cuts SMT-LIB text, which may arrive in any pieces, after its last whole command. */
export class Commands {
  #pending = "";
  #depth = 0;
  /** The character that ends the string, quoted symbol or comment that is open. */
  #closer: string | undefined;

  /** The commands that `piece` completes. */
  take(piece: string): string[] {
    const whole: string[] = [];
    let start = 0;
    for (let index = 0; index < piece.length; index++) {
      if (!this.#ends(piece.charAt(index))) continue;
      whole.push(this.#pending + piece.slice(start, index + 1));
      this.#pending = "";
      start = index + 1;
    }
    this.#pending += piece.slice(start);
    return whole;
  }

  get rest(): string {
    return this.#pending;
  }

  #ends(character: string): boolean {
    if (this.#closer !== undefined) {
      if (character === this.#closer) this.#closer = undefined;
    } else if (character === '"' || character === "|") {
      this.#closer = character;
    } else if (character === ";") {
      this.#closer = "\n";
    } else if (character === "(") {
      this.#depth++;
    } else if (character === ")") {
      this.#depth = Math.max(0, this.#depth - 1);
      return this.#depth === 0;
    }
    return false;
  }
}
