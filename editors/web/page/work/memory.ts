import { FOLDER } from "../../runtime/messages.ts";
import { ROOT } from "../server/places.ts";
import { fieldsOf, type Project } from "./project.ts";

type Memory = Project["memory"];

/** The same choices for a file's new name, which neither instances nor views escape. */
export function afterRenaming(memory: Memory, from: string, to: string): Memory {
  const path = (_: string, value: unknown) =>
    value === `${FOLDER}/${from}` ? `${FOLDER}/${to}` : value;
  const { instances } = JSON.parse(JSON.stringify(memory), path) as Memory;
  const views = Object.entries(fieldsOf(memory.views)).map(
    ([key, recipes]) => [key === `${ROOT}/${from}` ? `${ROOT}/${to}` : key, recipes] as const,
  );
  return { instances, views: Object.fromEntries(views) };
}
