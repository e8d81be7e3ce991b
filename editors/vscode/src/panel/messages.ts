/** What the extension and the panel's webview tell each other. */

import type { Command, Location } from "vscode-languageclient";
import type { Picture, Wanted } from "../protocol/pictures.ts";
import type { Profile } from "../protocol/profiling.ts";
import type { Tree, TreeNode } from "../protocol/reasons.ts";
import type { About } from "../protocol/results.ts";
import type { Group, Page, Report } from "../protocol/solving.ts";
import type { Tuning } from "../protocol/tuning.ts";
import type { Focus, Paper, Predicate } from "../protocol/views.ts";

/** The tabs that show the answer to one request. webview/panel/sections.ts draws each. */
export interface Results {
  reasons: Tree;
  tuning: Tuning;
  profile: Profile;
}

export type Tab = "cursor" | "paper" | "answers" | keyof Results;

export interface Result<T extends keyof Results = keyof Results> {
  type: "result";
  tab: T;
  result: Results[T];
}

/** What the result in a tab is about, and why it is out of date. */
export interface Heading {
  type: "heading";
  tab: Tab;
  about?: About;
  stale?: string;
}

/** All that one tab shows. */
export type Content =
  | { type: "notice"; tab: Tab; text: string; actions?: Command[] }
  | { type: "focus"; tab: "cursor"; focus: Focus }
  | { type: "paper"; tab: "paper"; paper: Paper }
  | { type: "report"; tab: "answers"; report: Report }
  | Result;

export type ToPanel =
  | Content
  | Heading
  | { type: "select"; tab: Tab; focus: boolean }
  | { type: "reveal"; entry: string }
  | { type: "page"; run: number; page: Page }
  | { type: "picture"; ticket: number; picture: Picture | null }
  | { type: "layout"; ticket: number; svg: string | null }
  | { type: "atoms"; ticket: number; group: Group }
  | { type: "children"; ticket: number; nodes: TreeNode[] };

export type FromPanel =
  /** A `width` is in characters of a formula. */
  | { type: "ready" | "resize"; width: number }
  | { type: "select" | "again"; tab: Tab }
  | { type: "jump" | "point"; location: Location }
  | { type: "command"; command: Command }
  | { type: "inspect"; predicate: Predicate }
  | { type: "more" }
  | { type: "turn"; run: number; start: number }
  | {
      type: "picture";
      ticket: number;
      run: number;
      program: string;
      wanted: Wanted;
      choice?: string;
    }
  | { type: "layout"; ticket: number; dot: string }
  | { type: "save"; beside: string; name: string; text: string }
  | { type: "current"; run: number; answer: number }
  | {
      type: "atoms";
      ticket: number;
      run: number;
      answer: number;
      predicate: string | null;
      start: number;
    }
  | { type: "unfold"; ticket: number; question: object };
