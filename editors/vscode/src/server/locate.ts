import { findExecutable } from "../executables.ts";

export interface ServerChoice {
  path: string;
  preferPath: boolean;
}

/** The server to start. A setting that names none is an error, not a reason to take another. */
export async function locateServer(
  choice: ServerChoice,
  bundled: string,
  folder: string | undefined,
): Promise<{ executable: string } | { problem: string }> {
  const configured = choice.path.trim();
  const usual = choice.preferPath ? ["gringo-ls", bundled] : [bundled, "gringo-ls"];
  for (const candidate of configured ? [configured] : usual) {
    const executable = await findExecutable(candidate, folder);
    if (executable) return { executable };
  }
  return {
    problem: configured
      ? `The setting gringo-ls.server.path names "${configured}", which is not an executable. ` +
        "Correct it, or clear it to use the bundled server."
      : "The gringo-ls server is neither in this extension nor on PATH. Install it with " +
        '"cargo install --path server" in its repository, or set gringo-ls.server.path.',
  };
}
