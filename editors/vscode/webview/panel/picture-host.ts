/** Lets the pictures, which know no editor, reach the extension. */

import type { Picture } from "../../src/protocol/pictures.ts";
import type { Report } from "../../src/protocol/solving.ts";
import type { Host, Question } from "../pictures/host.ts";
import { run as runCommand, send, Tickets } from "./host.ts";

export const awaitedPictures = new Tickets<Picture | null>();
export const awaitedLayouts = new Tickets<string | null>();

export function pictureHost({ run, uri, about }: Report, select: (answer: number) => void): Host {
  // Solving from an instance beside the encoding is solving the same program.
  const program = uri.slice(0, uri.lastIndexOf("/") + 1) + about.root;
  return {
    picture: (wanted, choice) =>
      new Promise((take) =>
        send({
          type: "picture",
          ticket: awaitedPictures.issue(take),
          run,
          program,
          wanted,
          choice,
        }),
      ),
    layout: (dot) =>
      new Promise((take) => send({ type: "layout", ticket: awaitedLayouts.issue(take), dot })),
    explain(question) {
      const [command, details] = commandFor(question);
      runCommand({ title: "Why?", command, arguments: [{ uri, run, ...details }] });
    },
    save: (name, text) => send({ type: "save", beside: uri, name, text }),
    select,
  };
}

function commandFor(question: Question): [string, object] {
  switch (question.about) {
    case "atom":
      return ["gringo.explainAtom", { answer: question.answer, atom: question.atom }];
    case "possible":
      return ["gringo.explain", { atom: question.atom, expect: [question.atom] }];
    case "unwanted":
      return ["gringo.explainUnwanted", { answer: question.answer, unwanted: question.atoms }];
    case "cost":
      return ["gringo.explainCost", { answer: question.answer }];
  }
}
