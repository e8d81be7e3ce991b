import type { Dialogs } from "../../../vscode/src/host.ts";
import type { Messages } from "../controls/messages.ts";
import { input, pick, pickSome } from "../controls/questions.ts";
import { nameOf, uriOf } from "../server/places.ts";
import { CONFIGURATION, type Files } from "../work/files.ts";
import { download } from "../work/transfer.ts";

export function pageDialogs(messages: Messages, files: Files): Dialogs {
  return {
    inform: (text, offer) => messages.show("information", text, offer),
    complain: (text) => messages.show("failure", text),
    input,
    pick,

    async pickFiles(title, beside, { many }) {
      const names = files.names.filter((name) => name !== nameOf(beside) && name !== CONFIGURATION);
      if (names.length === 0) throw new Error("There is no other file. Add one under Files.");
      if (many) return (await pickSome(title, names))?.map(uriOf);
      const chosen = await pick(
        title,
        "",
        names.map((label) => ({ label })),
      );
      return chosen && [uriOf(chosen.label)];
    },

    save: download,

    async progress(title, task) {
      const controller = new AbortController();
      const message = messages.show("progress", `${title}…`, {
        title: "Stop",
        run: () => controller.abort(),
      });
      return task(controller.signal).finally(() => message.remove());
    },
  };
}
