import type * as vscode from "vscode";
import { LanguageClient, type StaticFeature } from "vscode-languageclient/node";
import { PROGRAMS } from "../documents.ts";
import { LINKED_COMMANDS } from "../features.ts";
import { withoutIcons } from "../plain-text.ts";
import type { ServerSettings } from "../protocol/requests.ts";
import { SECTION } from "../settings.ts";

const COMMAND_LINKS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commandLinks: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

/** A client for the server `command`, not yet started. */
export function languageClient(
  command: string,
  log: vscode.LogOutputChannel,
  settings: () => ServerSettings,
): LanguageClient {
  // The bundled solvers inherit this, which makes the editor's executable act as Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  const client = new LanguageClient(
    SECTION,
    "gringo-ls",
    { command, args: ["--stdio"], options: { env } },
    {
      documentSelector: PROGRAMS,
      initializationOptions: settings,
      outputChannel: log,
      markdown: { isTrusted: { enabledCommands: LINKED_COMMANDS }, supportHtml: false },
      middleware: {
        provideCodeLenses: async (document, token, next) =>
          (await next(document, token))?.map(plainLens),
        resolveCodeLens: async (lens, token, next) => plainLens((await next(lens, token)) ?? lens),
        // A server that pulls its settings must get them as they are sent, with the solvers.
        workspace: { configuration: ({ items }) => items.map(settings) },
      },
    },
  );
  client.registerFeature(COMMAND_LINKS);
  return client;
}

function plainLens(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command) lens.command.title = withoutIcons(lens.command.title);
  return lens;
}
