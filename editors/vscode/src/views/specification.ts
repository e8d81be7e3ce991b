import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import { fileName } from "../documents.ts";
import { LiveDocument } from "../live-document.ts";
import { jumpLink, jumpTo } from "../navigation.ts";
import { formulaLanguage } from "../notations.ts";
import { Owner } from "../owner.ts";
import { commented } from "../plain-text.ts";
import type { LensArgument, Specification } from "../protocol.ts";
import { Refresher } from "../refresher.ts";

/** The completion of the current program, as a read-only document beside it. */
export class SpecificationView extends Owner {
  readonly #current: CurrentProgram;
  readonly #document = this.own(new LiveDocument("gringo-specification", "Specification"));
  readonly #refresher = new Refresher(() => this.#refresh());
  readonly #highlight = this.own(
    vscode.window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    }),
  );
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
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        for (const editor of this.#document.editors) {
          if (editor.document === document) editor.setDecorations(this.#highlight, []);
        }
      }),
    );
    this.own(
      vscode.languages.registerDocumentLinkProvider(
        { scheme: this.#document.uri.scheme },
        { provideDocumentLinks: (document) => this.#headingLinks(document) },
      ),
    );
  }

  async show(target?: vscode.Uri | LensArgument): Promise<void> {
    const lens = target && "entry" in target ? target : undefined;
    const source = this.#current.choose(lens ? vscode.Uri.parse(lens.uri) : target);
    if (!source) return;
    await this.#refresher.request();
    const editor = await this.#document.show(source.uri);
    const entry = this.#entries.find(({ id }) => id === lens?.entry);
    if (!entry) return;
    const place = new vscode.Selection(entry.line, 0, entry.line, 0);
    editor.selection = place;
    editor.revealRange(place, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    editor.setDecorations(this.#highlight, [place]);
  }

  /** Goes to the source of the entry whose heading is on `line`. */
  async jumpToEntry(line: number): Promise<void> {
    const location = this.#entries.find((entry) => entry.line === line)?.location;
    if (location) await jumpTo(location, this.#current.uri);
  }

  async #refresh(): Promise<void> {
    const source = this.#current.uri;
    const answer = await this.#current.request("gringo/specification");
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
