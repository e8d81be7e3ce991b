import path from "node:path";
import type { Program } from "../protocol.ts";
import type { Clingo } from "./locate.ts";

export interface SolveSettings {
  command: string | string[];
  arguments: string[];
  models: number | null;
  /** In seconds; 0 for none. */
  timeLimit: number;
}

/** One run of clingo. */
export interface Invocation extends Clingo {
  directory: string;
  /** The program, if it has no file. */
  input: string;
  timeLimit: number;
}

/** `fallback` supplies what a program that is not on disk lacks. */
export function invocation(
  clingo: Clingo,
  program: Program,
  settings: SolveSettings,
  fallback: { directory: string; text: () => string },
): Invocation {
  const directory = program.directory ?? fallback.directory;
  const given = [...clingo.args, ...settings.arguments];
  // clingo refuses an option that comes twice.
  const hasModels = given.some((word) => /^(--models|-n)/.test(word));
  const models = settings.models === null || hasModels ? [] : [`--models=${settings.models}`];
  const constants = Object.entries(program.constants).flatMap(([name, value]) => [
    "-c",
    `${name}=${value}`,
  ]);
  const files = program.files.map((file) => fileArgument(file, directory));
  return {
    ...clingo,
    args: [...given, ...models, ...constants, ...(files.length > 0 ? files : ["-"])],
    directory,
    input: files.length > 0 ? "" : fallback.text(),
    timeLimit: settings.timeLimit,
  };
}

/** The leading `./` keeps `-x.lp` from being an option, and `5` from being a number of models. */
function fileArgument(file: string, directory: string): string {
  const relative = path.relative(directory, file);
  return path.isAbsolute(relative) ? relative : `.${path.sep}${relative}`;
}

/** The command as one would type it. */
export function commandLine({ executable, args }: Invocation): string {
  return [path.basename(executable), ...args]
    .map((word) => (/^[\w./\\=:,+-]+$/.test(word) ? word : JSON.stringify(word)))
    .join(" ");
}
