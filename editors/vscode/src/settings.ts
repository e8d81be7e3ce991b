/** Typed access to the settings that package.json declares. */

import * as vscode from "vscode";
import type { ServerSettings } from "./protocol.ts";
import type { ServerChoice } from "./server/locate.ts";
import type { SolveSettings } from "./solve/invocation.ts";

export const SECTION = "gringo-ls";

export function serverSettings(): ServerSettings {
  const settings = vscode.workspace.getConfiguration(SECTION);
  return {
    level: settings.get("level", "integer"),
    notation: settings.get("notation", "unicode"),
    lenses: settings.get("lenses", true),
  };
}

export function serverChoice(): ServerChoice {
  const settings = vscode.workspace.getConfiguration(`${SECTION}.server`);
  return { path: settings.get("path", ""), preferPath: settings.get("preferPath", false) };
}

export function solveSettings(file: vscode.Uri): SolveSettings {
  const settings = vscode.workspace.getConfiguration(`${SECTION}.solve`, file);
  return {
    command: settings.get("command", ""),
    arguments: settings.get("arguments", []),
    models: settings.get("models", null),
    timeLimit: settings.get("timeLimit", 60),
  };
}

/** The folder that paths in settings start from. An untrusted one supplies no executables. */
export function settingsFolder(file?: vscode.Uri): string | undefined {
  const { workspace } = vscode;
  const folder = (file && workspace.getWorkspaceFolder(file)) ?? workspace.workspaceFolders?.[0];
  return workspace.isTrusted ? folder?.uri.fsPath : undefined;
}

/** Shows an error with a button that opens the setting which can mend it. */
export async function offerSetting(message: string, key: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", `${SECTION}.${key}`);
  }
}
