/** What the extension and the panel's webview tell each other. */

import type { Command, Location } from "vscode-languageclient";
import type { Tree, TreeNode } from "../protocol/reasons.ts";
import type { Group, Page, Report } from "../protocol/solving.ts";
import type { Focus, Paper, Predicate } from "../protocol/views.ts";

export type Tab = "cursor" | "paper" | "answers" | "reasons";

/** All that one tab shows. */
export type Content =
  | { type: "notice"; tab: Tab; text: string; actions?: Command[] }
  | { type: "focus"; tab: "cursor"; focus: Focus }
  | { type: "paper"; tab: "paper"; paper: Paper }
  | { type: "report"; tab: "answers"; report: Report }
  | { type: "tree"; tab: "reasons"; tree: Tree };

export type ToPanel =
  | Content
  | { type: "select"; tab: Tab; focus: boolean }
  | { type: "reveal"; entry: string }
  | { type: "page"; run: number; page: Page }
  | { type: "atoms"; ticket: number; group: Group }
  | { type: "children"; ticket: number; nodes: TreeNode[] };

export type FromPanel =
  /** A `width` is in characters of a formula. */
  | { type: "ready" | "resize"; width: number }
  | { type: "select"; tab: Tab }
  | { type: "jump" | "point"; location: Location }
  | { type: "command"; command: Command }
  | { type: "inspect"; predicate: Predicate }
  | { type: "more" }
  | { type: "turn"; run: number; start: number }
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
