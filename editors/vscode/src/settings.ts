/** Typed access to the settings that package.json declares. */

import * as vscode from "vscode";
import { commandWords } from "./executables.ts";
import type { ServerSettings, Solvers } from "./protocol/requests.ts";
import type { SolveOptions } from "./protocol/solving.ts";
import type { Notation } from "./protocol/views.ts";
import type { ServerChoice } from "./server/locate.ts";

export const SECTION = "gringo-ls";

export function serverSettings(bundled: Solvers): ServerSettings {
  const settings = vscode.workspace.getConfiguration(SECTION);
  return {
    level: settings.get("level", "readable"),
    notation: notationSetting(),
    lenses: settings.get("lenses", true),
    checkClaims: vscode.workspace.isTrusted && settings.get("checkClaims", true),
    solvers: { clingo: command("solve.command"), z3: command("prove.command"), bundled },
  };
}

export function notationSetting(): Notation {
  return vscode.workspace.getConfiguration(SECTION).get("notation", "unicode");
}

/** Switches to English, or back to the notation that `memory` has from then. */
export async function toggleEnglish(memory: vscode.Memento): Promise<void> {
  const [settings, now] = [vscode.workspace.getConfiguration(SECTION), notationSetting()];
  if (now !== "english") await memory.update("symbols", now);
  const next = now === "english" ? memory.get<Notation>("symbols", "unicode") : "english";
  // A value of the workspace would override one of the user.
  const isGlobal = settings.inspect("notation")?.workspaceValue === undefined;
  await settings.update("notation", next, isGlobal);
}

export function serverChoice(): ServerChoice {
  const settings = vscode.workspace.getConfiguration(`${SECTION}.server`);
  return { path: settings.get("path", ""), preferPath: settings.get("preferPath", false) };
}

export function solveSettings(file: vscode.Uri): SolveOptions {
  const settings = vscode.workspace.getConfiguration(`${SECTION}.solve`, file);
  return {
    command: command("solve.command", file),
    arguments: settings.get("arguments", []),
    models: settings.get<number | null>("models") ?? undefined,
    timeLimit: settings.get("timeLimit", 60),
  };
}

function command(key: string, file?: vscode.Uri): string[] | undefined {
  const setting = vscode.workspace.getConfiguration(SECTION, file).get<string | string[]>(key, "");
  return commandWords(setting, settingsFolder(file));
}

/** The folder that paths in settings start from. An untrusted one supplies no executables. */
export function settingsFolder(file?: vscode.Uri): string | undefined {
  const { workspace } = vscode;
  const folder = (file && workspace.getWorkspaceFolder(file)) ?? workspace.workspaceFolders?.[0];
  return workspace.isTrusted ? folder?.uri.fsPath : undefined;
}

export async function openSetting(key: string): Promise<void> {
  await vscode.commands.executeCommand("workbench.action.openSettings", `${SECTION}.${key}`);
}

/** Shows an error with a button that opens the setting which can mend it. */
export async function offerSetting(message: string, key: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) await openSetting(key);
}
