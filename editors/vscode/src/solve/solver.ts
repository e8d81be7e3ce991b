import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { LiveDocument } from "../live-document.ts";
import { Owner } from "../owner.ts";
import { withoutLinks } from "../plain-text.ts";
import { Refresher } from "../refresher.ts";
import type { Server } from "../server/client.ts";
import { commandLine, type Invocation, type SolveSettings } from "./invocation.ts";
import { messageLinks } from "./links.ts";
import { prepare } from "./prepare.ts";
import { type Ending, runClingo } from "./process.ts";
import { report, summary } from "./report.ts";
import { Transcript } from "./transcript.ts";

const REDRAW_MILLISECONDS = 150;

interface Run {
  source: vscode.Uri;
  invocation: Invocation;
  transcript: Transcript;
  controller: AbortController;
  ending?: Ending;
}

/** The Solve commands. A new run replaces the last, in the one Answer Sets document. */
export class Solver extends Owner {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  readonly #document = this.own(new LiveDocument("gringo-answers", "Answer Sets"));
  readonly #refresher = new Refresher(() => this.#refresh(), 0);
  #run: Run | undefined;

  constructor(server: Server, current: CurrentProgram) {
    super();
    this.#server = server;
    this.#current = current;
    this.own({ dispose: () => this.stop() });
    this.own(
      vscode.languages.registerDocumentLinkProvider(
        { scheme: this.#document.uri.scheme },
        {
          provideDocumentLinks: (document) =>
            this.#run && messageLinks(document, this.#run.invocation.directory, this.#run.source),
        },
      ),
    );
  }

  async solve(target: unknown, overrides: Partial<SolveSettings> = {}): Promise<void> {
    const source = this.#current.choose(target);
    const invocation = source && (await prepare(this.#server, source, overrides));
    if (!invocation) return;
    this.stop();
    const run: Run = {
      source: source.uri,
      invocation,
      transcript: new Transcript(),
      controller: new AbortController(),
    };
    this.#run = run;
    await this.#refresher.request();
    const editor = await this.#document.show(source.uri);
    editor.revealRange(new vscode.Range(0, 0, 0, 0));

    void vscode.commands.executeCommand("setContext", "gringo.solving", true);
    await runWithProgress(run, () => void this.#refresher.request());
    if (this.#run !== run) return;
    void vscode.commands.executeCommand("setContext", "gringo.solving", false);
    await this.#refresher.request();
  }

  stop(): void {
    this.#run?.controller.abort();
  }

  async #refresh(): Promise<void> {
    if (!this.#run) return;
    const { invocation, transcript, ending } = this.#run;
    await this.#document.update(
      report(commandLine(invocation), transcript, ending),
      "clingo-answers",
    );
  }
}

async function runWithProgress(run: Run, redraw: () => void): Promise<void> {
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: "clingo",
    cancellable: true,
  };
  await vscode.window.withProgress(options, async (progress, token) => {
    token.onCancellationRequested(() => run.controller.abort());
    const timer = setInterval(() => {
      progress.report({ message: withoutLinks(summary(run.transcript)) });
      redraw();
    }, REDRAW_MILLISECONDS);
    run.ending = await runClingo(run.invocation, run.transcript, run.controller.signal);
    clearInterval(timer);
  });
}
