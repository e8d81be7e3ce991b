/** Real VS Code with the packaged extension: code-server on loopback, shown in Chromium. */

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { globSync, symlinkSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import which from "which";
import { DEADLINE, eventually } from "../eventually.ts";
import { scratch } from "../scratch.ts";
import { Workbench } from "./workbench.ts";

const VSIX = fileURLToPath(new URL("../../gringo-ls.vsix", import.meta.url));

const USER_SETTINGS = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.autoClosingBrackets": "never",
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "window.autoDetectColorScheme": true,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** Another extension, which claims one file for the language `asp`. */
const RIVAL = {
  name: "rival",
  publisher: "test",
  version: "1.0.0",
  engines: { vscode: "*" },
  contributes: { languages: [{ id: "asp", aliases: ["Rival ASP"], filenames: ["claimed.lp"] }] },
};

export interface CodeServer {
  /** The gringo-ls inside the installed extension. */
  bundled: string;
  /** Opens a window on a new folder with these files and workspace settings. */
  open(files: Record<string, string>, settings?: Record<string, unknown>): Promise<Workbench>;
  stop(): Promise<void>;
}

export async function startCodeServer({ trusted }: { trusted: boolean }): Promise<CodeServer> {
  const { CODE_SERVER, CHROMIUM } = process.env;
  assert.ok(CODE_SERVER && CHROMIUM, "start these tests with test/run");
  const home = scratch({
    "config.yaml": "auth: none\n",
    "data/User/settings.json": JSON.stringify(USER_SETTINGS),
    "extensions/test.rival-1.0.0/package.json": JSON.stringify(RIVAL),
  });
  // The editor finds no solver and no Python, whatever this machine has.
  const tools = scratch();
  symlinkSync(which.sync("git"), path.join(tools, "git"));
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    PATH: tools,
    // Without this, VS Code takes PATH from a login shell.
    VSCODE_CLI: "1",
    XDG_DATA_HOME: home,
    XDG_CONFIG_HOME: home,
  };
  const command = [
    CODE_SERVER,
    `--config=${path.join(home, "config.yaml")}`,
    `--user-data-dir=${path.join(home, "data")}`,
    `--extensions-dir=${path.join(home, "extensions")}`,
  ];
  execFileSync(process.execPath, [...command, "--install-extension", VSIX], { env, stdio: "pipe" });

  const disabled = ["telemetry", "update-check", "proxy", ...(trusted ? ["workspace-trust"] : [])];
  const server = spawn(
    process.execPath,
    [...command, "--bind-addr=127.0.0.1:0", ...disabled.map((feature) => `--disable-${feature}`)],
    { env, detached: true, stdio: ["ignore", "pipe", "pipe"] },
  );
  const { pid } = server;
  assert.ok(pid);
  const kill = () => process.kill(-pid, "SIGKILL");
  const interrupt = () => process.exit(1);
  process.once("exit", kill).once("SIGINT", interrupt).once("SIGTERM", interrupt);
  let log = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => (log += String(chunk)));

  const address = await eventually(
    () => /listening on (http:\S+)/.exec(log)?.[1] ?? assert.fail(log),
  );
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    timeout: DEADLINE,
    args: ["--disable-gpu", "--disable-quic"],
  });
  const [bundled] = globSync(path.join(home, "extensions/*/bin/gringo-ls"));
  assert.ok(bundled, "the package holds no server");
  return {
    bundled,
    async open(files, settings = {}) {
      const folder = scratch({ ...files, ".vscode/settings.json": JSON.stringify(settings) });
      const page = await browser.newPage({
        viewport: { width: 1400, height: 800 },
        deviceScaleFactor: Number(process.env.SCREENSHOT_SCALE ?? 1),
        permissions: ["clipboard-read", "clipboard-write"],
      });
      page.setDefaultTimeout(DEADLINE);
      await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
      await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
      return new Workbench(page, folder);
    },
    async stop() {
      await browser.close();
      process.off("exit", kill);
      kill();
      await once(server, "exit");
    },
  };
}
