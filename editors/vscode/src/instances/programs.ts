import * as vscode from "vscode";
import { fileName } from "../documents.ts";
import { withoutIcons } from "../plain-text.ts";
import type { Server } from "../server/client.ts";

/** Asks which program a file is to be part of. Resolves to whether the user chose one. */
export async function chooseProgram(server: Server, uri: vscode.Uri): Promise<boolean> {
  const programs = (await server.ask("gringo/programs", uri, {})) ?? [];
  const items = programs.map(({ id, label, chosen }) => ({
    id,
    label: `$(${chosen ? "check" : "file"}) ${withoutIcons(label)}`,
  }));
  const item = await vscode.window.showQuickPick(items, {
    ignoreFocusOut: true,
    title: `Program of ${fileName(uri)}`,
    placeHolder: "Choose the program that this file is solved and read as part of",
  });
  if (item) await server.ask("gringo/chooseProgram", uri, { id: item.id });
  return item !== undefined;
}
