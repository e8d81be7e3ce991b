/** See docs/protocol/profiling.md. */

import type { Command, Location } from "vscode-languageclient";
import type { Permission } from "./reasons.ts";
import type { About } from "./results.ts";

export interface Cost {
  location: Location | null;
  place: string;
  code: string;
  /** From 0 to 1. */
  cost: number;
  percent: string;
  label: string;
  detail: string;
  isCostly: boolean;
  reasons: string[];
}

export interface Profile {
  about: About;
  title: string;
  notes: string[];
  actions: Command[];
  statements: Cost[];
  predicates: { name: string; label: string; location: Location | null }[];
}

export interface ProfileRequests {
  "gringo/profile": [Permission & { arguments?: string[]; command?: string[] }, Profile];
}
