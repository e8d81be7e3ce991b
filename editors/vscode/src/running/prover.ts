import * as vscode from "vscode";
import type { Position, Range } from "vscode-languageclient";
import type { CurrentProgram } from "../current-program.ts";
import { fileName } from "../documents.ts";
import { columnOf } from "../navigation.ts";
import { withoutLinks } from "../plain-text.ts";
import type { Other } from "../protocol/reasons.ts";
import type { Server } from "../server/client.ts";
import type { Reasons } from "./reasons.ts";
import { isTrusted } from "./trust.ts";

/** Lenses and links pass a place. Without one, it is the cursor's. */
export type Place = { uri: string; position: Position } | vscode.Uri | undefined;

/** The commands about claims and comparisons. */
export class Prover {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  readonly #reasons: Reasons;

  constructor(server: Server, current: CurrentProgram, reasons: Reasons) {
    this.#server = server;
    this.#current = current;
    this.#reasons = reasons;
  }

  async checkClaims(target: unknown): Promise<void> {
    const uri = (await this.#current.choose(target))?.uri;
    if (!uri || !isTrusted("Proving")) return;
    const location = vscode.ProgressLocation.Notification;
    const progress = { location, title: "Checking the claims", cancellable: true };
    const checked = await vscode.window.withProgress(progress, async (_, token) => {
      try {
        return await this.#server.ask("gringo/checkClaims", uri, { scripts: true }, token);
      } catch (error) {
        if (token.isCancellationRequested) return null;
        throw error;
      }
    });
    if (checked) void vscode.window.showInformationMessage(withoutLinks(checked.summary));
  }

  async showVerdict(target: Place): Promise<void> {
    const place = await this.#place(target);
    if (!place) return;
    const { uri, position } = place;
    const words = { waiting: "Fetching the verdict…", otherwise: "This claim has no verdict yet." };
    await this.#reasons.show(uri, words, async (token, last) => {
      const anew = last && isTrusted("Proving") && ({ check: true, scripts: true } as const);
      const options = { position, claim: last?.claim, ...anew };
      return this.#server.ask("gringo/verdict", uri, options, token);
    });
  }

  async claimThis(target: Place): Promise<void> {
    const place = await this.#place(target);
    if (!place) return;
    const edit = await this.#server.ask("gringo/claimThis", place.uri, {
      position: place.position,
    });
    if (edit) return this.#server.applyEdit(edit);
    void vscode.window.showInformationMessage(
      "There is no exact formula here. Put the cursor on a predicate or into a constraint.",
    );
  }

  async openCounterexample({ uri, text }: { uri: string; text: string }): Promise<void> {
    const document = await vscode.workspace.openTextDocument({ language: "clingo", content: text });
    const encoding = vscode.Uri.parse(uri);
    await this.#server.ask("gringo/tryInstance", encoding, { instance: document.uri.toString() });
    await vscode.window.showTextDocument(document, columnOf(encoding));
  }

  /** Without `other`, it asks for a file. */
  async compare(target: unknown, other?: Other): Promise<void> {
    const uri = (await this.#current.choose(target))?.uri;
    if (!uri || !isTrusted("Comparing")) return;
    const chosen = other ?? (await pickFile(uri));
    if (!chosen) return;
    await this.#reasons.show(uri, { waiting: "Comparing the two programs…" }, (token) =>
      this.#server.ask("gringo/compare", uri, { other: chosen, scripts: true }, token),
    );
  }

  /** Whether the rules in the range may replace their saved version in any program. */
  async compareSelection({ uri: target, range }: { uri: string; range: Range }): Promise<void> {
    if (!isTrusted("Comparing")) return;
    const uri = vscode.Uri.parse(target);
    await this.#reasons.show(uri, { waiting: "Comparing the selected rules…" }, (token) =>
      this.#server.ask("gringo/compare", uri, { other: "saved", range, scripts: true }, token),
    );
  }

  async #place(target: Place): Promise<{ uri: vscode.Uri; position: Position } | undefined> {
    const uri = (await this.#current.choose(target))?.uri;
    const position = target && "position" in target ? target.position : this.#current.position;
    return uri && position && { uri, position };
  }
}

async function pickFile(source: vscode.Uri): Promise<Other | undefined> {
  const files = await vscode.window.showOpenDialog({
    title: `Compare ${fileName(source)} with`,
    defaultUri: source.scheme === "file" ? vscode.Uri.joinPath(source, "..") : undefined,
    openLabel: "Compare",
  });
  return files?.[0] && { uri: files[0].toString() };
}
