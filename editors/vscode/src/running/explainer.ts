import type { Position } from "vscode-languageclient";
import type { Target } from "../current-program.ts";
import type { Host } from "../host.ts";
import type { Question } from "../protocol/reasons.ts";
import { permission, solvable } from "./permission.ts";
import type { Reasons } from "./reasons.ts";
import type { Solver } from "./solver.ts";

/** The panel and the server's actions pass a question. Menus pass a URI, or nothing. */
export type Asked = Target<Question & { uri: string }>;

/** The commands that ask why. */
export class Explainer {
  readonly #host: Host;
  readonly #reasons: Reasons;
  readonly #solver: Solver;

  constructor(host: Host, reasons: Reasons, solver: Solver) {
    this.#host = host;
    this.#reasons = reasons;
    this.#solver = solver;
  }

  async explain(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    if (uri) await this.#ask(uri, questionOf(target));
  }

  /** Asks which atom, unless the target says so. */
  async explainAtom(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    const question = { ...this.#solver.answerSet(uri), ...questionOf(target) };
    question.atom ??= await this.#host.dialogs.input({
      title: "Why, or why not?",
      prompt: "An atom without variables. It may be true or false, shown or hidden.",
      placeHolder: "paint(3,red)",
    });
    if (question.atom) await this.#ask(uri, question);
  }

  async expect(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    const expect = uri && (await literals(this.#host, "Find an answer set with"));
    if (expect) await this.#ask(uri, { expect });
  }

  /** Without a selection of atoms, it asks for literals, and any answer set with them will do. */
  async explainUnwanted(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    const question = questionOf(target);
    question.unwanted ??= await literals(this.#host, "Why is this allowed:");
    if (question.unwanted?.length) await this.#ask(uri, question);
  }

  async explainCost(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    await this.#ask(uri, { ...this.#solver.answerSet(uri), ...questionOf(target), cost: true });
  }

  async keepAsClaim(target: Asked): Promise<void> {
    const source = await this.#host.current.choose(target);
    if (!source) return;
    const { unwanted = [] } = questionOf(target);
    const edit = await this.#host.server.ask("gringo/keepAsClaim", source, { unwanted });
    if (edit) await this.#host.server.applyEdit(edit);
  }

  async explainCycle(target: { uri: string; position: Position }): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    const options = { position: target.position, ...permission(this.#host, uri) };
    const waiting = "Looking for a model of the completion that is not stable…";
    await this.#reasons.show(uri, { waiting }, (signal) =>
      this.#host.server.ask("gringo/explainCycle", uri, options, signal),
    );
  }

  #source(target: unknown): Promise<string | undefined> {
    return solvable(this.#host, target, "Explaining");
  }

  async #ask(uri: string, question: Question): Promise<void> {
    await this.#reasons.show(uri, { waiting: "Looking for the reasons…" }, (signal, last) => {
      // The answer sets of a Solve go out of date with its explanations.
      const asked = last ? { ...question, run: undefined, answer: undefined } : question;
      return this.#host.server.ask(
        "gringo/explain",
        uri,
        { ...asked, ...permission(this.#host, uri) },
        signal,
      );
    });
  }
}

/** Asks for them one by one, since only the server can tell where a term ends. */
async function literals({ dialogs }: Host, purpose: string): Promise<string[] | undefined> {
  const given: string[] = [];
  for (;;) {
    const literal = await dialogs.input({
      title: `${purpose} ${[...given, "…"].join(", ")}`,
      prompt: "An atom, or not and an atom. Leave it empty to start the search.",
    });
    if (literal === undefined) return undefined;
    if (!literal.trim()) return given;
    given.push(literal.trim());
  }
}

function questionOf(target: Asked): Question {
  if (!target || !("uri" in target)) return {};
  const entries = Object.entries(target).filter(([key]) => key !== "uri");
  return Object.fromEntries(entries);
}
