import type { CodeAction } from "vscode-languageserver-protocol";
import type { Editing } from "../editor/commands.ts";
import type { Command } from "./registry.ts";

export function editingCommands(editing: Editing): Record<string, Command> {
  return {
    actions: { title: "Fixes and Actions…", keys: "Ctrl+.", run: () => editing.actions() },
    applyAction: { run: (action: CodeAction) => editing.apply(action) },
    problems: { title: "Show Problems", keys: "F8", run: () => editing.problems() },
    hover: { title: "Show Hover", keys: "Ctrl+I", run: () => editing.showHover() },
    definition: { title: "Go to Definition", keys: "F12", run: () => editing.definition() },
    references: { title: "Find References", keys: "Shift+F12", run: () => editing.references() },
    symbols: { title: "Go to Predicate or Constraint…", run: () => editing.symbols() },
    rename: { title: "Rename…", keys: "F2", run: () => editing.rename() },
    format: { title: "Format", keys: "Ctrl+Shift+F", run: () => editing.format() },
    find: { title: "Find and Replace", run: () => editing.find() },
  };
}
