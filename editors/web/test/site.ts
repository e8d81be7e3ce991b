/** The built page on a plain host, and browser profiles that may ask nothing of any other. */

import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import type { BrowserContext, BrowserContextOptions } from "playwright-core";
import { DEADLINE } from "../../vscode/test/eventually.ts";
import { host } from "../scripts/host.js";
import { launchChromium } from "./chromium.ts";
import { Tab } from "./tab.ts";

export const DIST = fileURLToPath(new URL("../dist", import.meta.url));

export interface Profile {
  context: BrowserContext;
  /** A new tab, at a fragment or a whole link. */
  open: (address?: string) => Promise<Tab>;
}

export async function startSite() {
  const [site, browser] = await Promise.all([host(DIST), launchChromium()]);
  const { origin } = new URL(site.url);

  /** The test fails on a request to another origin, a breach of the policy or an uncaught error. */
  async function profile(test: TestContext, options: BrowserContextOptions = {}): Promise<Profile> {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    const faults: string[] = [];
    context.setDefaultTimeout(DEADLINE);
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== origin) faults.push(`asked for ${request.url()}`);
    });
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    context.on("weberror", (error) => {
      if (error.error().message !== PLANTED) faults.push(String(error.error().stack));
    });
    test.after(async () => {
      const [page] = context.pages();
      if (page) await new Tab(page).screenshot(test.name);
      await context.close();
      assert.deepEqual(faults, []);
    });
    return {
      context,
      async open(address = "") {
        const page = await context.newPage();
        await page.goto(new URL(address, site.url).href);
        return new Tab(page).ready();
      },
    };
  }

  return {
    ...site,
    browser,
    profile,
    open: async (test: TestContext, address?: string, options?: BrowserContextOptions) =>
      (await profile(test, options)).open(address),
    async stop() {
      await browser.close();
      site.close();
    },
  };
}

/** The message of an error that a test throws in a worker. */
export const PLANTED = "planted by a test";

/** A fragment as docs/browser.md describes it, made without the page's code. */
export function fragmentOf(project: unknown): string {
  return `#v1=${deflateSync(JSON.stringify(project)).toString("base64url")}`;
}

export function linkTo(files: Record<string, string>, more: object = {}): string {
  const all = Object.entries(files).map(([name, text]) => ({ name, text }));
  return fragmentOf({ version: 1, files: all, ...more });
}
