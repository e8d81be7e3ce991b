/** The browser's storage, in which each project has a key of its own. It may be full or denied. */

import { reasonOf } from "../../../vscode/src/plain-text.ts";
import { type Project, readProject } from "./project.ts";

const PREFIX = "gringo-ls:work:";

export type Stored = { id: string; json: string } & (
  { project: Project & { changed: number } } | { fault: string }
);

export function keyOf(id: string): string {
  return PREFIX + id;
}

export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function read(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Says why it failed, if so. What was stored before then stays. */
export function write(key: string, json: string): string | undefined {
  try {
    localStorage.setItem(key, json);
    return undefined;
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return isFull ? "this browser's storage is full" : "this browser denies the page its storage";
  }
}

export function remove(id: string): void {
  localStorage.removeItem(keyOf(id));
}

export function stored(id: string): Stored | undefined {
  const json = read(keyOf(id));
  if (json === null) return undefined;
  try {
    return { id, json, project: readProject(json) };
  } catch (error) {
    return { id, json, fault: reasonOf(error) };
  }
}

/** The last changed comes first, and what cannot be read last. */
export function allStored(): Stored[] {
  const changed = (work: Stored) => ("project" in work ? work.project.changed : -1);
  return keys()
    .filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => stored(key.slice(PREFIX.length)) ?? [])
    .sort((a, b) => changed(b) - changed(a));
}

function keys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}
