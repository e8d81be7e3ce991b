import type { Position, Range } from "vscode-languageclient";
import type { Target } from "../current-program.ts";
import type { Host } from "../host.ts";
import { fileName } from "../plain-text.ts";
import type { Other } from "../protocol/reasons.ts";
import { solvable } from "./permission.ts";
import type { Reasons } from "./reasons.ts";

/** Lenses and links pass a place. Without one, it is the cursor's. */
export type Place = Target<{ uri: string; position: Position }>;

/** The commands about claims and comparisons. */
export class Prover {
  readonly #host: Host;
  readonly #reasons: Reasons;

  constructor(host: Host, reasons: Reasons) {
    this.#host = host;
    this.#reasons = reasons;
  }

  async checkClaims(target: unknown): Promise<void> {
    const { server, dialogs, settings } = this.#host;
    const uri = await solvable(this.#host, target, "Proving");
    if (!uri) return;
    const checked = await dialogs.progress("Checking the claims", async (signal) => {
      try {
        return await server.ask("gringo/checkClaims", uri, { scripts: settings.scripts }, signal);
      } catch (error) {
        if (signal.aborted) return null;
        throw error;
      }
    });
    if (checked) dialogs.inform(checked.summary);
  }

  async showVerdict(target: Place): Promise<void> {
    const { server, settings } = this.#host;
    const place = await this.#place(target);
    if (!place) return;
    const { uri, position } = place;
    const words = { waiting: "Fetching the verdict…", otherwise: "This claim has no verdict yet." };
    await this.#reasons.show(uri, words, async (signal, last) => {
      const check = { check: true, scripts: settings.scripts } as const;
      const anew = last && settings.allows("Proving") && check;
      return server.ask("gringo/verdict", uri, { position, claim: last?.claim, ...anew }, signal);
    });
  }

  async claimThis(target: Place): Promise<void> {
    const { server, dialogs } = this.#host;
    const place = await this.#place(target);
    if (!place) return;
    const edit = await server.ask("gringo/claimThis", place.uri, { position: place.position });
    if (edit) return server.applyEdit(edit);
    dialogs.inform(
      "There is no exact formula here. Put the cursor on a predicate or into a constraint.",
    );
  }

  async openCounterexample({ uri, text }: { uri: string; text: string }): Promise<void> {
    const { server, editors } = this.#host;
    const instance = await editors.create("counterexample.lp", text);
    await server.ask("gringo/tryInstance", uri, { instance });
    await editors.show(instance, uri);
  }

  /** Without `other`, it asks for a file. */
  async compare(target: unknown, other?: Other): Promise<void> {
    const uri = await solvable(this.#host, target, "Comparing");
    const chosen = uri && (other ?? (await this.#pickFile(uri)));
    if (chosen) await this.#compare(uri, "Comparing the two programs…", { other: chosen });
  }

  /** Whether the rules in the range may replace their saved version in any program. */
  async compareSelection({ uri, range }: { uri: string; range: Range }): Promise<void> {
    if (!this.#host.settings.allows("Comparing")) return;
    await this.#compare(uri, "Comparing the selected rules…", { other: "saved", range });
  }

  #compare(uri: string, waiting: string, what: { other: Other; range?: Range }): Promise<void> {
    const { server, settings } = this.#host;
    return this.#reasons.show(uri, { waiting }, (signal) =>
      server.ask("gringo/compare", uri, { ...what, scripts: settings.scripts }, signal),
    );
  }

  async #pickFile(source: string): Promise<Other | undefined> {
    const title = `Compare ${fileName(source)} with`;
    const how = { many: false, verb: "Compare" };
    const [uri] = (await this.#host.dialogs.pickFiles(title, source, how)) ?? [];
    return uri === undefined ? undefined : { uri };
  }

  async #place(target: Place): Promise<{ uri: string; position: Position } | undefined> {
    const { current } = this.#host;
    const uri = await current.choose(target);
    const position = target && "position" in target ? target.position : current.position;
    return uri && position ? { uri, position } : undefined;
  }
}
