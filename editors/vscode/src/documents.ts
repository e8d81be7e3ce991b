/** Which documents the server hears about. */

import * as vscode from "vscode";

export const PROGRAMS = [
  { scheme: "file", language: "clingo" },
  { scheme: "untitled", language: "clingo" },
  // Other extensions claim these files as `asp`, which is also the id of Active Server Pages.
  { scheme: "file", language: "asp", pattern: "**/*.{lp,clingo}" },
];

export function isProgram(document: vscode.TextDocument): boolean {
  return !document.isClosed && vscode.languages.match(PROGRAMS, document) > 0;
}

export function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
}
