/** What the graph's view and its webview tell each other. */

import type { Neighbourhood } from "../protocol/views.ts";

export interface Drawing extends Omit<Neighbourhood, "dot" | "matches"> {
  /** The webview keeps its zoom while this stays the same. */
  subject: string;
  svg: string;
  depth: number;
}

export type ToGraph =
  | { type: "draw"; drawing: Drawing }
  | { type: "notice"; text: string }
  | { type: "matches"; search: string; names: string[] };

export type FromGraph =
  | { type: "ready" }
  | { type: "centre" | "expand"; predicate: string }
  | { type: "depth"; depth: number }
  | { type: "search"; search: string };
