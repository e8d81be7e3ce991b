import type { Settings } from "../../../vscode/src/host.ts";
import type { Preferences } from "../work/preferences.ts";

export function pageSettings(preferences: Preferences): Settings {
  return {
    get notation() {
      return preferences.values.english ? "english" : "unicode";
    },
    onDidChangeNotation: preferences.onDidChange,
    // The program may come from anyone's link.
    scripts: false,
    toggleEnglish: () => preferences.set({ english: !preferences.values.english }),
    solve: () => ({
      arguments: preferences.values.arguments.split(/\s+/).filter(Boolean),
      timeLimit: preferences.values.timeLimit,
    }),
    allows: () => true,
  };
}
