import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { LiveDocument } from "../live-document.ts";
import { jumpLink, jumpTo } from "../navigation.ts";
import { formulaLanguage } from "../notations.ts";
import { Owner } from "../owner.ts";
import { commented, fileName } from "../plain-text.ts";
import type { Specification } from "../protocol/views.ts";
import { Refresher } from "../refresher.ts";

/** The completion of the current program, as a read-only document beside it. */
export class SpecificationView extends Owner {
  readonly #current: CurrentProgram;
  readonly #document = this.own(new LiveDocument("gringo-specification", "Specification"));
  readonly #refresher = new Refresher(() => this.#refresh());
  #entries: Specification["entries"] = [];

  constructor(current: CurrentProgram) {
    super();
    this.#current = current;
    const refresh = () => {
      if (this.#document.editors.length > 0) void this.#refresher.request();
    };
    this.own(current.onDidChange(refresh));
    this.own(vscode.window.onDidChangeVisibleTextEditors(refresh));
    this.own(
      vscode.languages.registerDocumentLinkProvider(
        { scheme: this.#document.uri.scheme },
        { provideDocumentLinks: (document) => this.#headingLinks(document) },
      ),
    );
  }

  async show(target: unknown): Promise<void> {
    const source = await this.#current.choose(target);
    if (!source) return;
    await this.#refresher.request();
    await this.#document.show(source);
  }

  /** Goes to the source of the entry whose heading is on `line`. */
  async jumpToEntry(line: number): Promise<void> {
    const location = this.#entries.find((entry) => entry.line === line)?.location;
    if (location) await jumpTo(location, this.#current.uri);
  }

  async #refresh(): Promise<void> {
    const source = this.#current.uri;
    const answer = await this.#current.request("gringo/specification", {});
    const title = source && answer ? `Specification of ${fileName(source)}` : this.#current.excuse;
    const heading = `${commented(title)}\n`;
    const offset = heading.split("\n").length;
    this.#entries = answer?.entries.map((entry) => ({ ...entry, line: entry.line + offset })) ?? [];
    await this.#document.update(
      `${heading}\n${answer?.text ?? ""}`,
      formulaLanguage(answer?.notation ?? "unicode"),
    );
  }

  /** A link names its line, because an entry's source can move while the text here stays. */
  #headingLinks(document: vscode.TextDocument): vscode.DocumentLink[] {
    return this.#entries
      .filter(({ line, location }) => location && line < document.lineCount)
      .map(({ line }) => jumpLink(document.lineAt(line).range, "jumpToEntry", line));
  }
}
