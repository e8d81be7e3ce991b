/** What gringo-ls adds to the Language Server Protocol; see docs/protocol.md. */

import type { Location, Position } from "vscode-languageclient";

export type Level = "raw" | "simplified" | "integer";
export type Notation = "unicode" | "ascii" | "latex";
export type Tightness = "tight" | "locally-tight" | "not-tight";
export type CycleKind = "harmless" | "least" | "unresolved";

export interface ServerSettings {
  level: Level;
  notation: Notation;
  lenses: boolean;
}

export interface Specification {
  notation: Notation;
  text: string;
  entries: { id: string; line: number; location: Location | null }[];
}

export interface Constraint {
  id: string;
  kind: "constraint" | "objective";
  location: Location;
  comment: string | null;
  formula: string;
  status: "exact" | "input" | "partial";
}

export interface Cycle {
  predicates: string[];
  kind: CycleKind;
  reason: string;
}

export interface Graph {
  tightness: Tightness;
  dot: string;
  nodes: { id: string; name: string; location: Location | null }[];
  cycles: Cycle[];
}

export interface Program {
  directory: string | null;
  files: string[];
  constants: Record<string, string>;
  uris: string[];
}

/** The answer to each request, which is `null` instead if the document is not open. */
export interface Answers {
  "gringo/specification": Specification;
  "gringo/constraints": Constraint[];
  "gringo/graph": Graph;
  "gringo/formula": { text: string };
  "gringo/program": Program;
}

/** What a request may carry besides its document. */
export interface RequestOptions {
  position?: Position;
  notation?: Notation;
}

export interface Analysis {
  uri: string;
  tightness: Tightness;
}

export interface LensArgument {
  uri: string;
  entry: string;
}
