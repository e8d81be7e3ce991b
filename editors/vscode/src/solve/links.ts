import path from "node:path";
import * as vscode from "vscode";
import { jumpLink } from "../navigation.ts";

const PLACE = /^% ((.+?):(\d+):(\d+))[-:\d]*: (?:error|warning|info|note):/gm;

/** Links the places in clingo's messages to the source. `-` is the file on standard input. */
export function messageLinks(
  report: vscode.TextDocument,
  directory: string,
  input: vscode.Uri,
): vscode.DocumentLink[] {
  return [...report.getText().matchAll(PLACE)].flatMap((match) => {
    const [, place = "", file = "", line = "1", column = "1"] = match;
    // A name such as `<n=8>` stands for a constant on the command line.
    if (file.startsWith("<")) return [];
    const uri = file === "-" ? input : vscode.Uri.file(path.resolve(directory, file));
    const start = report.positionAt(match.index + "% ".length);
    const range = new vscode.Range(start, start.translate(0, place.length));
    const at = { line: Number(line) - 1, character: Number(column) - 1 };
    return jumpLink(range, "jumpTo", { uri: uri.toString(), range: { start: at, end: at } });
  });
}
