import type { Host } from "../host.ts";
import type { Panel } from "../panel/panel.ts";
import { type Find, Section, type Words } from "../panel/section.ts";
import { reasonOf } from "../plain-text.ts";
import type { Tree, TreeNode } from "../protocol/reasons.ts";
import { permission } from "./permission.ts";

const HINT =
  "Click an atom of an answer set, or the verdict above a claim, and its reasons appear here.";

/** The panel's tab for trees: explanations, verdicts and comparisons. */
export class Reasons extends Section<"reasons"> {
  #source: string | undefined;

  constructor(host: Host, panel: Panel) {
    super(host, panel, "reasons");
    this.say(HINT);
    this.own(
      panel.onDidReceive(async (message) => {
        if (message.type !== "unfold") return;
        const nodes = await this.#children(message.question);
        panel.post({ type: "children", ticket: message.ticket, nodes });
      }),
    );
  }

  override show(source: string, words: Words, find: Find<Tree>, last?: Tree): Promise<void> {
    this.#source = source;
    return super.show(source, words, find, last);
  }

  async #children(question: object): Promise<TreeNode[]> {
    const source = this.#source;
    if (!source) return [];
    // Reasons from the new program must not hang under those from the old one.
    if (this.stale) return [{ kind: "note", label: this.stale }];
    try {
      await this.host.editors.load(source);
      const options = { ...permission(this.host, source), ...question };
      const tree = await this.host.server.ask("gringo/explain", source, options, this.signal);
      const note = tree && { kind: "note" as const, label: tree.title };
      return tree?.nodes[0]?.children ?? (note ? [note] : []);
    } catch (error) {
      return [{ kind: "note", label: reasonOf(error) }];
    }
  }
}
