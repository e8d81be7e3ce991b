import * as vscode from "vscode";
import { startOf } from "./navigation.ts";
import { NOTATIONS } from "./notations.ts";
import { withoutIcons } from "./plain-text.ts";
import type { Notation } from "./protocol/views.ts";
import type { Server } from "./server/client.ts";
import { notationSetting } from "./settings.ts";
import type { Row } from "./views/constraints.ts";

const PREVIEW_LENGTH = 200;

/** A key binding may pass a notation, the Constraints view passes a row, and a menu its file. */
export type CopyArgument = Notation | Row | vscode.Uri | undefined;

/** Copies the formula at the cursor or in a row of the Constraints view. */
export async function copyFormula(server: Server, argument: CopyArgument): Promise<void> {
  const place = await placeOf(argument);
  const given = NOTATIONS.filter(({ notation }) => notation === argument);
  const choices = place
    ? await formulasAt(server, place, given.length > 0 ? given : NOTATIONS)
    : [];
  if (choices.length === 0) {
    void vscode.window.showInformationMessage(
      "There is no formula here. Put the cursor on a predicate or on a constraint's :-.",
    );
    return;
  }
  const choice =
    given.length > 0
      ? choices[0]
      : await vscode.window.showQuickPick(choices, { placeHolder: "Copy the formula as" });
  if (!choice) return;
  await vscode.env.clipboard.writeText(choice.text);
  vscode.window.setStatusBarMessage(`Copied the formula as ${choice.label}`, 4000);
}

async function placeOf(argument: CopyArgument): Promise<vscode.Location | undefined> {
  if (typeof argument === "object" && "constraint" in argument) {
    const place = startOf(argument.constraint.location);
    // The server answers only for open documents, and the row may come from an included file.
    await vscode.workspace.openTextDocument(place.uri);
    return place;
  }
  const editor = vscode.window.activeTextEditor;
  return editor && new vscode.Location(editor.document.uri, editor.selection.active);
}

/** The formula in each notation, starting with the one that the user reads. */
async function formulasAt(
  server: Server,
  { uri, range }: vscode.Location,
  notations: typeof NOTATIONS,
) {
  const position = { line: range.start.line, character: range.start.character };
  const usual = notationSetting();
  const ordered = notations.toSorted(
    (a, b) => Number(b.notation === usual) - Number(a.notation === usual),
  );
  const choices = ordered.map(async ({ notation, label }) => {
    const text = (await server.request("gringo/formula", uri, { position, notation }))?.text;
    if (!text) return [];
    const detail = withoutIcons(text.slice(0, PREVIEW_LENGTH).trim().replaceAll("\n", "   "));
    return [{ label, detail, text }];
  });
  return (await Promise.all(choices)).flat();
}
