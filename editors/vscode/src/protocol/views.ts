/** See docs/protocol/views.md. */

import type { Command, Location, Position } from "vscode-languageclient";

export type Level = "raw" | "simplified" | "integer" | "readable";
export type Notation = "unicode" | "ascii" | "latex" | "english";
export type Tightness = "tight" | "locally-tight" | "not-tight";
export type Status = "exact" | "input" | "partial";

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
  status: Status;
}

export interface Predicate {
  name: string;
  location: Location | null;
}

export interface Formula {
  kind: "formula";
  text: string;
  lines: { indent: number; latex: string }[];
}

/** A formula in English: its start, and a line for each item of its lists. */
export interface Sentence {
  kind: "sentence";
  text: string;
  lines: {
    depth: number;
    item: boolean;
    runs: { text: string; code: boolean; predicate: number | null }[];
  }[];
}

export interface Entry {
  id: string;
  kind: "definition" | "input" | "constraint" | "objective";
  title: string;
  status: Status;
  location: Location | null;
  comment: string | null;
  blocks: (Formula | Sentence | { kind: "words" | "note"; text: string })[];
}

export interface Cycle {
  kind: "harmless" | "least" | "unresolved";
  label: string;
  text: string;
}

export interface Claim {
  name: string | null;
  text: string;
  location: Location;
  verdict: string | null;
  reason: string | null;
}

export interface Focus {
  english: boolean;
  entry: Entry;
  predicates: Predicate[];
  constraints: Entry[];
  moreConstraints: number;
  cycle: (Cycle & { members: number[]; action?: Command | null }) | null;
  claims: Claim[];
  atoms: { title: string; atoms: string[]; more: number } | null;
}

export interface Paper {
  english: boolean;
  title: string;
  summary: string;
  predicates: Predicate[];
  more: number;
  sections: { title: string; entries: Entry[]; notes: string[] }[];
}

export interface GraphNode {
  id: string;
  kind: "predicate" | "input" | "cycle";
  name: string;
  description: string;
  location: Location | null;
}

export interface Neighbourhood {
  tightness: Tightness;
  dot: string;
  centre: string | null;
  summary: string;
  nodes: GraphNode[];
  cycles: (Cycle & { predicates: string[] })[];
  matches: string[];
}

export interface GraphQuery {
  predicate?: string;
  position?: Position;
  depth: number;
  expanded: string[];
  search?: string;
}

/** What a lens or a link in a hover passes to its command. */
export interface EntryArgument {
  uri: string;
  entry: string;
}

export interface ViewRequests {
  "gringo/specification": [object, Specification];
  "gringo/constraints": [object, Constraint[]];
  "gringo/formula": [{ position: Position; notation: Notation }, { text: string }];
  "gringo/entry": [{ position: Position }, { id: string }];
  "gringo/focus": [
    { position?: Position; entry?: string; width: number; notation: Notation },
    Focus,
  ];
  "gringo/page": [{ entry?: string; limit: number; width: number; notation: Notation }, Paper];
  "gringo/neighbourhood": [GraphQuery, Neighbourhood];
}
