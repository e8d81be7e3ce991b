/** Where things open: sources stay in their editor group, and views go beside it. */

import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";

type Source = vscode.Uri | string | undefined;

/** The group that has a tab for `uri`, preferring one that shows it. */
export function columnOf(uri: Source): vscode.ViewColumn | undefined {
  const wanted = (typeof uri === "string" ? vscode.Uri.parse(uri) : uri)?.toString();
  const tabs = vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === wanted);
  return (tabs.find((tab) => tab.isActive) ?? tabs[0])?.group.viewColumn;
}

export function columnBeside(source: Source): vscode.ViewColumn {
  const groups = vscode.window.tabGroups.all.map((group) => group.viewColumn);
  const column = columnOf(source);
  const next = column === undefined ? undefined : groups.find((other) => other > column);
  return next ?? vscode.ViewColumn.Beside;
}

export function startOf({ uri, range: { start } }: Location): vscode.Location {
  return new vscode.Location(
    vscode.Uri.parse(uri),
    new vscode.Position(start.line, start.character),
  );
}

/** A link that runs one of the jump commands. One to a file would open it over the view. */
export function jumpLink(range: vscode.Range, command: string, to: unknown): vscode.DocumentLink {
  const query = encodeURIComponent(JSON.stringify([to]));
  const target = vscode.Uri.from({ scheme: "command", path: `gringo.${command}`, query });
  const link = new vscode.DocumentLink(range, target);
  link.tooltip = "Go to the source";
  return link;
}

/** Moves the cursor to `location`. A file without a tab opens in the group of `source`. */
export async function jumpTo(location: Location, source: Source): Promise<void> {
  const { uri, range } = startOf(location);
  await vscode.window.showTextDocument(uri, {
    selection: range,
    viewColumn: columnOf(uri) ?? columnOf(source),
  });
}

/** Selects `location` in its editor, and leaves the keyboard where it is. */
export async function pointAt(location: Location, source: Source): Promise<void> {
  const { uri, range } = startOf(location);
  const { line, character } = location.range.end;
  const editor = await vscode.window.showTextDocument(uri, {
    selection: range,
    viewColumn: columnOf(uri) ?? columnOf(source),
    preserveFocus: true,
  });
  editor.selection = new vscode.Selection(new vscode.Position(line, character), range.start);
}
