import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, showTooltip, type Tooltip } from "@codemirror/view";
import type { SignatureHelp } from "vscode-languageserver-protocol";
import { create } from "../../../vscode/webview/elements.ts";
import { at, type Source } from "./source.ts";

const show = StateEffect.define<Tooltip | null>();

/** It stays while the user types, and goes when they move the cursor. */
const field = StateField.define<Tooltip | null>({
  create: () => null,
  update(old, { effects, docChanged, selection, changes }) {
    for (const effect of effects) if (effect.is(show)) return effect.value;
    if (docChanged) return old && { ...old, pos: changes.mapPos(old.pos) };
    return selection ? null : old;
  },
  provide: (self) => showTooltip.from(self),
});

/** The arguments of the atom that is being typed. */
export function signature(source: Source): Extension {
  const listener = EditorView.updateListener.of(({ view, state, transactions, focusChanged }) => {
    if (focusChanged && state.field(field)) view.dispatch({ effects: show.of(null) });
    if (!transactions.some((it) => it.isUserEvent("input") || it.isUserEvent("delete"))) return;
    const pos = state.selection.main.head;
    const isOpening = /[(,]/.test(state.sliceDoc(Math.max(pos - 1, 0), pos));
    if (!isOpening && !state.field(field)) return;
    void source.query<SignatureHelp>("signatureHelp", at(state)).then((help) => {
      if (view.state.doc !== state.doc || view.state.selection.main.head !== pos) return;
      const dom = help && draw(help);
      view.dispatch({
        effects: show.of(dom ? { pos, above: true, create: () => ({ dom }) } : null),
      });
    });
  });
  return [field, listener];
}

function draw({ signatures, activeSignature = 0, activeParameter }: SignatureHelp) {
  const { label, parameters = [] } = signatures[activeSignature] ?? {};
  if (label === undefined) return undefined;
  const place = parameters[activeParameter ?? 0]?.label;
  const [from, to] = Array.isArray(place) ? place : [0, 0];
  const active = create("strong", {}, label.slice(from, to));
  return create("code", { className: "signature" }, label.slice(0, from), active, label.slice(to));
}
