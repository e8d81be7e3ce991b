import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { Owner } from "../owner.ts";
import { withoutIcons } from "../plain-text.ts";
import { Refresher } from "../refresher.ts";

/** The current program's instance in the status bar, if it has or lacks one. */
export class InstanceStatus extends Owner {
  readonly #item = this.own(
    vscode.window.createStatusBarItem("instance", vscode.StatusBarAlignment.Right, 102),
  );

  constructor(current: CurrentProgram) {
    super();
    this.#item.name = "Clingo Instance";
    this.#item.command = "gringo.chooseInstance";
    const refresher = new Refresher(() => this.#refresh(current));
    const refresh = () => void refresher.request();
    this.own(current.onDidChange(refresh));
    this.own(vscode.window.onDidChangeVisibleTextEditors(refresh));
    refresh();
  }

  async #refresh(current: CurrentProgram): Promise<void> {
    const instance = current.position && (await current.request("gringo/instance", {}));
    if (!instance?.status) {
      this.#item.hide();
      return;
    }
    this.#item.text = `$(database) ${withoutIcons(instance.status)}`;
    this.#item.tooltip = `${instance.tooltip ?? ""} Click to choose an instance.`.trim();
    this.#item.show();
  }
}
