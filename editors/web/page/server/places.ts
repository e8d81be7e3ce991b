/** Between the protocol's URIs and positions, and the page's names and offsets. */

import type { ChangeSpec, Text } from "@codemirror/state";
import type { Position, Range, TextEdit } from "vscode-languageserver-protocol";
import { FOLDER } from "../../runtime/messages.ts";

export const ROOT = `file://${FOLDER}`;

export function uriOf(name: string): string {
  return `${ROOT}/${encodeURIComponent(name)}`;
}

/** What lies outside the project keeps its URI, which is the name of no file. */
export function nameOf(uri: string): string {
  return uri.startsWith(`${ROOT}/`) ? decodeURIComponent(uri.slice(ROOT.length + 1)) : uri;
}

export function positionAt(text: Text, offset: number): Position {
  const { number, from } = text.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function rangeAt(text: Text, { from, to }: { from: number; to: number }): Range {
  return { start: positionAt(text, from), end: positionAt(text, to) };
}

export function offsetAt(text: Text, { line, character }: Position): number {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

export function spanAt(text: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetAt(text, start), to: offsetAt(text, end) };
}

export function changesOf(text: Text, edits: TextEdit[]): ChangeSpec {
  return edits.map(({ range, newText }) => ({ ...spanAt(text, range), insert: newText }));
}
