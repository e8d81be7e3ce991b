/** What the graph's view and its webview tell each other. */

import type { Cycle, Tightness } from "../protocol.ts";

export interface Drawing {
  /** The program's URI. The webview keeps its zoom while this stays the same. */
  source: string;
  svg: string;
  tightness: Tightness;
  nodes: { id: string; name: string }[];
  cycles: Cycle[];
}

export type ToWebview = { type: "draw"; drawing: Drawing } | { type: "notice"; text: string };

export type FromWebview = { type: "ready" } | { type: "jump"; predicate: string };
