/** The extension's commands, under the titles that they have there. */

import { contributes } from "../../../vscode/package.json";
import { features } from "../../../vscode/src/features.ts";
import { chooseFormula } from "../../../vscode/src/formulas.ts";
import type { Host } from "../../../vscode/src/host.ts";
import { copy } from "../controls/clipboard.ts";
import type { WorkerServer } from "../server/server.ts";
import type { Command } from "./registry.ts";

const KEYS: Partial<Record<string, string>> = {
  solve: "Ctrl+Enter",
  stopSolving: "Ctrl+Shift+Enter",
  showPanel: "F6",
};

export const QUESTIONS = ["explain", "explainAtom", "expect", "explainUnwanted", "explainCost"].map(
  (name) => `gringo.${name}`,
);

export function featureCommands(host: Host, server: WorkerServer): Record<string, Command> {
  const commands = {
    ...features(host, (part) => part).commands,
    async copyFormula() {
      const { uri, position } = host.current;
      const formula = await chooseFormula(host, uri && position ? { uri, position } : undefined);
      if (formula) await copy(host.dialogs, "The formula", formula.text);
    },
    restartServer: () => server.start(),
    configureSolver: () =>
      host.dialogs.inform("The page has its own clingo, and can use no other."),
  };
  const entries = Object.entries(commands).map(([name, run]): [string, Command] => {
    const title = contributes.commands.find(({ command }) => command === `gringo.${name}`)?.title;
    return [name, { run, title, keys: KEYS[name] }];
  });
  return Object.fromEntries(entries);
}
