import type { Dialogs } from "../../../vscode/src/host.ts";
import { confirm } from "../controls/questions.ts";
import type { Editor } from "../editor/editor.ts";
import type { Disk } from "../server/disk.ts";
import type { Files } from "../work/files.ts";
import { addFromDisk, chooseFromDisk, download } from "../work/transfer.ts";
import type { Command } from "./registry.ts";

export function fileCommands(
  files: Files,
  editor: Editor,
  disk: Disk,
  dialogs: Dialogs,
): Record<string, Command> {
  /** Asks again, with the reason, for as long as the name will not do. */
  const askForName = async (title: string, first: string, own?: string) => {
    let [value, prompt]: (string | undefined)[] = [first, "Its name."];
    while (prompt !== undefined) {
      value = (await dialogs.input({ title, prompt, value }))?.trim();
      if (value === undefined || value === own) return undefined;
      prompt = files.faultOf(value);
    }
    return value;
  };
  return {
    newFile: {
      title: "New File…",
      async run() {
        const name = await askForName("New file", files.freeName("instance.lp"));
        if (!name) return;
        files.add(name, "");
        files.activate(name);
        editor.view.focus();
      },
    },
    open: {
      title: "Open Files…",
      keys: "Ctrl+O",
      run: async (dropped?: File[]) => addFromDisk(files, dropped ?? (await chooseFromDisk())),
    },
    download: {
      title: "Download This File",
      run: () => download(files.active, editor.view.state.doc.toString()),
    },
    downloadAll: {
      title: "Download All Files",
      run() {
        for (const { name, text } of files.contents) download(name, text);
      },
    },
    save: {
      title: "Mark as the Saved Version",
      keys: "Ctrl+S",
      run() {
        disk.markAsSaved(files.active);
        dialogs.inform(`Comparing with the saved file now means ${files.active} as it is here.`);
      },
    },
    renameFile: {
      title: "Rename This File…",
      async run() {
        const { active } = files;
        const name = await askForName(`Rename ${active}`, active, active);
        if (name) files.rename(active, name);
      },
    },
    deleteFile: {
      title: "Delete This File…",
      async run() {
        const { active } = files;
        if (await confirm(`Delete ${active}?`, "This cannot be undone.", "Delete"))
          files.remove(active);
      },
    },
  };
}
