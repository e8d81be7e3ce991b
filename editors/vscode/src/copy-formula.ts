import * as vscode from "vscode";
import { chooseFormula } from "./formulas.ts";
import type { Host } from "./host.ts";
import type { Notation } from "./protocol/views.ts";
import type { Row } from "./views/constraints.ts";

/** A key binding may pass a notation, the Constraints view passes a row, and a menu its file. */
export type CopyArgument = Notation | Row | vscode.Uri | undefined;

/** Copies the formula at the cursor or in a row of the Constraints view. */
export async function copyFormula(host: Host, argument: CopyArgument): Promise<void> {
  const choice = await chooseFormula(host, await placeOf(host, argument), argument);
  if (!choice) return;
  await vscode.env.clipboard.writeText(choice.text);
  vscode.window.setStatusBarMessage(`Copied the formula as ${choice.label}`, 4000);
}

async function placeOf({ editors }: Host, argument: CopyArgument) {
  if (typeof argument === "object" && "constraint" in argument) {
    const { uri, range } = argument.constraint.location;
    // The row may come from an included file.
    await editors.load(uri);
    return { uri, position: range.start };
  }
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}
