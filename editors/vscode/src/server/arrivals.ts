import * as vscode from "vscode";
import { isProgram, openDocument } from "../documents.ts";
import { Owner } from "../owner.ts";
import type { ProcessServer } from "./client.ts";

const SAMPLE_LENGTH = 16_384;

/** Starts the server for the first program, and finds the programs among `.asp` files. */
export class Arrivals extends Owner {
  readonly #server: ProcessServer;
  /** Files that were given the language once. If the user chooses another, that stands. */
  readonly #claimed = new Set<string>();

  constructor(server: ProcessServer) {
    super();
    this.#server = server;
    const greet = (document: vscode.TextDocument) => void this.#greet(document);
    this.own(vscode.workspace.onDidOpenTextDocument(greet));
    this.own(vscode.workspace.onDidSaveTextDocument(greet));
    this.own(
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        // A change of language is reported as a closing too, of a document that stays open.
        if (!openDocument(uri)) this.#claimed.delete(uri.toString());
      }),
    );
    vscode.workspace.textDocuments.forEach(greet);
  }

  async #greet(document: vscode.TextDocument): Promise<void> {
    if (isProgram(document)) {
      await vscode.commands.executeCommand("setContext", "gringo.active", true);
      return this.#server.start();
    }
    const { uri } = document;
    if (uri.scheme !== "file" || !/\.asp$/i.test(uri.path)) return;
    if (this.#claimed.has(uri.toString())) return;
    const text = document
      .getText()
      .slice(0, SAMPLE_LENGTH)
      .replace(/\p{Surrogate}/u, "");
    if (
      (await this.#server.request("gringo/isProgram", undefined, { text })) &&
      !document.isClosed
    ) {
      this.#claimed.add(uri.toString());
      await vscode.languages.setTextDocumentLanguage(document, "clingo");
    }
  }
}
