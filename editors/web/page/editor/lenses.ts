import type { Extension } from "@codemirror/state";
import { Decoration, WidgetType } from "@codemirror/view";
import type { CodeLens, Command } from "vscode-languageserver-protocol";
import { button, create } from "../../../vscode/webview/elements.ts";
import { offsetAt } from "../server/places.ts";
import { layer } from "./layer.ts";
import type { Run, Source } from "./source.ts";

const HEIGHT = 20;
const { field, replace } = layer("move");

/** The lenses of one line. Out of view it is empty, and only keeps their room. */
class Row extends WidgetType {
  readonly #commands: Command[];
  readonly #run: Run;

  constructor(commands: Command[], run: Run) {
    super();
    this.#commands = commands;
    this.#run = run;
  }

  override get estimatedHeight(): number {
    return HEIGHT;
  }

  override eq(other: Row): boolean {
    return JSON.stringify(this.#commands) === JSON.stringify(other.#commands);
  }

  toDOM(): HTMLElement {
    const buttons = this.#commands.map(({ title, command, arguments: values = [] }) =>
      Object.assign(
        button(title, () => void this.#run(command, ...(values as unknown[]))),
        { title, tabIndex: -1 },
      ),
    );
    return create("div", { className: "lenses" }, ...buttons);
  }
}

/** Formulas above rules, and verdicts above claims. */
export function lenses(source: Source): Extension {
  const resolve = (lens: CodeLens) =>
    source.server.send("codeLens/resolve", lens).then(
      (it) => (it as CodeLens).command,
      () => undefined,
    );
  const follower = source.follow(async (view, isCurrent) => {
    const all = (await source.query<CodeLens[]>("codeLens")) ?? [];
    const { state, viewport } = view;
    const placed = all.map(async (lens) => {
      const { from } = state.doc.lineAt(offsetAt(state.doc, lens.range.start));
      const isInView = viewport.from <= from && from <= viewport.to && isCurrent();
      return { from, command: lens.command ?? (isInView ? await resolve(lens) : undefined) };
    });
    const lines = Map.groupBy(await Promise.all(placed), ({ from }) => from);
    if (!isCurrent()) return;
    const rows = [...lines].map(([from, line]) => {
      const widget = new Row(
        line.flatMap(({ command }) => command ?? []),
        source.run,
      );
      return Decoration.widget({ widget, block: true, side: -1 }).range(from);
    });
    view.dispatch({ effects: replace.of(Decoration.set(rows, true)) });
  });
  return [field, follower];
}
