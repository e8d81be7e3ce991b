import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import splitWords from "string-argv";
import { expand, findExecutable } from "../executables.ts";

/** How to start clingo. */
export interface Clingo {
  executable: string;
  args: string[];
  env?: Record<string, string>;
}

const INSTALL = 'Install it with "pip install clingo" or "conda install -c potassco clingo"';

/** The configured command; without one, clingo on PATH or else pip's, which has no executable. */
export async function locateClingo(
  setting: string | string[],
  folder: string | undefined,
): Promise<Clingo | { problem: string }> {
  const [name, ...args] = await wordsOf(setting, folder);
  if (name !== undefined) {
    const executable = await findExecutable(name, folder);
    if (executable) return { executable, args: args.map((word) => expand(word, folder)) };
    return {
      problem: `Cannot find clingo as "${name}". ${INSTALL}, or correct gringo-ls.solve.command.`,
    };
  }
  const executable = await findExecutable("clingo");
  if (executable) return { executable, args: [] };
  return (
    (await pythonModule()) ?? {
      problem: `Solve needs clingo, which is not on PATH. ${INSTALL}, or set gringo-ls.solve.command.`,
    }
  );
}

async function wordsOf(setting: string | string[], folder: string | undefined): Promise<string[]> {
  if (Array.isArray(setting)) return setting;
  // A path with spaces needs no quotes if it stands alone.
  return setting.includes(" ") && (await findExecutable(setting, folder))
    ? [setting]
    : splitWords(setting);
}

async function pythonModule(): Promise<Clingo | undefined> {
  // Without this, `python -m` prefers a clingo.py that lies beside the program.
  const env = { PYTHONSAFEPATH: "1" };
  for (const name of ["python3", "python", "py"]) {
    const executable = await findExecutable(name);
    const help = executable && (await moduleHelp(executable));
    if (!executable || help === undefined) continue;
    // The module runs a #script only if told to, and older versions do not know the option.
    const scripts = help.includes("enable-python") ? ["--enable-python"] : [];
    return { executable, args: ["-m", "clingo", ...scripts], env };
  }
  return undefined;
}

/** What `python -m clingo --help` prints, if this Python has the module. */
async function moduleHelp(python: string): Promise<string | undefined> {
  const options = { cwd: path.dirname(python), timeout: 20_000, windowsHide: true };
  return promisify(execFile)(python, ["-m", "clingo", "--help"], options).then(
    ({ stdout }) => stdout,
    () => undefined,
  );
}
