import { Emitter } from "../emitter.ts";
import type { Host } from "../host.ts";
import { Owner } from "../owner.ts";
import { Frame } from "../panel/frame.ts";
import type { FromPanel } from "../panel/messages.ts";
import type { Panel } from "../panel/panel.ts";
import { reasonOf } from "../plain-text.ts";
import type { Report, SolveOptions } from "../protocol/solving.ts";
import { solvable } from "./permission.ts";

/** The Solve commands. The server runs clingo, and its reports go to the panel. */
export class Solver extends Owner {
  readonly #host: Host;
  readonly #panel: Panel;
  readonly #frame: Frame;
  readonly #solving = new Emitter<boolean>();
  #report: Report | undefined;
  #selected = 0;
  #overrides: Partial<SolveOptions> = {};
  #starts = 0;

  readonly onDidChangeSolving = this.#solving.event;

  constructor(host: Host, panel: Panel) {
    super();
    const { server } = host;
    this.#host = host;
    this.#panel = panel;
    this.#frame = this.own(new Frame(host, panel, "answers"));
    this.own(server.onDidProgress((report) => this.#draw(report)));
    this.own(panel.onDidReceive((message) => this.#receive(message)));
    // A new server knows nothing of the last run.
    this.own(server.onDidChangeState(() => this.#clear()));
    this.#clear();
  }

  /** The answer set of `uri` that questions are about, if the last Solve gave one. */
  answerSet(uri: string): { run: number; answer: number } | undefined {
    const report = this.#reportOn(uri);
    const hasAnswer = report?.page?.answers.length && !this.#frame.stale;
    return hasAnswer ? { run: report.run, answer: this.#selected } : undefined;
  }

  async solve(target: unknown, overrides: Partial<SolveOptions> = {}): Promise<void> {
    const { server, settings } = this.#host;
    const uri = await solvable(this.#host, target, "Solve");
    if (!uri) return;
    const start = ++this.#starts;
    this.#overrides = overrides;
    this.#frame.clear();
    this.#panel.draw({ type: "notice", tab: "answers", text: "Solving…" });
    this.#panel.show("answers");
    this.#solving.fire(true);
    try {
      const options = { ...settings.solve(uri), ...overrides, scripts: settings.scripts };
      const report = await server.ask("gringo/solve", uri, options);
      if (start !== this.#starts) return;
      if (report) this.#draw(report);
      else this.#clear();
    } catch (error) {
      if (start !== this.#starts) return;
      this.#panel.draw({ type: "notice", tab: "answers", text: reasonOf(error) });
    }
    this.#solving.fire(false);
  }

  /** Solves as before, if the answer sets of the current program are in view. */
  async repeat(): Promise<void> {
    const { uri } = this.#host.current;
    if (uri && this.#reportOn(uri) && this.#panel.inView?.tab === "answers") {
      await this.solve({ uri }, this.#overrides);
    }
  }

  async stop(): Promise<void> {
    await this.#host.server.request("gringo/stopSolve", undefined, {});
  }

  #reportOn(uri: string): Report | undefined {
    const report = this.#report;
    return report && this.#host.server.canonical(report.uri) === uri ? report : undefined;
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
      const page = await this.#host.server.request("gringo/answers", undefined, { run, start });
      if (page) this.#panel.post({ type: "page", run, page });
    } else if (message.type === "atoms") {
      const { ticket, run, answer, predicate, start } = message;
      const options = { run, answer, predicate, start };
      const group = await this.#host.server.request("gringo/atoms", undefined, options);
      if (group) this.#panel.post({ type: "atoms", ticket, group });
    } else if (message.type === "current") {
      const { run, answer } = message;
      this.#selected = answer;
      await this.#host.server.request("gringo/selectAnswer", undefined, { run, answer });
    }
  }
}
