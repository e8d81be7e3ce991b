/** What a user does and sees in a tab. Only this file knows the page's markup. */

import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { BRIEFLY, shows } from "../../vscode/test/e2e/workbench.ts";
import { eventually } from "../../vscode/test/eventually.ts";

export { shows };

const SCREENSHOTS = fileURLToPath(new URL("screenshots/", import.meta.url));

type PanelTab =
  "At the cursor" | "Specification" | "Answer sets" | "Reasons" | "Profile" | "Rewrites";

export class Tab {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe[title=Clingo]");
  }

  get graph(): Locator {
    return this.page.frameLocator("iframe[title=Dependencies]").locator("body");
  }

  get files(): Locator {
    return this.page.getByRole("tablist", { name: "Files" }).getByRole("tab");
  }

  get lines(): Locator {
    return this.page.locator(".cm-line");
  }

  get lenses(): Locator {
    return this.page.locator(".lenses button");
  }

  get costs(): Locator {
    return this.page.locator(".cm-line .cost");
  }

  get underlines(): Locator {
    return this.page.locator(".cm-lintRange");
  }

  get popup(): Locator {
    return this.page.locator(".cm-tooltip");
  }

  get status(): Locator {
    return this.page.locator("footer");
  }

  get messages(): Locator {
    return this.page.locator("#messages");
  }

  get dialog(): Locator {
    return this.page.getByRole("dialog");
  }

  result(name: PanelTab): Locator {
    return this.panel.getByRole("tabpanel", { name });
  }

  /** Waits until the server has read the program in view. */
  async ready(): Promise<this> {
    await shows(this.status, /tight/i);
    return this;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.ready();
  }

  /** Does something that loads the page anew. */
  async leave(action: () => Promise<unknown>): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), action()]);
    await this.ready();
  }

  async press(
    name: string | RegExp,
    within: Locator | FrameLocator | Page = this.page,
  ): Promise<void> {
    await within.getByRole("button", { name, exact: true }).click();
  }

  async choose(option: string | RegExp): Promise<void> {
    await this.dialog.getByRole("option").filter({ hasText: option }).first().click();
  }

  async command(title: string): Promise<void> {
    await this.press("More");
    await this.dialog.getByText(title, { exact: true }).click();
  }

  async answer(question: string, text: string): Promise<void> {
    await shows(this.dialog, question);
    await this.dialog.getByRole("textbox").fill(text);
    await this.page.keyboard.press("Enter");
  }

  async show(name: string): Promise<void> {
    await this.files.getByText(name, { exact: true }).click();
  }

  /** Puts text at the end of the file in view, as a paste would. */
  async append(text: string): Promise<void> {
    await this.page.locator(".cm-content").press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  async newFile(name: string, text: string): Promise<void> {
    await this.press("New file");
    await this.answer("New file", name);
    await shows(this.files, name);
    await this.append(text);
  }

  async rename(name: string, to: string): Promise<void> {
    await this.show(name);
    await this.command("Rename This File…");
    await this.answer(`Rename ${name}`, to);
    await shows(this.files, to);
  }

  async setConstant(name: string, value: string): Promise<void> {
    await this.press(/^Instance: /);
    await this.choose(`Set ${name}…`);
    await this.answer(`Value of ${name}`, value);
  }

  /** The first token of the file that is `word`. */
  token(word: string): Locator {
    return this.lines.getByText(word, { exact: true }).first();
  }

  /** Rests the mouse on `target` until a hover shows what is expected. */
  async hover(target: Locator, expected: string): Promise<void> {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await target.hover(BRIEFLY);
      await this.popup.filter({ hasText: expected }).first().waitFor(BRIEFLY);
    });
  }

  /** The lens of a claim that has this verdict. A check that ran out of time is made again. */
  async prove(expected: "proved" | "refuted"): Promise<Locator> {
    await eventually(async () => {
      await this.press("Prove");
      await shows(this.messages, /\d+ (proved|refuted|unknown)/);
      await this.messages.getByText(`1 ${expected}`).waitFor(BRIEFLY);
    });
    return this.lenses.filter({ hasText: expected });
  }

  async share(): Promise<string> {
    await this.press("Share");
    const link = await this.dialog.getByRole("textbox").inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  async openFiles(files: Record<string, Buffer>): Promise<void> {
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.command("Open Files…"),
    ]);
    await chooser.setFiles(
      Object.entries(files).map(([name, buffer]) => ({ name, mimeType: "", buffer })),
    );
  }

  async download(action: () => Promise<unknown>): Promise<{ name: string; text: string }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }

  /** The values of all projects in the browser's storage. */
  stored(): Promise<string[]> {
    return this.page.evaluate(() =>
      Object.entries<string>(localStorage).flatMap(([key, json]) =>
        key.includes(":work:") ? json : [],
      ),
    );
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `${SCREENSHOTS}${name.replace(/\W+/g, "-")}.png` });
  }
}
