import assert from "node:assert/strict";
import { type Browser, chromium } from "playwright-core";
import { DEADLINE } from "../../vscode/test/eventually.ts";

export function launchChromium(): Promise<Browser> {
  const { CHROMIUM } = process.env;
  assert.ok(CHROMIUM, "start these tests with test/run");
  return chromium.launch({
    executablePath: CHROMIUM,
    timeout: DEADLINE,
    args: ["--disable-gpu", "--disable-quic"],
  });
}
