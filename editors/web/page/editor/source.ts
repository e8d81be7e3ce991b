import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import { Refresher } from "../../../vscode/src/refresher.ts";
import { positionAt, uriOf } from "../server/places.ts";
import type { WorkerServer } from "../server/server.ts";

/** Runs a command, and shows its failure to the user. */
export type Run = (command: string, ...values: unknown[]) => Promise<void>;

/** One file, as the editor's features see it. */
export class Source {
  readonly name: string;
  readonly server: WorkerServer;
  readonly run: Run;

  constructor(name: string, server: WorkerServer, run: Run) {
    this.name = name;
    this.server = server;
    this.run = run;
  }

  /** Sends the request `textDocument/…`. It fails with a message for the user. */
  async ask<T>(what: string, parameters: object = {}): Promise<T | null> {
    const textDocument = { uri: uriOf(this.name) };
    return (await this.server.send(`textDocument/${what}`, {
      textDocument,
      ...parameters,
    })) as T | null;
  }

  /** For what the user did not ask for: a failure answers `undefined`. */
  query<T>(what: string, parameters: object = {}): Promise<T | null | undefined> {
    return this.ask<T>(what, parameters).catch(() => undefined);
  }

  /**
   * Runs `task` whenever the server has news, the view has scrolled or the text has changed. It is
   * to draw nothing once `isCurrent` says no, since another run follows.
   */
  follow(task: (view: EditorView, isCurrent: () => boolean) => Promise<void> | void): Extension {
    return ViewPlugin.define((view) => {
      let isAlive = true;
      const refresher = new Refresher(async () => {
        const { doc } = view.state;
        if (isAlive) await task(view, () => isAlive && view.state.doc === doc);
      });
      const refresh = () => void refresher.request();
      const listener = this.server.onDidUpdate(refresh);
      refresh();
      return {
        update({ docChanged, viewportMoved }) {
          if (docChanged || viewportMoved) refresh();
        },
        destroy() {
          isAlive = false;
          listener.dispose();
        },
      };
    });
  }
}

/** The parameters for a place, which is the cursor's unless it is given. */
export function at({ doc, selection }: EditorState, offset = selection.main.head) {
  return { position: positionAt(doc, offset) };
}
