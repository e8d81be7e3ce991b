/** The fragment of the address says which project the tab shows. Another one reloads the page. */

import { reasonOf } from "../../../vscode/src/plain-text.ts";
import { EXAMPLES, projectOf } from "./examples.ts";
import { isLink, readLink } from "./link.ts";
import type { Project } from "./project.ts";
import { allStored, type Stored, stored } from "./storage.ts";

export interface Opened {
  project: Project;
  /** Unless it is a link or an example, which is stored at its first change. */
  from?: { id: string; json: string };
}

/** What could not be opened. The user may download its `json`. */
export type Complain = (text: string, json?: string) => void;

const EMPTY: Project = {
  title: "Untitled",
  files: [{ name: "program.lp", text: "" }],
  active: "program.lp",
  memory: {},
};

export function goTo(fragment: string): void {
  location.hash = fragment;
}

export function showAddress(id: string): void {
  history.replaceState(null, "", `#work=${id}`);
}

/** What the address names, or else the last work, or else the first example. */
export async function openAddress(complain: Complain): Promise<Opened> {
  const fragment = location.hash.slice(1);
  const named = fragment ? await openNamed(fragment, complain) : undefined;
  if (named) return named;
  const all = allStored();
  const faulty = all.find((work) => "fault" in work);
  if (faulty && !fragment) openStored(faulty, complain);
  const last = all.find((work) => "project" in work);
  if (!last) return { project: projectOf(EXAMPLES[0]) };
  showAddress(last.id);
  return { project: last.project, from: last };
}

async function openNamed(fragment: string, complain: Complain): Promise<Opened | undefined> {
  if (fragment === "new") return { project: EMPTY };
  const example = EXAMPLES.find(({ id }) => fragment === `example=${id}`);
  if (example) return { project: projectOf(example) };
  if (fragment.startsWith("work=")) {
    const work = stored(fragment.slice("work=".length));
    if (work) return openStored(work, complain);
    complain(
      "This address names work that is not stored in this browser. Only a link from Share holds the files.",
    );
  } else if (isLink(fragment)) {
    try {
      return { project: await readLink(fragment) };
    } catch (error) {
      complain(`This link ${reasonOf(error)}, so it was not opened.`);
    }
  } else {
    complain("This link names nothing that the page knows, so it was not opened.");
  }
  return undefined;
}

function openStored(work: Stored, complain: Complain): Opened | undefined {
  if ("project" in work) return { project: work.project, from: work };
  complain(`Some stored work ${work.fault}. It is left as it is.`, work.json);
  return undefined;
}
