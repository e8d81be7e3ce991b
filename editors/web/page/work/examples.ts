/** The first four are the steps of docs/tutorial.md, each as the one before it ends. */

import banquet from "../../examples/banquet.lp";
import party from "../../examples/party.lp";
import queens from "../../examples/queens.lp";
import seating from "../../examples/seating.lp";
import tour from "../../examples/tour.lp";
import towns from "../../examples/towns.lp";
import type { Project } from "./project.ts";

export interface Example {
  id: string;
  title: string;
  /** What to try. Backticks mark code. */
  guide: string;
  files: Record<string, string>;
  instance?: string;
}

const LARGER_PARTY = `${party}table(3). guest(dan).\n`;
const CLAIM = "\n%@ claim apart: rival(G,H) -> exists T (seat(G,T) and not seat(H,T)).\n";

export const EXAMPLES: [Example, ...Example[]] = [
  {
    id: "read",
    title: "Read, solve, and ask why not",
    guide:
      "Above each rule stands what it means, and a hover on `seat` says more. Press Solve, and " +
      "ask why there is no answer set. Then add `table(3).` to party.lp, and run it again.",
    files: { "seating.lp": seating, "party.lp": party },
    instance: "party.lp",
  },
  {
    id: "allowed",
    title: "Ask why something is allowed",
    guide:
      "Solve, and click an atom to see why it holds. Ann cannot stand Dan, yet they may share a " +
      "table. Choose Explain, Why Is This Allowed, and give `seat(ann,1)` and `seat(dan,1)`.",
    files: { "seating.lp": seating, "party.lp": LARGER_PARTY },
    instance: "party.lp",
  },
  {
    id: "prove",
    title: "Prove it for every instance",
    guide:
      "The last line claims that whoever has a rival sits apart from them. Press Prove, and click " +
      "the verdict for a counterexample. Then add `%@ assume rival(G,H) -> guest(G).` and prove again.",
    files: { "seating.lp": seating + CLAIM, "party.lp": LARGER_PARTY },
    instance: "party.lp",
  },
  {
    id: "fast",
    title: "Make it fast",
    guide:
      "Profile names the statement that makes grounding slow. Tune finds a smaller form with the " +
      "same answer sets, and Apply makes the edit.",
    files: { "banquet.lp": `#include "seating.lp".\n\n${banquet}`, "seating.lp": seating },
  },
  {
    id: "queens",
    title: "Queens on a board",
    guide:
      "Solve draws the board. Click an empty square to ask why it has no queen. Under Instance, " +
      "set `n` to 3, and ask why there is no answer set.",
    files: { "queens.lp": queens },
  },
  {
    id: "tour",
    title: "The shortest round trip",
    guide:
      "Solve draws the best trip, and says why it costs what it does. `reached` depends on " +
      "itself: its hover says what that means for the formulas.",
    files: { "tour.lp": tour, "towns.lp": towns },
    instance: "towns.lp",
  },
];

export function projectOf({ id, title, files }: Example): Project {
  const all = Object.entries(files).map(([name, text]) => ({ name, text }));
  return { title, files: all, active: all[0]?.name ?? "", example: id, memory: {} };
}
