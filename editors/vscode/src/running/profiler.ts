import type { CostMark, Host } from "../host.ts";
import type { Panel } from "../panel/panel.ts";
import { Section } from "../panel/section.ts";
import type { Profile } from "../protocol/profiling.ts";
import { permission, solvable } from "./permission.ts";

/** The panel's tab for a profile, and its costs beside the statements while it is current. */
export class Profiler extends Section<"profile"> {
  #profile: Profile | null = null;

  constructor(host: Host, panel: Panel) {
    super(host, panel, "profile");
    this.own(this.onDidMark(() => this.#mark()));
  }

  async profile(target: unknown): Promise<void> {
    const { host } = this;
    const uri = await solvable(host, target, "Profiling");
    if (!uri) return;
    await this.show(uri, { waiting: "Counting the instances…" }, async (signal) => {
      const { command, arguments: words } = host.settings.solve(uri);
      const options = { ...permission(host, uri), command, arguments: words };
      this.#profile = null;
      this.#mark();
      const profile = await host.server.ask("gringo/profile", uri, options, signal);
      if (!signal.aborted) this.#profile = profile;
      return profile;
    });
  }

  /** Of several statements that end on one line, the costliest has it. */
  #mark(): void {
    const marks = new Map<string, CostMark>();
    for (const cost of this.stale ? [] : (this.#profile?.statements ?? [])) {
      if (!cost.location) continue;
      const uri = this.host.server.canonical(cost.location.uri);
      const { line } = cost.location.range.end;
      if (!marks.has(`${line} ${uri}`)) marks.set(`${line} ${uri}`, { uri, line, cost });
    }
    this.host.editors.markCosts([...marks.values()]);
  }
}
