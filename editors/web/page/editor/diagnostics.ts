import { type Diagnostic as Mark, lintGutter, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { type EditorView, repositionTooltips } from "@codemirror/view";
import type { CodeAction, Diagnostic } from "vscode-languageserver-protocol";
import { fileName } from "../../../vscode/src/plain-text.ts";
import { button, create, link, words } from "../../../vscode/webview/elements.ts";
import { spanAt } from "../server/places.ts";
import type { Source } from "./source.ts";

const SEVERITIES = { 1: "error", 2: "warning", 3: "info", 4: "hint" } as const;

export function severityOf({ severity = 1 }: Diagnostic): Mark["severity"] {
  return SEVERITIES[severity];
}

export function messageOf({ message }: Diagnostic): string {
  return typeof message === "string" ? message : message.value;
}

/** Underlines, whose tooltips offer the quick fixes. */
export function diagnostics(source: Source): Extension {
  let drawn: Diagnostic[] | undefined;
  const follower = source.follow((view) => {
    const { server, name } = source;
    const [all, text] = [server.diagnostics(name), view.state.doc];
    // Drawing the same ones anew would close their tooltip.
    if (all === drawn || !server.hasDiagnosed(name)) return;
    drawn = all;
    const marks = all.map((diagnostic) => ({
      ...spanAt(text, diagnostic.range),
      severity: severityOf(diagnostic),
      message: messageOf(diagnostic),
      renderMessage: () => drawMessage(source, view, diagnostic),
    }));
    view.dispatch(setDiagnostics(view.state, marks));
  });
  return [lintGutter(), follower];
}

function drawMessage(source: Source, view: EditorView, diagnostic: Diagnostic): HTMLElement {
  const related = (diagnostic.relatedInformation ?? []).map(({ location, message }) => {
    const label = create("span", {}, `${fileName(location.uri)}:${location.range.start.line + 1}`);
    return create(
      "p",
      {},
      link(label, () => void source.run("gringo.jumpTo", location)),
      " ",
      ...words(message),
    );
  });
  const fixes = create("div", { className: "fixes" });
  void fixesFor(source, diagnostic).then((actions) => {
    fixes.append(
      ...actions.map((it) =>
        button(it.title.replaceAll("`", ""), () => void source.run("page.applyAction", it)),
      ),
    );
    repositionTooltips(view);
  });
  const code = create("span", { className: "dim" }, diagnostic.code ? ` [${diagnostic.code}]` : "");
  return create(
    "div",
    {},
    create("p", {}, ...words(messageOf(diagnostic)), code),
    ...related,
    fixes,
  );
}

/** The server gives those of the whole line. */
async function fixesFor(source: Source, diagnostic: Diagnostic): Promise<CodeAction[]> {
  const context = { diagnostics: [diagnostic], only: ["quickfix"] };
  const all = await source.query<CodeAction[]>("codeAction", { range: diagnostic.range, context });
  const key = ({ code, range: { start } }: Diagnostic) =>
    `${code} ${start.line} ${start.character}`;
  return (all ?? []).filter((it) =>
    it.diagnostics?.some((other) => key(other) === key(diagnostic)),
  );
}
