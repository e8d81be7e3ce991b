import * as vscode from "vscode";
import { openDocument } from "./documents.ts";
import { columnBeside, columnOf } from "./navigation.ts";
import { Owner } from "./owner.ts";

/** How long to wait for the editor to take up a new text, in milliseconds. */
const PATIENCE = 2000;

/** A read-only document whose text the extension keeps up to date. */
export class LiveDocument extends Owner {
  readonly uri: vscode.Uri;
  readonly #changed = this.own(new vscode.EventEmitter<vscode.Uri>());
  #text = "\n";

  constructor(scheme: string, title: string) {
    super();
    this.uri = vscode.Uri.from({ scheme, path: title });
    this.own(
      vscode.workspace.registerTextDocumentContentProvider(scheme, {
        onDidChange: this.#changed.event,
        provideTextDocumentContent: () => this.#text,
      }),
    );
  }

  get editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter(
      ({ document }) => document.uri.scheme === this.uri.scheme,
    );
  }

  /** Resolves when the editor has the text, so that its lines can be pointed at. */
  async update(text: string, language: string): Promise<void> {
    this.#text = text.replace(/\r\n?/g, "\n");
    const document = openDocument(this.uri) ?? (await vscode.workspace.openTextDocument(this.uri));
    if (document.getText() !== this.#text) await this.#reload(document);
    if (document.languageId !== language) {
      await vscode.languages.setTextDocumentLanguage(document, language);
    }
  }

  /** Shows the document beside `source`, which keeps the focus. */
  async show(source: string): Promise<vscode.TextEditor> {
    const column = columnOf(this.uri);
    return vscode.window.showTextDocument(this.uri, {
      viewColumn:
        column === undefined || column === columnOf(source) ? columnBeside(source) : column,
      preserveFocus: true,
      preview: false,
    });
  }

  #reload(document: vscode.TextDocument): Promise<void> {
    return new Promise((resolve) => {
      const done = () => {
        clearTimeout(timer);
        listener.dispose();
        resolve();
      };
      const timer = setTimeout(done, PATIENCE);
      const listener = vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.document === document) done();
      });
      this.#changed.fire(this.uri);
    });
  }
}
