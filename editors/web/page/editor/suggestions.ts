import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { CompletionItem, CompletionList } from "vscode-languageserver-protocol";
import { spanAt } from "../server/places.ts";
import { at, type Source } from "./source.ts";

const SNIPPET = 2;

export function suggestions(source: Source): Extension {
  const suggest = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(/#|[A-Za-z_][\w']*/)) return null;
    const list = await source.query<CompletionList>("completion", at(state, pos));
    const edit = list?.items[0]?.textEdit;
    if (!list || !edit || !("range" in edit)) return null;
    const { from } = spanAt(state.doc, edit.range);
    return {
      from,
      options: list.items.map(optionOf),
      validFor: list.isIncomplete ? undefined : /^[-#]?[\w']+$/,
    };
  };
  return autocompletion({ override: [suggest], icons: false });
}

function optionOf(item: CompletionItem): Completion {
  const { label, filterText, detail, documentation, textEdit, insertTextFormat } = item;
  const text = textEdit?.newText ?? label;
  return {
    label: filterText ?? label,
    displayLabel: label,
    detail,
    info: typeof documentation === "string" ? documentation : undefined,
    apply: insertTextFormat === SNIPPET ? snippet(templateOf(text)) : text,
  };
}

/** CodeMirror wants braces around each stop, as in `${1}`, and escapes nothing but braces. */
function templateOf(text: string): string {
  return text.replace(
    /\\([$\\])|\$(\d+)/g,
    (_, escaped?: string, stop?: string) => escaped ?? `\${${stop}}`,
  );
}
