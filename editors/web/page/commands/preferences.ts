import type { Dialogs } from "../../../vscode/src/host.ts";
import type { Preferences } from "../work/preferences.ts";
import type { Command } from "./registry.ts";

const THEMES = { "": "As the system", light: "Light", dark: "Dark" };

export function preferenceCommands(
  preferences: Preferences,
  dialogs: Dialogs,
): Record<string, Command> {
  return {
    theme: {
      title: "Theme…",
      async run() {
        const options = Object.entries(THEMES).map(([theme, label]) => ({
          theme,
          label,
          icon: theme === preferences.values.theme ? "check" : undefined,
        }));
        const chosen = await dialogs.pick("Theme", "", options);
        if (chosen) preferences.set({ theme: chosen.theme });
      },
    },
    lenses: {
      title: "Show or Hide the Formulas Above Rules",
      run: () => preferences.set({ lenses: !preferences.values.lenses }),
    },
    timeLimit: {
      title: "Time Limit…",
      async run() {
        const prompt = "For solving and explaining, in seconds; 0 for none.";
        const answer = await dialogs.input({
          title: "Time limit",
          prompt,
          value: String(preferences.values.timeLimit),
        });
        if (answer === undefined) return;
        if (!/^\s*\d{1,6}\s*$/.test(answer))
          throw new Error("The time limit is a whole number of seconds.");
        preferences.set({ timeLimit: Number(answer) });
      },
    },
    arguments: {
      title: "Arguments for clingo…",
      async run() {
        const prompt = "They hold for all projects, and go into no link.";
        const question = { title: "Arguments for clingo", prompt, placeHolder: "--opt-mode=optN" };
        const answer = await dialogs.input({ ...question, value: preferences.values.arguments });
        if (answer !== undefined) preferences.set({ arguments: answer });
      },
    },
    licences: { title: "Licences", run: () => open("THIRD-PARTY.txt", "_blank", "noopener") },
  };
}
