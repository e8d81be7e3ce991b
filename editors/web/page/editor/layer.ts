import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** Decorations that are replaced as a whole. Until then they move with the text, or an edit ends them. */
export function layer(onEdit: "move" | "vanish") {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(old, { effects, changes, docChanged }) {
      for (const effect of effects) if (effect.is(replace)) return effect.value;
      return docChanged && onEdit === "vanish" ? Decoration.none : old.map(changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, replace };
}
