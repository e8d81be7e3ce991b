import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import {
  Annotation,
  EditorState,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Location } from "vscode-languageserver-protocol";
import { Emitter } from "../../../vscode/src/emitter.ts";
import type { CostMark } from "../../../vscode/src/host.ts";
import { nameOf, spanAt } from "../server/places.ts";
import type { WorkerServer } from "../server/server.ts";
import { CONFIGURATION, type Files } from "../work/files.ts";
import { costs, showCosts } from "./costs.ts";
import { diagnostics } from "./diagnostics.ts";
import { hover } from "./hover.ts";
import { clingo } from "./language.ts";
import { lenses } from "./lenses.ts";
import { signature } from "./signature.ts";
import { type Run, Source } from "./source.ts";
import { suggestions } from "./suggestions.ts";
import { tokens } from "./tokens.ts";

/** Marks what the user did not do in the editor: an edit that the files have already, or pointing. */
const fromOutside = Annotation.define<true>();

const BASICS = [
  lineNumbers(),
  highlightActiveLineGutter(),
  history(),
  drawSelection(),
  bracketMatching(),
  closeBrackets(),
  highlightSelectionMatches(),
  syntaxHighlighting(classHighlighter),
  EditorView.lineWrapping,
  // A lens that appears must not push the line that is being typed out of view.
  EditorView.scrollMargins.of(() => ({ bottom: 44 })),
  EditorState.allowMultipleSelections.of(true),
  tooltips({ parent: document.body }),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap]),
  costs,
];

/** One view, and for each file a state with its cursor and its history. */
export class Editor {
  readonly view: EditorView;
  readonly #files: Files;
  readonly #server: WorkerServer;
  readonly #run: Run;
  readonly #hidden = new Map<string, { state: EditorState; scroll?: TransactionSpec["effects"] }>();
  readonly #moved = new Emitter();
  #shown: string;
  /** The change that the view is handing to the files. */
  #typed: Transaction["changes"] | undefined;

  /** Fires when the user moves the cursor. */
  readonly onDidMove = this.#moved.event;

  constructor(files: Files, server: WorkerServer, run: Run) {
    this.#files = files;
    this.#server = server;
    this.#run = run;
    this.#shown = files.active;
    this.view = new EditorView({
      state: this.#create(files.active),
      dispatchTransactions: (all) => this.#dispatch(all),
    });
    for (const name of files.names) if (name !== this.#shown) this.#list(name);
    files.onDidChangeList((name) => this.#list(name));
    files.onDidActivate(() => this.#show(files.active));
    files.onDidEdit(({ name, changes }) => {
      const annotations = [fromOutside.of(true), isolateHistory.of("full")];
      if (changes !== this.#typed) this.#update(name, { changes, annotations });
    });
  }

  /** The file in view. */
  get source(): Source {
    return new Source(this.#shown, this.#server, this.#run);
  }

  /** A jump takes the keyboard there. Pointing selects the range, and leaves the keyboard. */
  reveal({ uri, range }: Location, how: "jump" | "point"): void {
    const name = nameOf(uri);
    if (!this.#files.text(name)) throw new Error(`${name} is not among the files.`);
    this.#files.activate(name);
    const { from, to } = spanAt(this.view.state.doc, range);
    this.view.dispatch({
      selection: { anchor: how === "jump" ? from : to, head: from },
      effects: EditorView.scrollIntoView(from, { y: "nearest", yMargin: 60 }),
      annotations: how === "point" ? fromOutside.of(true) : [],
    });
    if (how === "jump") this.view.focus();
  }

  markCosts(marks: CostMark[]): void {
    for (const name of this.#files.names) {
      const text = this.#files.text(name);
      const own = marks.filter(({ uri }) => nameOf(uri) === name);
      if (text) this.#update(name, { effects: showCosts(text, own) });
    }
  }

  #create(name: string): EditorState {
    const source = new Source(name, this.#server, this.#run);
    const features: Extension =
      name === CONFIGURATION
        ? []
        : [
            clingo,
            placeholder("Type a program, or drop its files here."),
            [hover, lenses, tokens, suggestions, signature].map((feature) => feature(source)),
          ];
    const label = EditorView.contentAttributes.of({ "aria-label": name });
    const extensions = [features, BASICS, diagnostics(source), label];
    return EditorState.create({ doc: this.#files.text(name), extensions });
  }

  #list(name: string): void {
    if (this.#files.text(name)) this.#hidden.set(name, { state: this.#create(name) });
    else this.#hidden.delete(name);
  }

  #show(name: string): void {
    const { view } = this;
    const next = this.#hidden.get(name);
    if (!next) return;
    this.#hidden.set(this.#shown, { state: view.state, scroll: view.scrollSnapshot() });
    this.#hidden.delete(name);
    this.#shown = name;
    view.setState(next.state);
    view.dispatch({ effects: next.scroll ?? EditorView.scrollIntoView(0) });
  }

  #update(name: string, spec: TransactionSpec): void {
    const hidden = this.#hidden.get(name);
    if (!hidden) this.view.dispatch(spec);
    else
      this.#hidden.set(name, {
        state: hidden.state.update(spec).state,
        scroll: spec.changes ? undefined : hidden.scroll,
      });
  }

  /** The server hears of an edit before the view does, whose features then ask about it. */
  #dispatch(all: readonly Transaction[]): void {
    const own = all.filter((it) => !it.annotation(fromOutside));
    for (const { changes } of own) this.#files.edit(this.#shown, (this.#typed = changes));
    this.view.update(all);
    if (own.some((it) => it.selection ?? it.docChanged)) this.#moved.fire();
  }
}
