/** The tabs that show the answer to one request. Each appears once it has something to show. */

import type { Result, Results } from "../../src/panel/messages.ts";
import type { Child } from "../elements.ts";
import { drawProfile } from "./profile.ts";
import { drawTree } from "./tree.ts";
import { drawTuning } from "./tuning.ts";

type Sections = { [T in keyof Results]: { title: string; draw: (result: Results[T]) => Child[] } };

export const SECTIONS: Sections = {
  reasons: { title: "Reasons", draw: drawTree },
  profile: { title: "Profile", draw: drawProfile },
  tuning: { title: "Rewrites", draw: drawTuning },
};

export function drawResult<T extends keyof Results>({ tab, result }: Result<T>): Child[] {
  return SECTIONS[tab].draw(result);
}
