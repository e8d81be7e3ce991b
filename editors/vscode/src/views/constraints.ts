import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { formulaLanguage } from "../notations.ts";
import { Owner } from "../owner.ts";
import { commented, fenced, fileName } from "../plain-text.ts";
import type { Constraint } from "../protocol/views.ts";
import { Refresher } from "../refresher.ts";
import { notationSetting } from "../settings.ts";

/** Either can be long, so a comment has its formula in a row beneath it. */
export interface Row {
  constraint: Constraint;
  shows: "comment" | "formula";
}

/** The constraints and objectives of the current program, in the panel. */
export class ConstraintsView extends Owner implements vscode.TreeDataProvider<Row> {
  readonly #current: CurrentProgram;
  readonly #view: vscode.TreeView<Row>;
  readonly #changed = this.own(new vscode.EventEmitter<undefined>());
  readonly #refresher = new Refresher(() => this.#refresh());
  #constraints: Constraint[] = [];

  readonly onDidChangeTreeData = this.#changed.event;

  constructor(current: CurrentProgram) {
    super();
    this.#current = current;
    this.#view = this.own(
      vscode.window.createTreeView("gringo.constraints", { treeDataProvider: this }),
    );
    const refresh = () => {
      if (this.#view.visible) void this.#refresher.request();
    };
    this.own(current.onDidChange(refresh));
    this.own(this.#view.onDidChangeVisibility(refresh));
    refresh();
  }

  getChildren(parent?: Row): Row[] {
    if (parent) return [{ constraint: parent.constraint, shows: "formula" }];
    return this.#constraints.map((constraint) => ({
      constraint,
      shows: constraint.comment ? "comment" : "formula",
    }));
  }

  getTreeItem({ constraint, shows }: Row): vscode.TreeItem {
    const { comment, formula, kind, location, status } = constraint;
    const item = new vscode.TreeItem(shows === "comment" && comment ? comment : formula);
    item.command = { command: "gringo.jumpTo", title: "Go to Source", arguments: [location] };
    if (comment && shows === "formula") return item;
    if (comment) item.collapsibleState = vscode.TreeItemCollapsibleState.Expanded;
    item.description = `${status === "partial" ? "partial, " : ""}${placeOf(constraint)}`;
    item.iconPath = new vscode.ThemeIcon(kind === "objective" ? "target" : "law");
    return item;
  }

  resolveTreeItem(item: vscode.TreeItem, { constraint }: Row): vscode.TreeItem {
    // Only in a code block does Markdown leave addresses and markup alone.
    const about = commented([placeOf(constraint), constraint.comment].filter(Boolean).join(": "));
    const language = formulaLanguage(notationSetting());
    item.tooltip = new vscode.MarkdownString(fenced(`${about}\n${constraint.formula}`, language));
    return item;
  }

  async #refresh(): Promise<void> {
    const source = this.#current.uri;
    const constraints = await this.#current.request("gringo/constraints", {});
    this.#constraints = constraints ?? [];
    this.#view.description = source && fileName(source);
    if (!constraints) this.#view.message = this.#current.excuse;
    else
      this.#view.message = constraints.length > 0 ? undefined : "This program has no constraints.";
    this.#changed.fire(undefined);
  }
}

function placeOf({ location }: Constraint): string {
  const { uri, range } = location;
  return `${fileName(uri)}:${range.start.line + 1}`;
}
