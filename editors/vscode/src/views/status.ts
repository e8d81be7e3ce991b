import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { Owner } from "../owner.ts";
import type { Server } from "../server/server.ts";
import { VERDICTS } from "../tightness.ts";

const ICONS = { tight: "pass", "locally-tight": "pass", "not-tight": "sync" };

/** The current program's tightness in the status bar, or why there is none. */
export class StatusItem extends Owner {
  readonly #item = this.own(
    vscode.window.createStatusBarItem("tightness", vscode.StatusBarAlignment.Right, 101),
  );

  constructor(server: Server, current: CurrentProgram) {
    super();
    this.#item.name = "Clingo Tightness";
    const update = () => this.#update(server, current.uri);
    this.own(current.onDidChange(update));
    this.own(vscode.window.onDidChangeVisibleTextEditors(update));
    update();
  }

  #update(server: Server, uri: string | undefined): void {
    const editor = vscode.window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === uri,
    );
    const tightness = editor && server.tightness(editor.document.uri.toString());
    if (!editor) {
      this.#item.hide();
    } else if (tightness) {
      const { title, meaning } = VERDICTS[tightness];
      this.#show(
        `$(${ICONS[tightness]}) ${title}`,
        `${meaning} Click for the dependency graph.`,
        "showGraph",
        "overview",
      );
    } else if (server.state === "stopped") {
      this.#show(
        "$(error) gringo-ls",
        "The server is not running. Click to start it.",
        "restartServer",
      );
    } else {
      this.#show("$(loading~spin) gringo-ls", "Reading the program. Click for the log.", "showLog");
    }
  }

  #show(text: string, tooltip: string, command: string, ...values: string[]): void {
    this.#item.text = text;
    this.#item.tooltip = tooltip;
    this.#item.command = { title: text, command: `gringo.${command}`, arguments: values };
    this.#item.show();
  }
}
