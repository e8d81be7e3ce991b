import { type Extension, Prec } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import type { SemanticTokens } from "vscode-languageserver-protocol";
import { offsetAt, rangeAt } from "../server/places.ts";
import { layer } from "./layer.ts";
import type { Source } from "./source.ts";

const READONLY = 2;
const { field, replace } = layer("move");

/** The server's semantic tokens for the lines in view. */
export function tokens(source: Source): Extension {
  const follower = source.follow(async (view, isCurrent) => {
    const { doc } = view.state;
    const range = rangeAt(doc, view.viewport);
    const answer = await source.query<SemanticTokens>("semanticTokens/range", { range });
    if (!answer || !isCurrent()) return;
    const marks = [];
    let [line, character] = [0, 0];
    for (let index = 0; index < answer.data.length; index += 5) {
      const [down = 0, right = 0, length = 0, type = 0, flags = 0] = answer.data.slice(
        index,
        index + 5,
      );
      [line, character] = [line + down, down > 0 ? right : character + right];
      const from = offsetAt(doc, { line, character });
      const to = Math.min(from + length, doc.length);
      const name = `is-${source.server.tokenTypes[type]}${flags & READONLY ? " is-input" : ""}`;
      if (from < to) marks.push(Decoration.mark({ class: name }).range(from, to));
    }
    view.dispatch({ effects: replace.of(Decoration.set(marks, true)) });
  });
  // The innermost colour shows.
  return [Prec.highest(field), follower];
}
