/** Writes a run of clingo as the text of the Answer Sets document. */

import { commented } from "../plain-text.ts";
import type { Ending } from "./process.ts";
import type { Answer, Transcript } from "./transcript.ts";

const ATOM = /(?:"(?:[^"\\]|\\.)*"|[^\s"]+)+/g;
const NAME = /^-?[\w']*/;
const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

const arranged = new WeakMap<Answer, string>();

/** The state of a run in one sentence. It is still going if there is no `ending`. */
export function summary(transcript: Transcript, ending?: Ending): string {
  const { latest } = transcript;
  const count = latest?.number ?? 0;
  const answers =
    count === 1 ? "1 answer set" : `${count === 0 ? "no" : count.toLocaleString("en")} answer sets`;
  const found = latest?.cost ? `${answers}, best cost ${latest.cost}` : answers;
  switch (ending?.reason) {
    case undefined:
      return transcript.grounded ? `Solving: ${found} so far.` : "Grounding…";
    case "cancelled":
      return `Cancelled: ${found}.`;
    case "time limit":
      return `Stopped at the time limit of ${ending.seconds} s: ${found}.`;
    case "failed":
      return `clingo failed: ${ending.detail}.`;
    case "finished":
      return verdict(transcript, found);
  }
}

function verdict({ result, incomplete }: Transcript, found: string): string {
  switch (result) {
    case "OPTIMUM FOUND":
      return `Optimum found: ${found}.`;
    case "SATISFIABLE":
      return `Satisfiable: ${found}${incomplete ? "; there may be more" : ""}.`;
    case "UNSATISFIABLE":
      return `Unsatisfiable: ${found}.`;
    default:
      return `Undecided: ${found}.`;
  }
}

export function report(command: string, transcript: Transcript, ending?: Ending): string {
  const blocks = [commented(`${summary(transcript, ending)}\n${command}`)];
  if (transcript.messages.length > 0) blocks.push(commented(transcript.messages.join("\n")));
  let previous = 0;
  for (const answer of transcript.answers) {
    const { number, cost, extras } = answer;
    if (number > previous + 1)
      blocks.push(`% Answers ${previous + 1} to ${number - 1} are left out.`);
    const heading = cost ? `% Answer ${number}, cost ${cost}` : `% Answer ${number}`;
    blocks.push([heading, arrange(answer), ...extras].join("\n"));
    previous = number;
  }
  return `${blocks.join("\n\n")}\n`;
}

/** One line per predicate name, sorted, so that answer sets can be compared by eye. */
function arrange(answer: Answer): string {
  let text = arranged.get(answer);
  if (text === undefined) {
    const lines = new Map<string | undefined, string[]>();
    for (const atom of [...(answer.atoms.match(ATOM) ?? [])].sort(NATURAL_ORDER.compare)) {
      const name = NAME.exec(atom)?.[0].replace(/^-?\d+/, "");
      const line = lines.get(name) ?? [];
      line.push(atom);
      lines.set(name, line);
    }
    text = [...lines.values()].map((atoms) => atoms.join(" ")).join("\n") || "% (empty)";
    arranged.set(answer, text);
  }
  return text;
}
