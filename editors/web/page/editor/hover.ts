import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  type EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Tooltip,
} from "@codemirror/view";
import type { Hover, MarkupContent } from "vscode-languageserver-protocol";
import { create } from "../../../vscode/webview/elements.ts";
import { spanAt } from "../server/places.ts";
import { drawMarkdown } from "./markdown.ts";
import { at, type Run, type Source } from "./source.ts";

/** The hover for a key is fetched first, since CodeMirror drops one that any update overtakes. */
let fetched: Tooltip | null | undefined;

const CLOSE = keymap.of([
  {
    key: "Escape",
    run(view) {
      if (hasHoverTooltips(view.state)) view.dispatch({ effects: closeHoverTooltips });
      return false;
    },
  },
]);

export function hover(source: Source): Extension {
  const find = (view: EditorView, offset: number, side: number) => {
    if (fetched !== undefined) return fetched;
    if (view.contentDOM.querySelector(".lenses:hover")) return null;
    // The mouse is on the character before the offset, or on the one after it.
    return tooltipAt(source, view, Math.max(side < 0 ? offset - 1 : offset, 0));
  };
  return [hoverTooltip(find, { hideOnChange: true }), CLOSE];
}

export async function hoverAtCursor(source: Source, view: EditorView): Promise<void> {
  const { doc, selection } = view.state;
  const tooltip = await tooltipAt(source, view, selection.main.head);
  if (view.state.doc !== doc) return;
  view.focus();
  fetched = tooltip;
  activateHover(view, selection.main.head, 1, {
    until: (it) => it.docChanged || it.selection !== undefined,
  });
  fetched = undefined;
}

async function tooltipAt(
  source: Source,
  view: EditorView,
  offset: number,
): Promise<Tooltip | null> {
  const { state } = view;
  const found = await source.query<Hover>("hover", at(state, offset));
  if (!found || view.state.doc !== state.doc) return null;
  const { from, to } = found.range ? spanAt(state.doc, found.range) : { from: offset, to: offset };
  const run: Run = (...command) => {
    view.dispatch({ effects: closeHoverTooltips });
    return source.run(...command);
  };
  const parts = drawMarkdown((found.contents as MarkupContent).value, run);
  const dom = create("div", { className: "hover", role: "tooltip" }, ...parts);
  return { pos: from, end: to, create: () => ({ dom }) };
}
