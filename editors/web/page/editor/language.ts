/** The colours that need no server. Its semantic tokens tell the kinds of names apart. */

import { StreamLanguage, type StringStream } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { create } from "../../../vscode/webview/elements.ts";

const TOKENS: [RegExp, string | null][] = [
  [/^(%|#!).*/, "comment"],
  [/^"(\\.|[^"\\])*"?/, "string"],
  [/^(#[a-z]+|:-|:~|not(?![\w'])|∃!|[∀∃¬∧∨→←↔⊤⊥])/, "keyword"],
  [/^[_']*[A-Z][\w']*/, "variableName"],
  [/^[_']*[a-z][\w']*(?=\(|\/\d)/, "propertyName"],
  [/^[_']*[a-z][\w']*/, null],
  [/^\d\w*/, "number"],
];

/** Block comments nest, and a `%` inside one hides the rest of its line. */
function token(stream: StringStream, state: { depth: number }): string | null {
  if (stream.match("%*")) {
    state.depth++;
  } else if (state.depth === 0) {
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  } else if (stream.match("*%")) {
    state.depth--;
  } else {
    stream.match(/^(%.*|[^%*]+|\*)/);
  }
  return "comment";
}

export const clingo = StreamLanguage.define({
  name: "clingo",
  startState: () => ({ depth: 0 }),
  token,
  languageData: { commentTokens: { line: "%" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
});

/** A rule or a formula in colours. */
export function highlighted(code: string): (Node | string)[] {
  const parts: (Node | string)[] = [];
  const put = (text: string, className: string) => parts.push(create("span", { className }, text));
  highlightCode(code, clingo.parser.parse(code), classHighlighter, put, () => parts.push("\n"));
  return parts;
}
