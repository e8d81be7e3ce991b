/** See docs/protocol/solving.md. */

import type { Command, Location } from "vscode-languageclient";
import type { About } from "./results.ts";

export interface Group {
  predicate: string | null;
  atoms: string[];
  more: string | null;
}

export interface AnswerSet {
  index: number;
  title: string;
  groups: Group[];
  assignment?: string[];
}

export interface Page {
  total: number;
  previous: number | null;
  next: number | null;
  label: string | null;
  answers: AnswerSet[];
}

export interface Message {
  kind: "error" | "warning" | "info" | "note" | "output";
  text: string;
  label: string | null;
  location: Location | null;
}

export interface Report {
  run: number;
  uri: string;
  about: About;
  state: "running" | "done";
  result: "satisfiable" | "unsatisfiable" | "optimum" | "unknown" | "failed";
  headline: string;
  solver: string | null;
  notes: string[];
  actions: Command[];
  messages: Message[];
  page: Page | null;
}

export interface SolveOptions {
  command?: string[];
  arguments: string[];
  models?: number;
  /** In seconds; 0 for none. */
  timeLimit: number;
}

export interface SolveRequests {
  "gringo/solve": [SolveOptions & { scripts: boolean }, Report];
  "gringo/stopSolve": [object, null];
  "gringo/answers": [{ run: number; start: number }, Page];
  "gringo/atoms": [{ run: number; answer: number; predicate: string | null; start: number }, Group];
  "gringo/selectAnswer": [{ run: number; answer: number }, null];
}
