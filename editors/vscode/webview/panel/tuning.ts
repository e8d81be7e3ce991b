/** The tab of rewrites: for each its gain, its warrant, and the lines that it changes. */

import type { Rewrite, Tuning } from "../../src/protocol/tuning.ts";
import { type Child, create, words } from "../elements.ts";
import { actions, sourceLink } from "./host.ts";

export function drawTuning(tuning: Tuning): Child[] {
  return [
    create("h1", { className: "verdict", role: "status" }, tuning.headline),
    ...tuning.notes.map((note) => create("p", {}, ...words(note))),
    actions(tuning.actions),
    ...tuning.rewrites.map(drawRewrite),
  ];
}

function drawRewrite(rewrite: Rewrite): HTMLElement {
  const lines = rewrite.diff.map(({ mark, text }) =>
    create(mark === "+" ? "ins" : "del", {}, `${mark} ${text}`),
  );
  return create(
    "section",
    { className: "rewrite" },
    create("h2", {}, ...words(rewrite.title)),
    create("p", {}, sourceLink(rewrite.label, rewrite.location), ` ${rewrite.gain}`),
    create("p", { className: `warrant ${rewrite.warrant}` }, rewrite.reason),
    create("pre", {}, ...lines),
    actions(rewrite.actions, 0),
  );
}
