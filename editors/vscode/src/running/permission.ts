import type { Host } from "../host.ts";
import type { Permission } from "../protocol/reasons.ts";

/** What a request that runs a solver on `uri` may do. */
export function permission({ settings }: Host, uri: string): Permission {
  return { scripts: settings.scripts, timeLimit: settings.solve(uri).timeLimit };
}

/** The program that a command is about, if solvers may run. */
export async function solvable(
  { current, settings }: Host,
  target: unknown,
  feature: string,
): Promise<string | undefined> {
  const uri = await current.choose(target);
  return uri && settings.allows(feature) ? uri : undefined;
}
