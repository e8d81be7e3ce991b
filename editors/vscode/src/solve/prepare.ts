import { homedir } from "node:os";
import * as vscode from "vscode";
import { openDocument } from "../documents.ts";
import { withoutLinks } from "../plain-text.ts";
import type { Program } from "../protocol.ts";
import type { Server } from "../server/client.ts";
import { offerSetting, settingsFolder, solveSettings } from "../settings.ts";
import { type Invocation, invocation, type SolveSettings } from "./invocation.ts";
import { locateClingo } from "./locate.ts";

/** Finds clingo and saves the program's files, or tells the user why `source` cannot be solved. */
export async function prepare(
  server: Server,
  source: vscode.TextDocument,
  overrides: Partial<SolveSettings>,
): Promise<Invocation | undefined> {
  if (!vscode.workspace.isTrusted) {
    void offerTrust();
    return undefined;
  }
  const settings = { ...solveSettings(source.uri), ...overrides };
  const folder = settingsFolder(source.uri);
  const clingo = await locateClingo(settings.command, folder);
  if ("problem" in clingo) {
    void offerSetting(withoutLinks(clingo.problem), "solve.command");
    return undefined;
  }
  const program = await server.request("gringo/program", source.uri);
  if (!program) {
    void vscode.window.showErrorMessage(
      "Solve needs the gringo-ls server to list the program's files, and it did not answer.",
    );
    return undefined;
  }
  if (!(await save(program))) {
    void vscode.window.showErrorMessage(
      "Solve did not start, because a file of the program could not be saved.",
    );
    return undefined;
  }
  const fallback = { directory: folder ?? homedir(), text: () => source.getText() };
  return invocation(clingo, program, settings, fallback);
}

async function save(program: Program): Promise<boolean> {
  const saves = program.uris
    .map((uri) => openDocument(vscode.Uri.parse(uri)))
    .map(async (document) => !document?.isDirty || document.isUntitled || document.save());
  return (await Promise.all(saves)).every(Boolean);
}

async function offerTrust(): Promise<void> {
  const message = "Solve is off in Restricted Mode, because a program's #script can run any code.";
  if (await vscode.window.showWarningMessage(message, "Manage Workspace Trust")) {
    await vscode.commands.executeCommand("workbench.trust.manage");
  }
}
