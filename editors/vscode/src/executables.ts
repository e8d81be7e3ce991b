import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import splitWords from "string-argv";
import which from "which";

/** Replaces a leading `~` and each `${workspaceFolder}` in a setting. */
export function expand(word: string, folder: string | undefined): string {
  return word
    .replace(/^~(?=$|[\\/])/, () => homedir())
    .replaceAll("${workspaceFolder}", (variable) => folder ?? variable);
}

/** Finds an executable: a bare name on PATH, and a relative path in `folder`. */
export async function findExecutable(name: string, folder?: string): Promise<string | undefined> {
  let command = expand(name, folder);
  if (!path.isAbsolute(command) && path.basename(command) !== command) {
    if (folder === undefined) return undefined;
    command = path.join(folder, command);
  }
  return (await which(command, { nothrow: true })) ?? undefined;
}

/** The words of a setting that names a solver. A relative path starts from `folder`. */
export function commandWords(
  setting: string | string[],
  folder: string | undefined,
): string[] | undefined {
  const located = (name: string) =>
    folder === undefined || path.basename(name) === name ? name : path.resolve(folder, name);
  // A path with spaces needs no quotes if it stands alone.
  const split = (text: string) =>
    text.includes(" ") && existsSync(located(expand(text, folder))) ? [text] : splitWords(text);
  const words = Array.isArray(setting) ? setting : split(setting);
  const [name, ...rest] = words.map((word) => expand(word, folder));
  return name === undefined ? undefined : [located(name), ...rest];
}
