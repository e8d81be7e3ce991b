import type { Host } from "../../../vscode/src/host.ts";
import { Refresher } from "../../../vscode/src/refresher.ts";
import { VERDICTS } from "../../../vscode/src/tightness.ts";
import { button, create } from "../../../vscode/webview/elements.ts";
import { severityOf } from "../editor/diagnostics.ts";
import type { WorkerServer } from "../server/server.ts";
import type { Files } from "../work/files.ts";
import type { Keeper } from "../work/keeper.ts";

const KEPT = { untouched: "", stored: "Stored in this browser", failed: "Not stored" };

/** The line below the editor: the instance, the problems, the tightness, and what is going on. */
export function statusBar(
  host: Host,
  server: WorkerServer,
  files: Files,
  keeper: Keeper,
): HTMLElement {
  const item = (id: string, command: string, ...values: unknown[]) =>
    Object.assign(
      button("", () => void host.run(command, ...values), "quiet"),
      { id, hidden: true },
    );
  const instance = item("instance", "gringo.chooseInstance");
  const problems = item("problems", "page.problems");
  const tightness = item("tightness", "gringo.showGraph", "overview");
  const restart = item("restart", "gringo.restartServer");
  const activity = create("span", { id: "activity", role: "status" });
  const kept = create("span", { id: "kept" });

  const refresher = new Refresher(async () => {
    const state = host.current.isServed ? await host.current.request("gringo/instance", {}) : null;
    fill(instance, state && labelOf(state.status), state?.tooltip);
  });
  const draw = () => {
    const { uri } = host.current;
    const kind = uri === undefined ? undefined : server.tightness(uri);
    const verdict = kind && VERDICTS[kind];
    fill(
      tightness,
      verdict?.title,
      verdict && `${verdict.meaning} Click for the dependency graph.`,
    );
    fill(problems, verdict && countProblems(server, files));
    fill(restart, server.state === "stopped" ? "Start the server again" : undefined);
    const loading = server.state === "starting" ? ["gringo-ls"] : [...server.loading];
    activity.textContent = loading.length > 0 ? `Loading ${loading.join(" and ")}…` : "";
    kept.textContent = KEPT[keeper.state];
    kept.className = keeper.state;
  };
  server.onDidUpdate(draw);
  keeper.onDidChange(draw);
  host.current.onDidChange(() => {
    draw();
    void refresher.request();
  });
  draw();
  return create("footer", {}, instance, problems, tightness, restart, activity, kept);
}

function fill(item: HTMLElement, text?: string | null, tooltip?: string | null): void {
  item.hidden = !text;
  item.textContent = text ?? "";
  item.title = tooltip ?? "";
}

function countProblems(server: WorkerServer, files: Files): string {
  const all = files.names.flatMap((name) => server.diagnostics(name)).map(severityOf);
  const counts = Object.entries({
    error: "error",
    warning: "warning",
    info: "note",
    hint: "hint",
  }).flatMap(([severity, noun]) => {
    const count = all.filter((it) => it === severity).length;
    return count === 0 ? [] : `${count} ${noun}${count === 1 ? "" : "s"}`;
  });
  return counts.join(", ") || "No problems";
}

/** For a file that is part of another's program, the status starts with `in` and that root. */
function labelOf(status: string | null): string {
  if (status?.startsWith("in ")) return `Program: ${status.slice("in ".length)}`;
  return `Instance: ${status?.replace(/^no instance/, "none") ?? "none"}`;
}
