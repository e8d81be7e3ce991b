/**
 * All that the features need of the editor around them. VS Code's side is in workbench/, and the
 * browser page's in editors/web. Nothing that features.ts imports knows either.
 */

import type { Location } from "vscode-languageclient";
import type { CurrentProgram } from "./current-program.ts";
import type { Event } from "./emitter.ts";
import type { Disposable } from "./owner.ts";
import type { Cost } from "./protocol/profiling.ts";
import type { SolveOptions } from "./protocol/solving.ts";
import type { Notation } from "./protocol/views.ts";
import type { Server } from "./server/server.ts";

/** At once, or later. */
type Soon<T> = T | Promise<T>;

export interface Host {
  readonly server: Server;
  readonly current: CurrentProgram;
  readonly editors: Editors;
  readonly dialogs: Dialogs;
  readonly settings: Settings;
  readonly memory: Memory;
  view<Sent, Received>(page: "panel" | "graph", title: string): View<Sent, Received>;
  layout(): Layout;
  run(command: string, ...values: unknown[]): Promise<void>;
}

export interface Editors {
  /** A file or a commit may have changed without an edit. */
  readonly onDidTouchDisk: Event;
  /** The server answers only about open documents. This opens one, out of sight. */
  load(uri: string): Soon<void>;
  /** Opens a new document out of sight, and gives its URI. */
  create(name: string, text: string): Soon<string>;
  /** Where the editor has groups, it takes that of `source`. */
  show(uri: string, source?: string): Soon<void>;
  jumpTo(location: Location): Soon<void>;
  /** Selects `location`, and leaves the keyboard where it is. */
  pointAt(location: Location): Soon<void>;
  /** Puts each cost at the end of its line, in place of those before. */
  markCosts(marks: CostMark[]): void;
  /** How the user knows a file. */
  nameOf(uri: string): string;
}

export interface CostMark {
  uri: string;
  line: number;
  cost: Cost;
}

export interface Option {
  label: string;
  /** A name among VS Code's icons. */
  icon?: string;
  description?: string;
  /** A second line. */
  detail?: string;
  startsGroup?: boolean;
}

export interface Prompt {
  title: string;
  prompt: string;
  value?: string;
  placeHolder?: string;
}

/** All text is plain. A question that the user dismisses answers `undefined`. */
export interface Dialogs {
  inform(text: string, offer?: { title: string; run: () => Soon<void> }): void;
  complain(text: string): void;
  input(prompt: Prompt): Promise<string | undefined>;
  pick<T extends Option>(title: string, hint: string, options: T[]): Promise<T | undefined>;
  pickFiles(
    title: string,
    beside: string,
    how: { many: boolean; verb?: string },
  ): Promise<string[] | undefined>;
  save(name: string, text: string, beside: string): Soon<void>;
  /** Shows `title` while `task` runs, with a way to cancel it. */
  progress<T>(title: string, task: (signal: AbortSignal) => Promise<T>): Promise<T>;
}

export interface Settings {
  readonly notation: Notation;
  readonly onDidChangeNotation: Event;
  /** Whether a program's `#script` may run wherever a solver may. */
  readonly scripts: boolean;
  toggleEnglish(): Soon<void>;
  solve(uri: string): SolveOptions;
  /** Whether solvers may run. If not, it tells the user that `feature` is off, and why. */
  allows(feature: string): boolean;
}

/** What is remembered with a project. */
export interface Memory {
  get(key: "instances" | "views"): unknown;
  update(key: "instances" | "views", value: unknown): PromiseLike<void>;
}

/** One of the pages in webview/, beside the source. */
export interface View<Sent, Received> extends Disposable {
  readonly visible: boolean;
  readonly onDidReceive: Event<Received>;
  readonly onDidChangeVisibility: Event;
  setTitle(title: string): void;
  show(source: string | undefined, preserveFocus?: boolean): void;
  post(message: Sent): void;
}

/** Graphviz, for one graph at a time. */
export interface Layout extends Disposable {
  svg(dot: string, signal: AbortSignal): Promise<string>;
}
