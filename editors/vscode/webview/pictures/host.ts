/** All that pictures need of the page around them. Nothing in this folder knows VS Code. */

import type { Picture, Wanted } from "../../src/protocol/pictures.ts";

export type Question =
  /** Without an atom, the host asks the user for one. */
  | { about: "atom"; answer: number; atom?: string }
  /** About some answer set that has the atom. */
  | { about: "possible"; atom: string }
  | { about: "unwanted"; answer: number; atoms: string[] }
  | { about: "cost"; answer: number };

export interface Host {
  /** The host remembers the `choice`, a recipe, for all later pictures of the program. */
  picture(wanted: Wanted, choice?: string): Promise<Picture | null>;
  /** Graphviz's SVG for a graph, or `null` if that fails. */
  layout(dot: string): Promise<string | null>;
  explain(question: Question): void;
  save(name: string, text: string): void;
  /** Another answer set has become the current one. */
  select(answer: number): void;
}
