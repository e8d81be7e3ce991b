import type { Host } from "../host.ts";
import type { Panel } from "../panel/panel.ts";
import { Section } from "../panel/section.ts";
import type { Selection } from "../protocol/tuning.ts";
import { solvable } from "./permission.ts";
import type { Place } from "./prover.ts";

const STOP = { title: "Stop and keep what was found", command: "gringo.stopSolving" };

/** The panel's tab for rewrites, and the commands that find and apply them. */
export class Tuner extends Section<"tuning"> {
  #searches = 0;

  constructor(host: Host, panel: Panel) {
    super(host, panel, "tuning");
    this.own(
      host.server.onDidTune((progress) => {
        const text = progress.replaceAll("`", "");
        if (this.#searches > 0)
          panel.draw({ type: "notice", tab: "tuning", text, actions: [STOP] });
      }),
    );
  }

  /** With a place, it keeps to the statement there. */
  async tune(target: Place): Promise<void> {
    const { server } = this.host;
    const uri = await solvable(this.host, target, "Tuning");
    if (!uri) return;
    const position = target && "position" in target ? target.position : undefined;
    await this.show(uri, { waiting: "Looking for rewrites…" }, async (signal, last) => {
      // A cancelled request would lose what the server has found.
      const stop = () => void server.request("gringo/stopTune", undefined, {});
      signal.addEventListener("abort", stop);
      this.#searches++;
      try {
        // After an edit, the place may be another statement's.
        return await server.ask("gringo/tune", uri, last ? {} : { position });
      } finally {
        this.#searches--;
        signal.removeEventListener("abort", stop);
      }
    });
  }

  async apply({ uri, tuning, count }: Selection & { uri: string }): Promise<void> {
    const { server, editors } = this.host;
    await editors.load(uri);
    const edit = await server.ask("gringo/tuneEdit", uri, { tuning, count });
    if (!edit) return;
    await server.applyEdit(edit);
    this.say(
      `Applied ${count === 1 ? "1 rewrite" : `${count} rewrites`}. Undo brings back the old text.`,
    );
  }
}
