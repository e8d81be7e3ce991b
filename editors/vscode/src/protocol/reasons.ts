/** See docs/protocol/explaining.md and docs/protocol/claims.md. */

import type { Command, Location, Position, Range, WorkspaceEdit } from "vscode-languageclient";
import type { About } from "./results.ts";

export interface TreeNode {
  label: string;
  description?: string | null;
  kind: "true" | "false" | "rule" | "conflict" | "note";
  location?: Location | null;
  expanded?: boolean;
  children?: TreeNode[];
  /** The parameters of the explanation that has this node's children. */
  unfold?: object | null;
}

export interface Tree {
  about: About;
  title: string;
  notes: string[];
  nodes: TreeNode[];
  result?: string;
  verdict?: string;
  /** Finds the claim of a verdict again. */
  claim?: string;
  actions?: Command[];
}

export interface Question {
  atom?: string;
  run?: number;
  answer?: number;
  expect?: string[];
  unwanted?: string[];
  cost?: boolean;
  full?: boolean;
  example?: unknown;
}

export type Other = "saved" | "head" | { uri: string };

export interface Permission {
  scripts: boolean;
  timeLimit?: number;
}

export interface ReasonRequests {
  "gringo/explain": [Question & Permission, Tree];
  "gringo/keepAsClaim": [{ unwanted: string[] }, WorkspaceEdit];
  "gringo/explainCycle": [{ position: Position } & Permission, Tree];
  "gringo/checkClaims": [Permission, { summary: string }];
  "gringo/verdict": [{ position: Position; claim?: string; check?: true; scripts?: boolean }, Tree];
  "gringo/compare": [{ other: Other; range?: Range } & Permission, Tree];
  "gringo/claimThis": [{ position: Position }, WorkspaceEdit];
}
