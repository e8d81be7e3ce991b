/** See docs/protocol/tuning.md. */

import type { Command, Location, Position, WorkspaceEdit } from "vscode-languageclient";
import type { About } from "./results.ts";

export interface Rewrite {
  title: string;
  label: string;
  location: Location | null;
  gain: string;
  warrant: "proved" | "by-rule";
  reason: string;
  diff: { mark: "-" | "+"; text: string }[];
  actions: Command[];
}

export interface Tuning {
  headline: string;
  notes: string[];
  actions: Command[];
  rewrites: Rewrite[];
  about: About;
}

/** The first `count` rewrites of a result. */
export interface Selection {
  tuning: number;
  count: number;
}

export interface TuneRequests {
  "gringo/tune": [{ position?: Position }, Tuning];
  "gringo/stopTune": [object, null];
  "gringo/tuneEdit": [Selection, WorkspaceEdit];
}
