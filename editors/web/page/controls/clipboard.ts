import type { Dialogs } from "../../../vscode/src/host.ts";

/** A browser may refuse its clipboard, and has none for a page without https. */
export async function copy(dialogs: Dialogs, what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    dialogs.inform(`${what} is copied.`);
  } catch {
    await dialogs.input({
      title: what,
      prompt: "The browser does not let the page copy. Copy it from here.",
      value: text,
    });
  }
}
