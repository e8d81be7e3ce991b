import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { Owner } from "../owner.ts";
import { Frame } from "../panel/frame.ts";
import type { FromPanel } from "../panel/messages.ts";
import type { Panel } from "../panel/panel.ts";
import { reasonOf } from "../plain-text.ts";
import type { Report, SolveOptions } from "../protocol/solving.ts";
import type { Server } from "../server/client.ts";
import { solveSettings } from "../settings.ts";
import { isTrusted } from "./trust.ts";

/** The Solve commands. The server runs clingo, and its reports go to the panel. */
export class Solver extends Owner {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  readonly #panel: Panel;
  readonly #frame: Frame;
  #report: Report | undefined;
  #selected = 0;
  #overrides: Partial<SolveOptions> = {};
  #starts = 0;

  constructor(server: Server, current: CurrentProgram, panel: Panel) {
    super();
    this.#server = server;
    this.#current = current;
    this.#panel = panel;
    this.#frame = this.own(new Frame(server, panel, "answers"));
    this.own(server.onDidProgress((report) => this.#draw(report)));
    this.own(panel.onDidReceive((message) => this.#receive(message)));
    // A new server knows nothing of the last run.
    this.own(server.onDidChangeState(() => this.#clear()));
    this.#clear();
  }

  /** The answer set of `uri` that questions are about, if the last Solve gave one. */
  answerSet(uri: vscode.Uri): { run: number; answer: number } | undefined {
    const report = this.#reportOn(uri);
    const hasAnswer = report?.page?.answers.length && !this.#frame.stale;
    return hasAnswer ? { run: report.run, answer: this.#selected } : undefined;
  }

  async solve(target: unknown, overrides: Partial<SolveOptions> = {}): Promise<void> {
    const source = await this.#current.choose(target);
    if (!source || !isTrusted("Solve")) return;
    const start = ++this.#starts;
    this.#overrides = overrides;
    this.#frame.clear();
    this.#panel.draw({ type: "notice", tab: "answers", text: "Solving…" });
    this.#panel.show("answers");
    void vscode.commands.executeCommand("setContext", "gringo.solving", true);
    try {
      const options = { ...solveSettings(source.uri), ...overrides, scripts: true } as const;
      const report = await this.#server.ask("gringo/solve", source.uri, options);
      if (start !== this.#starts) return;
      if (report) this.#draw(report);
      else this.#clear();
    } catch (error) {
      if (start !== this.#starts) return;
      this.#panel.draw({ type: "notice", tab: "answers", text: reasonOf(error) });
    }
    void vscode.commands.executeCommand("setContext", "gringo.solving", false);
  }

  /** Solves as before, if the answer sets of the current program are in view. */
  async repeat(): Promise<void> {
    const { uri } = this.#current;
    if (uri && this.#reportOn(uri) && this.#panel.inView?.tab === "answers") {
      await this.solve(uri, this.#overrides);
    }
  }

  async stop(): Promise<void> {
    await this.#server.request("gringo/stopSolve", undefined, {});
  }

  #reportOn(uri: vscode.Uri): Report | undefined {
    const report = this.#report;
    return report && vscode.Uri.parse(report.uri).toString() === uri.toString()
      ? report
      : undefined;
  }

  #clear(): void {
    this.#report = undefined;
    this.#frame.clear();
    const actions = [{ title: "Solve", command: "gringo.solve" }];
    this.#panel.draw({ type: "notice", tab: "answers", text: "Nothing is solved yet.", actions });
  }

  #draw(report: Report): void {
    const last = this.#report;
    const isLate = last && (last.state === "done" ? report.run <= last.run : report.run < last.run);
    if (isLate) return;
    if (report.run === last?.run) report.page ??= last.page;
    else this.#selected = 0;
    this.#report = report;
    this.#panel.draw({ type: "report", tab: "answers", report });
    this.#frame.set(report.about, () => this.solve({ uri: report.uri }, this.#overrides));
  }

  async #receive(message: FromPanel): Promise<void> {
    if (message.type === "turn") {
      const { run, start } = message;
      const page = await this.#server.request("gringo/answers", undefined, { run, start });
      if (page) this.#panel.post({ type: "page", run, page });
    } else if (message.type === "atoms") {
      const { ticket, run, answer, predicate, start } = message;
      const options = { run, answer, predicate, start };
      const group = await this.#server.request("gringo/atoms", undefined, options);
      if (group) this.#panel.post({ type: "atoms", ticket, group });
    } else if (message.type === "current") {
      const { run, answer } = message;
      this.#selected = answer;
      await this.#server.request("gringo/selectAnswer", undefined, { run, answer });
    }
  }
}
