import type { Tightness } from "./protocol/views.ts";

/** Each verdict in words, for the status bar and the graph. */
export const VERDICTS: Record<Tightness, { title: string; meaning: string }> = {
  tight: {
    title: "Tight",
    meaning:
      "No predicate depends positively on itself, so the models of the completion are the stable models.",
  },
  "locally-tight": {
    title: "Locally tight",
    meaning:
      "Predicates form cycles but atoms do not, so the finite models of the completion are the stable models.",
  },
  "not-tight": {
    title: "Not tight",
    meaning: "There is a positive cycle, so the completion may have models that are not stable.",
  },
};
