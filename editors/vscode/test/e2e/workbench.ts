/** What a user does and sees in a VS Code window. Only this file knows the workbench's markup. */

import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { eventually } from "../eventually.ts";

const SCREENSHOTS = fileURLToPath(new URL("../screenshots/", import.meta.url));
const THEMES = { light: "vs", dark: "vs-dark", contrast: "hc-black" };
export const BRIEFLY = { timeout: 10_000 };

/** The text of all matches, with the editor's non-breaking spaces as plain ones. */
export async function textOf(locator: Locator): Promise<string> {
  return (await locator.allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
}

/** Waits until `locator` shows what is expected. */
export function shows(locator: Locator, expected: string | RegExp): Promise<void> {
  return eventually(async () => {
    const text = await textOf(locator);
    const found = typeof expected === "string" ? text.includes(expected) : expected.test(text);
    assert.ok(found, `expected ${String(expected)} in:\n${text}`);
  });
}

function absent(locator: Locator): Promise<void> {
  return eventually(async () => assert.equal(await locator.count(), 0));
}

export class Workbench {
  readonly page: Page;
  readonly folder: string;

  constructor(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
  }

  /** The editor whose URI ends like this. */
  editor(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="${encodeURI(name)}"]`);
  }

  get specification(): Locator {
    return this.editor("Specification").locator(".view-lines");
  }

  get webviews(): Locator {
    return this.page.locator("iframe.webview:visible");
  }

  /** The page in view beside the source: the panel, or the graph. */
  get webview(): FrameLocator {
    return this.webviews.contentFrame().frameLocator("#active-frame");
  }

  /** The panel's tab of this name, while it is the selected one. */
  tab(name: "At the cursor" | "Specification" | "Answer sets" | "Reasons"): Locator {
    return this.webview.getByRole("tabpanel", { name });
  }

  get instance(): Locator {
    return this.statusBar.locator('[id$="gringo-ls.instance"]');
  }

  get input(): Locator {
    return this.page.locator(".quick-input-widget");
  }

  /** The number of the line that has the cursor, also while the keyboard is elsewhere. */
  cursorLine(name: string): Locator {
    return this.editor(name).locator(".active-line-number");
  }

  get lenses(): Locator {
    return this.page.locator(".codelens-decoration a");
  }

  get constraints(): Locator {
    return this.page.getByRole("tree", { name: "Constraints" }).getByRole("treeitem");
  }

  get problems(): Locator {
    return this.page.locator(".markers-panel");
  }

  get notifications(): Locator {
    return this.page.locator(".notifications-toasts .notification-list-item");
  }

  get choices(): Locator {
    return this.page.locator(".quick-input-list .monaco-list-row");
  }

  get popup(): Locator {
    return this.page.locator(".monaco-hover:visible");
  }

  get statusBar(): Locator {
    return this.page.locator(".part.statusbar");
  }

  get tightness(): Locator {
    return this.statusBar.locator('[id$="gringo-ls.tightness"]');
  }

  /** Opens a file from the Explorer. */
  async show(name: string): Promise<void> {
    const entry = this.page.locator(".explorer-folders-view").getByText(name, { exact: true });
    // The Explorer loses a click that comes while it draws its rows anew.
    await eventually(async () => {
      await entry.dblclick(BRIEFLY);
      await this.editor(name).waitFor(BRIEFLY);
    });
  }

  /** Opens a program, and waits for its lenses and for the status bar's `status`. */
  async open(name: string, status: string | RegExp = /tight/i): Promise<void> {
    await this.show(name);
    await shows(this.tightness, status);
    // Lenses push the lines down when they arrive, away from the mouse or out of view.
    await this.editor(name).locator(".codelens-decoration a:visible").first().waitFor();
  }

  /** Runs a command from the palette, whose list does not change while it is open. */
  async command(title: string): Promise<void> {
    // A title may be the start of another.
    const whole = new RegExp(`^${title.replace(/[.?]/g, "\\$&")}$`);
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, BRIEFLY);
      await this.choices.locator(".label-name").filter({ hasText: whole }).first().click(BRIEFLY);
    });
  }

  /** The lens of a claim that has this verdict. A check that ran out of time is made again. */
  async verdict(expected: "proved" | "refuted"): Promise<Locator> {
    const lens = this.lenses.filter({ hasText: expected });
    await eventually(async () => {
      if ((await textOf(this.lenses)).includes("unknown"))
        await this.command("Clingo: Check Claims");
      await lens.waitFor(BRIEFLY);
    });
    return lens;
  }

  /** Answers the question whose box shows `question`. */
  async answer(question: string, text: string): Promise<void> {
    await shows(this.input, question);
    const box = this.input.locator(".quick-input-box input");
    await box.fill(text);
    await box.press("Enter");
  }

  /** Puts the cursor of a file at a place such as `3:7`. */
  async moveTo(name: string, place: string): Promise<void> {
    await this.append(name, "");
    await this.page.keyboard.press("Control+g");
    await this.input.locator(".quick-input-box input").fill(`:${place}`);
    await shows(this.choices, new RegExp(`line ${parseInt(place)}\\b`));
    await this.page.keyboard.press("Enter");
    await shows(this.statusBar, `Ln ${place.replace(":", ", Col ")}`);
  }

  /** Types at the end of a file. */
  async append(name: string, text: string): Promise<void> {
    await this.editor(name).click({ position: { x: 200, y: 350 } });
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.type(text);
  }

  /** The first token of a file that is `word`, give or take punctuation. */
  token(name: string, word: string): Locator {
    return this.editor(name)
      .locator(".view-line span span")
      .filter({ hasText: new RegExp(`^\\W*${word}\\W*$`) })
      .first();
  }

  /** Rests the mouse on `target` until a hover shows what is expected. */
  async hover(target: Locator, expected: string): Promise<void> {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await target.hover(BRIEFLY);
      await this.popup.filter({ hasText: expected }).first().waitFor(BRIEFLY);
    });
  }

  /** Follows the first link with this text in an editor. */
  async follow(lines: Locator, text: string): Promise<void> {
    const links = lines.locator(".detected-link, .detected-link-active");
    await links
      .filter({ hasText: text })
      .first()
      .click({ modifiers: ["Control"] });
  }

  /** Replaces the workspace's settings. The window takes them up a little later. */
  configure(settings: object): Promise<void> {
    return writeFile(path.join(this.folder, ".vscode/settings.json"), JSON.stringify(settings));
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async setTheme(theme: keyof typeof THEMES): Promise<void> {
    await this.page.emulateMedia({
      colorScheme: theme === "light" ? "light" : "dark",
      forcedColors: theme === "contrast" ? "active" : "none",
    });
    await this.page.locator(`.monaco-workbench.${THEMES[theme]}`).waitFor();
  }

  async screenshot(name: string): Promise<void> {
    const file = `${SCREENSHOTS}${name.replace(/\W+/g, "-")}.png`;
    await this.page.screenshot({ path: file, animations: "disabled" });
  }

  /** Takes a screenshot of how a test ended, and clears the window for the next. */
  async finish(name: string): Promise<void> {
    await this.screenshot(name);
    await this.page.keyboard.press("Escape");
    await this.command("Notifications: Clear All Notifications");
    await this.command("File: Save All Files");
    // Closing a file that is still being saved would ask what to do with it.
    await absent(this.page.locator(".tabs-container .tab.dirty"));
    await this.command("View: Close All Editors");
    const closePanel = this.page.locator(".part.panel").getByRole("button", { name: "Hide Panel" });
    if (await closePanel.isVisible()) await closePanel.click();
    await absent(this.page.locator(".tabs-container .tab"));
  }
}
