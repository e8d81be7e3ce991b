import * as vscode from "vscode";
import { Emitter } from "../emitter.ts";
import { ThreadLayout } from "../graph/layout.ts";
import type { Host, Settings } from "../host.ts";
import type { Disposable } from "../owner.ts";
import type { Server } from "../server/server.ts";
import { notationSetting, SECTION, solveSettings, toggleEnglish } from "../settings.ts";
import { LastActiveProgram } from "./current.ts";
import { dialogs } from "./dialogs.ts";
import { TextEditors } from "./editors.ts";
import { isTrusted } from "./trust.ts";
import { Webview } from "./webview.ts";

/** VS Code, as the features see it. */
export function workbench(
  context: vscode.ExtensionContext,
  server: Server,
  own: <T extends Disposable>(part: T) => T,
): Host {
  const { extensionUri } = context;
  const current = own(new LastActiveProgram(server));
  const notationChanged = new Emitter();
  own(
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(`${SECTION}.notation`)) notationChanged.fire();
    }),
  );
  const settings: Settings = {
    get notation() {
      return notationSetting();
    },
    onDidChangeNotation: notationChanged.event,
    scripts: true,
    toggleEnglish: () => toggleEnglish(context.globalState),
    solve: (uri) => solveSettings(vscode.Uri.parse(uri)),
    allows: isTrusted,
  };
  return {
    server,
    current,
    editors: own(new TextEditors(current)),
    dialogs,
    settings,
    memory: context.workspaceState,
    view: (page, title) => new Webview(page, title, extensionUri),
    layout: () => new ThreadLayout(vscode.Uri.joinPath(extensionUri, "dist/worker.mjs").fsPath),
    async run(command, ...values) {
      await vscode.commands.executeCommand(command, ...values);
    },
  };
}
