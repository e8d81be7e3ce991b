import { homedir } from "node:os";
import path from "node:path";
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
