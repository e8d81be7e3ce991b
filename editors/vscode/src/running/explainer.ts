import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import type { CurrentProgram } from "../current-program.ts";
import type { Question } from "../protocol/reasons.ts";
import type { Server } from "../server/client.ts";
import { permission, type Reasons } from "./reasons.ts";
import type { Solver } from "./solver.ts";
import { isTrusted } from "./trust.ts";

/** The panel and the server's actions pass a question. Menus pass a URI, or nothing. */
export type Asked = (Question & { uri: string }) | vscode.Uri | undefined;

/** The commands that ask why. */
export class Explainer {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  readonly #reasons: Reasons;
  readonly #solver: Solver;

  constructor(server: Server, current: CurrentProgram, reasons: Reasons, solver: Solver) {
    this.#server = server;
    this.#current = current;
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
    question.atom ??= await vscode.window.showInputBox({
      ignoreFocusOut: true,
      title: "Why, or why not?",
      prompt: "An atom without variables. It may be true or false, shown or hidden.",
      placeHolder: "paint(3,red)",
    });
    if (question.atom) await this.#ask(uri, question);
  }

  async expect(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    const expect = uri && (await literals("Find an answer set with"));
    if (expect) await this.#ask(uri, { expect });
  }

  /** Without a selection of atoms, it asks for literals, and any answer set with them will do. */
  async explainUnwanted(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    const question = questionOf(target);
    question.unwanted ??= await literals("Why is this allowed:");
    if (question.unwanted?.length) await this.#ask(uri, question);
  }

  async explainCost(target: Asked): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    await this.#ask(uri, { ...this.#solver.answerSet(uri), ...questionOf(target), cost: true });
  }

  async keepAsClaim(target: Asked): Promise<void> {
    const source = await this.#current.choose(target);
    if (!source) return;
    const { unwanted = [] } = questionOf(target);
    const edit = await this.#server.ask("gringo/keepAsClaim", source.uri, { unwanted });
    if (edit) await this.#server.applyEdit(edit);
  }

  async explainCycle(target: { uri: string; position: Position }): Promise<void> {
    const uri = await this.#source(target);
    if (!uri) return;
    const options = { position: target.position, ...permission(uri) };
    const waiting = "Looking for a model of the completion that is not stable…";
    await this.#reasons.show(uri, { waiting }, (token) =>
      this.#server.ask("gringo/explainCycle", uri, options, token),
    );
  }

  async #source(target: unknown): Promise<vscode.Uri | undefined> {
    const source = await this.#current.choose(target);
    return source && isTrusted("Explaining") ? source.uri : undefined;
  }

  async #ask(uri: vscode.Uri, question: Question): Promise<void> {
    await this.#reasons.show(uri, { waiting: "Looking for the reasons…" }, (token, last) => {
      // The answer sets of a Solve go out of date with its explanations.
      const asked = last ? { ...question, run: undefined, answer: undefined } : question;
      return this.#server.ask("gringo/explain", uri, { ...asked, ...permission(uri) }, token);
    });
  }
}

/** Asks for them one by one, since only the server can tell where a term ends. */
async function literals(purpose: string): Promise<string[] | undefined> {
  const given: string[] = [];
  for (;;) {
    const literal = await vscode.window.showInputBox({
      ignoreFocusOut: true,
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
