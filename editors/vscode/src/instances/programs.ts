import type { Host } from "../host.ts";
import { fileName } from "../plain-text.ts";

/** Asks which program a file is to be part of. Resolves to whether the user chose one. */
export async function chooseProgram({ server, dialogs }: Host, uri: string): Promise<boolean> {
  const programs = (await server.ask("gringo/programs", uri, {})) ?? [];
  const item = await dialogs.pick(
    `Program of ${fileName(uri)}`,
    "Choose the program that this file is solved and read as part of",
    programs.map(({ id, label, chosen }) => ({ id, label, icon: chosen ? "check" : "file" })),
  );
  if (item) await server.ask("gringo/chooseProgram", uri, { id: item.id });
  return item !== undefined;
}
