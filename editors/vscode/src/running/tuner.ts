import * as vscode from "vscode";
import type { CurrentProgram } from "../current-program.ts";
import type { Panel } from "../panel/panel.ts";
import { Section } from "../panel/section.ts";
import type { Selection } from "../protocol/tuning.ts";
import type { Server } from "../server/client.ts";
import type { Place } from "./prover.ts";
import { isTrusted } from "./trust.ts";

const STOP = { title: "Stop and keep what was found", command: "gringo.stopSolving" };

/** The panel's tab for rewrites, and the commands that find and apply them. */
export class Tuner extends Section<"tuning"> {
  readonly #server: Server;
  readonly #current: CurrentProgram;
  #searches = 0;

  constructor(server: Server, current: CurrentProgram, panel: Panel) {
    super(server, panel, "tuning");
    this.#server = server;
    this.#current = current;
    this.own(
      server.onDidTune((progress) => {
        const text = progress.replaceAll("`", "");
        if (this.#searches > 0)
          panel.draw({ type: "notice", tab: "tuning", text, actions: [STOP] });
      }),
    );
  }

  /** With a place, it keeps to the statement there. */
  async tune(target: Place): Promise<void> {
    const uri = (await this.#current.choose(target))?.uri;
    if (!uri || !isTrusted("Tuning")) return;
    const position = target && "position" in target ? target.position : undefined;
    await this.show(uri, { waiting: "Looking for rewrites…" }, async (token, last) => {
      // A cancelled request would lose what the server has found.
      const stop = token.onCancellationRequested(() =>
        this.#server.request("gringo/stopTune", undefined, {}),
      );
      this.#searches++;
      try {
        // After an edit, the place may be another statement's.
        return await this.#server.ask("gringo/tune", uri, last ? {} : { position });
      } finally {
        this.#searches--;
        stop.dispose();
      }
    });
  }

  async apply({ uri, tuning, count }: Selection & { uri: string }): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    const edit = await this.#server.ask("gringo/tuneEdit", document.uri, { tuning, count });
    if (!edit) return;
    await this.#server.applyEdit(edit);
    this.say(
      `Applied ${count === 1 ? "1 rewrite" : `${count} rewrites`}. Undo brings back the old text.`,
    );
  }
}
