/** What links and stored work hold. It is a released format: see docs/browser.md. */

export const VERSION = 1;
export const MOST_FILES = 100;
export const LONGEST_NAME = 100;

export interface Project {
  title: string;
  files: { name: string; text: string }[];
  /** The name of the file in view. */
  active: string;
  /** The example that it began as, whose guide stays with it. */
  example?: string;
  /** The chosen instances, in the server's own form, and the chosen views of each program. */
  memory: { instances?: unknown; views?: unknown };
}

/** Its message ends a sentence that starts with "This link" or "The stored work". */
export class Unreadable extends Error {}

export const DAMAGED = "is damaged or incomplete";
export const NEWER = "comes from a newer version of gringo-ls";

/** Why a file cannot have this name, if so. */
export function faultOfName(name: string): string | undefined {
  if (/^\.{0,2}$/.test(name.trim())) return "A file needs a name.";
  if (name.length > LONGEST_NAME) return `A name may have at most ${LONGEST_NAME} characters.`;
  if (/[/\\\p{Cc}\p{Cs}]/u.test(name)) return "A name cannot hold a slash or a control character.";
  return undefined;
}

export function writeProject(project: Project & { changed?: number }): string {
  return JSON.stringify({ version: VERSION, ...project });
}

/** Takes nothing on trust, and leaves out the fields that it does not know. */
export function readProject(json: string): Project & { changed: number } {
  const { version, title, files, active, example, memory, changed } = fieldsOf(parsed(json));
  if (typeof version === "number" && version > VERSION) throw new Unreadable(NEWER);
  if (version !== VERSION || !Array.isArray(files)) throw new Unreadable(DAMAGED);
  if (files.length > MOST_FILES) throw new Unreadable(`has more than ${MOST_FILES} files`);
  const read = files.map(readFile);
  const names = new Set(read.map(({ name }) => name));
  if (!read[0] || names.size < read.length) throw new Unreadable(DAMAGED);
  const { instances, views } = fieldsOf(memory);
  return {
    title: typeof title === "string" && title ? title.slice(0, LONGEST_NAME) : read[0].name,
    files: read,
    active: typeof active === "string" && names.has(active) ? active : read[0].name,
    example: typeof example === "string" ? example : undefined,
    memory: {
      instances,
      views: Object.fromEntries(Object.entries(fieldsOf(views)).filter(isView)),
    },
    changed: typeof changed === "number" ? changed : 0,
  };
}

export function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function readFile(file: unknown): { name: string; text: string } {
  const { name, text } = fieldsOf(file);
  if (typeof name !== "string" || typeof text !== "string") throw new Unreadable(DAMAGED);
  if (faultOfName(name)) throw new Unreadable("has a file whose name is not allowed");
  return { name, text };
}

function isView([, recipes]: [string, unknown]): boolean {
  return Array.isArray(recipes) && recipes.every((recipe) => typeof recipe === "string");
}
