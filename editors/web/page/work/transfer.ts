/** Files to and from the user's disk. */

import { reasonOf } from "../../../vscode/src/plain-text.ts";
import { create } from "../../../vscode/webview/elements.ts";
import type { Files } from "./files.ts";

const MOST_MEGABYTES = 4;
/** The browser has this long to start a download, in milliseconds. */
const PATIENCE = 60_000;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), PATIENCE);
}

export function chooseFromDisk(): Promise<File[]> {
  return new Promise((resolve) => {
    const input = create("input", { type: "file", multiple: true });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Adds each that it can, and shows the first. None replaces a file: it gets another name. */
export async function addFromDisk(files: Files, chosen: File[]): Promise<void> {
  const [added, faults]: [string[], string[]] = [[], []];
  for (const file of chosen) {
    try {
      const text = await textOf(file);
      const name = files.text(file.name)?.length === 0 ? file.name : files.freeName(file.name);
      if (files.text(name)) files.write(name, text);
      else files.add(name, text);
      added.push(name);
    } catch (error) {
      faults.push(`${file.name} was not opened. ${reasonOf(error)}`);
    }
  }
  if (added[0]) files.activate(added[0]);
  if (faults.length > 0) throw new Error(faults.join("\n"));
}

async function textOf(file: File): Promise<string> {
  if (file.size > MOST_MEGABYTES * 1e6) throw new Error(`It is larger than ${MOST_MEGABYTES} MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.includes(0)) throw new Error("It is not a text in UTF-8.");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** It comes before the editor, which would put a dropped file's text at the mouse. */
export function onDrop(target: Window, take: (files: File[]) => void): void {
  const claim = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
  target.addEventListener("dragover", claim, true);
  target.addEventListener("drop", claim, true);
}
